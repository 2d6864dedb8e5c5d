package site

import (
	"embed"
	"html/template"
	"net/http"
	"strings"

	"github.com/redisds/redisds/examples/explorer/internal/lesson"
)

// A page holds its figure at two widths, and the style sheet shows the one that fits.
const (
	wideFigure   = 760
	narrowFigure = 332
)

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*.html"))

// A frame is what every page shows.
type frame struct {
	Title   string
	Current string // the name of the lesson
	Lessons []lesson.Lesson
}

type refusalPage struct {
	frame
	Reason string
}

type lessonPage struct {
	frame
	Lesson       lesson.Lesson
	Ops          string
	Step         int
	Steps        []stepLink
	Caption      string
	Refused      bool
	Wide, Narrow template.HTML

	URL, Back, Next, TwinURL, FileURL string
	NextLesson                        string
	MaxOperations, MaxScriptBytes     int
}

type stepLink struct {
	Operation, URL   string
	Current, Refused bool
}

// Now returns the operation of the step that is shown, or "" at step 0.
func (p lessonPage) Now() string {
	if p.Step == 0 {
		return ""
	}
	return p.Steps[p.Step-1].Operation
}

func newLessonPage(v view) lessonPage {
	replay := v.Play(v.script, v.step)
	p := lessonPage{
		frame:  frame{Title: v.Name, Current: v.Name, Lessons: lesson.All()},
		Lesson: v.Lesson, Ops: v.ops(), Step: v.step, Caption: replay.Figure.Caption,
		// Package figure escapes all the text that it draws.
		Wide: template.HTML(replay.Figure.Inline(wideFigure)), Narrow: template.HTML(replay.Figure.Inline(narrowFigure)),
		URL: v.url(), FileURL: "/" + v.Name + "/figure.svg?" + v.query(),
		MaxOperations: lesson.MaxOperations, MaxScriptBytes: lesson.MaxScriptBytes,
	}
	for i, operation := range v.script {
		p.Steps = append(p.Steps, stepLink{operation, v.at(i + 1).url(), i+1 == v.step, replay.Errors[i] != nil})
	}
	if v.step > 0 {
		p.Back, p.Refused = v.at(v.step-1).url(), p.Steps[v.step-1].Refused
	}
	if v.step < len(v.script) {
		p.Next = v.at(v.step + 1).url()
	}
	if v.Twin != "" {
		p.TwinURL = "/" + v.Twin + "?" + v.query()
	}
	for i, l := range p.Lessons[1:] {
		if p.Lessons[i].Name == v.Name {
			p.NextLesson = l.Name
		}
	}
	return p
}

func render[P lessonPage | refusalPage](w http.ResponseWriter, status int, name string, page P) {
	var body strings.Builder
	if err := templates.ExecuteTemplate(&body, name+".html", page); err != nil {
		http.Error(w, "The page could not be drawn: "+err.Error(), http.StatusInternalServerError)
		return
	}
	write(w, status, "text/html", body.String())
}
