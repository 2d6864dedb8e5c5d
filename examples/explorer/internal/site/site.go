// Package site serves the explorer's pages. Each is a function of its address alone:
//
//	/                            the table of contents
//	/NAME?ops=...&step=N         a lesson, after N of the operations, which are one to a line
//	/NAME/figure.svg?ops=...     the same figure as a file
//
// Without ops a lesson uses its own script. The parameter do is one more operation, which
// replaces those after the step.
package site

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"io"
	"net/http"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
	"github.com/redisds/redisds/examples/explorer/internal/lesson"
)

//go:embed assets
var assets embed.FS

// The front page shows the ziplist's cascade.
const (
	frontLesson = "ziplist"
	frontStep   = 5
)

// Handler returns the whole site.
func Handler() http.Handler {
	mux := http.NewServeMux()
	for _, l := range lesson.All() {
		mux.Handle("GET /"+l.Name, withView(l, serveLesson))
		mux.Handle("GET /"+l.Name+"/figure.svg", withView(l, serveFigure))
		if l.Name == frontLesson {
			mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
				page := newLessonPage(view{Lesson: l, script: l.Script, step: frontStep})
				page.Title, page.Current = "Lessons", ""
				render(w, http.StatusOK, "front", page)
			})
		}
	}
	for _, name := range []string{"page.css", "keys.js", "icon.svg"} {
		mux.Handle("GET /assets/"+name, http.FileServerFS(assets))
	}
	mux.HandleFunc("GET /assets/figure.css", func(w http.ResponseWriter, _ *http.Request) {
		write(w, http.StatusOK, "text/css", figure.CSS)
	})
	mux.HandleFunc("GET /", func(w http.ResponseWriter, _ *http.Request) {
		refuse(w, &refusal{http.StatusNotFound, "there is no lesson at this address"})
	})
	return secured(mux)
}

// secured lets a page load nothing but this site's own files. The one inline style that it
// allows is that of a standalone figure.
func secured(next http.Handler) http.Handler {
	hash := sha256.Sum256([]byte(figure.CSS))
	policy := "default-src 'none'; script-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; " +
		"style-src 'self' 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		next.ServeHTTP(w, r)
	})
}

func withView(l lesson.Lesson, serve func(http.ResponseWriter, *http.Request, view)) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if v, refused := parseView(l, r.URL.RawQuery); refused != nil {
			refuse(w, refused)
		} else {
			serve(w, r, v)
		}
	})
}

func serveLesson(w http.ResponseWriter, r *http.Request, v view) {
	if v.typed {
		// The fragment puts the focus back in the field, ready for the next operation.
		http.Redirect(w, r, v.url()+"#do", http.StatusSeeOther)
		return
	}
	render(w, http.StatusOK, "lesson", newLessonPage(v))
}

func serveFigure(w http.ResponseWriter, _ *http.Request, v view) {
	write(w, http.StatusOK, "image/svg+xml", v.Play(v.script, v.step).Figure.Standalone(wideFigure))
}

func refuse(w http.ResponseWriter, r *refusal) {
	render(w, r.status, "refusal", refusalPage{frame{Title: http.StatusText(r.status), Lessons: lesson.All()}, r.reason})
}

func write(w http.ResponseWriter, status int, contentType, body string) {
	w.Header().Set("Content-Type", contentType+"; charset=utf-8")
	w.WriteHeader(status)
	_, _ = io.WriteString(w, body) // it fails only if the reader has gone
}
