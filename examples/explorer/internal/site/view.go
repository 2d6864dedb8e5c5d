package site

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/redisds/redisds/examples/explorer/internal/lesson"
)

// maxQueryBytes leaves room for the longest script with every byte escaped.
const maxQueryBytes = 4 * lesson.MaxScriptBytes

// A view is what an address asks for: one step of a script.
type view struct {
	lesson.Lesson
	script []string
	step   int
	typed  bool // the address carried a new operation, which is now in the script
}

// A refusal says why a request gets no lesson.
type refusal struct {
	status int
	reason string
}

func parseView(l lesson.Lesson, rawQuery string) (view, *refusal) {
	if len(rawQuery) > maxQueryBytes {
		return view{}, &refusal{http.StatusRequestURITooLong, fmt.Sprintf(
			"this address is too long: a lesson takes at most %d operations, in %d bytes", lesson.MaxOperations, lesson.MaxScriptBytes)}
	}
	query, err := url.ParseQuery(rawQuery)
	if err != nil {
		return view{}, &refusal{http.StatusBadRequest, "this address is damaged: " + err.Error()}
	}
	v := view{Lesson: l, script: l.Script, step: 1, typed: query.Has("do")}
	if query.Has("ops") {
		v.script = lesson.SplitScript(query.Get("ops"))
		v.step = len(v.script)
	}
	if query.Has("step") {
		if v.step, err = strconv.Atoi(query.Get("step")); err != nil || v.step < 0 || v.step > len(v.script) {
			return view{}, &refusal{http.StatusBadRequest, fmt.Sprintf("the step must be a whole number from 0 to %d", len(v.script))}
		}
	}
	if more := lesson.SplitScript(query.Get("do")); len(more) > 0 {
		v.script = slices.Concat(v.script[:v.step], more)
		v.step = len(v.script)
	}
	if err := lesson.CheckScript(v.script); err != nil {
		return view{}, &refusal{http.StatusBadRequest, err.Error()}
	}
	return v, nil
}

func (v view) at(step int) view {
	v.step = step
	return v
}

func (v view) ops() string { return strings.Join(v.script, "\n") }

// query always holds the operations, so that an address outlives a change to the lesson's script.
func (v view) query() string {
	return url.Values{"ops": {v.ops()}, "step": {strconv.Itoa(v.step)}}.Encode()
}

func (v view) url() string { return "/" + v.Name + "?" + v.query() }
