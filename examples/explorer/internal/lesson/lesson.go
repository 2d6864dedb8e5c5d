// Package lesson runs a reader's operations on a real structure, and describes and draws
// what they did.
//
// Each lesson has two types. Its structure wraps the package that it teaches, and offers
// operations on it. Its state is a copy of what that package shows of itself at one moment.
// The picture and the sentence for a step both come from comparing two states.
package lesson

import (
	"fmt"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

// A Lesson teaches one package.
type Lesson struct {
	Name    string // of the package
	Summary string // one line for the table of contents
	Intro   string
	Twin    string   // a lesson that takes the same operations, if there is one
	Script  []string // the operations that a reader starts with

	player
}

// All returns the lessons in reading order.
func All() []Lesson {
	return []Lesson{
		sdsLesson(), intsetLesson(), ziplistLesson(), listpackLesson(), linkedlistLesson(), quicklistLesson(),
		dictLesson(), skiplistLesson(), btreeLesson(), raxLesson(), streamLesson(), objectLesson(),
	}
}

// A Replay is the outcome of a script, as seen at one step.
type Replay struct {
	Errors []error // for each operation, why it was refused, or nil
	Figure figure.Figure
}

// Play runs script on a new structure, and draws it as it was after the given number of
// operations. A refused operation changes nothing, and those after it still run. The script
// must have passed [CheckScript], and step must be from 0 to its length.
func (l Lesson) Play(script []string, step int) Replay {
	replay := l.play(script, step)
	replay.Figure.Title = "The " + l.Name + " before any operation"
	if step > 0 {
		replay.Figure.Title = fmt.Sprintf("The %s after step %d: %s", l.Name, step, printable(script[step-1]))
	}
	return replay
}

// A player hides the type of a lesson's state.
type player interface {
	// Operations returns what a reader can type.
	Operations() []Operation
	play(script []string, step int) Replay
}

type structure[S any] interface {
	operations() []Operation
	// observe copies the structure's state. It is told the operation that has just run, or
	// the zero call, so that it can add what a search has read.
	observe(last call) S
}

type state[S any] interface {
	// check fails if the state is too large to draw.
	check() error
	// explain says why the state differs from before, as a sentence with no full stop.
	explain(before S, last call) string
	draw(c *figure.Canvas, before S)
}

// A maker returns a new, empty structure.
type maker[S state[S]] func() structure[S]

func (m maker[S]) Operations() []Operation { return m().operations() }

func (m maker[S]) play(script []string, step int) Replay {
	var accepted []call
	s, replay := m(), Replay{Errors: make([]error, len(script))}
	if step == 0 {
		replay.Figure = unchanged(s, "No operation has run yet.")
	}
	for i, line := range script {
		before := s.observe(call{})
		last, after, err := apply(s, line)
		if replay.Errors[i] = err; err == nil {
			accepted = append(accepted, last)
		} else {
			s = m.rebuild(accepted)
		}
		switch {
		case i+1 != step:
		case err != nil:
			replay.Figure = unchanged(s, fmt.Sprintf("This operation was refused and changed nothing: %v.", err))
		default:
			replay.Figure = figure.Figure{
				Caption: after.explain(before, last) + ".",
				Draw:    func(c *figure.Canvas) { after.draw(c, before) },
			}
		}
	}
	return replay
}

func apply[S state[S]](s structure[S], line string) (last call, after S, err error) {
	if last, err = parseCall(line); err != nil {
		return last, after, err
	}
	if err = last.run(s.operations()); err != nil {
		return last, after, err
	}
	after = s.observe(last)
	return last, after, after.check()
}

// rebuild undoes an operation that failed halfway, by running those before it again.
func (m maker[S]) rebuild(accepted []call) structure[S] {
	s := m()
	for _, c := range accepted {
		must(c.run(s.operations()))
	}
	return s
}

func unchanged[S state[S]](s structure[S], caption string) figure.Figure {
	now := s.observe(call{})
	return figure.Figure{Caption: caption, Draw: func(c *figure.Canvas) { now.draw(c, now) }}
}

// drawGone shows what a step removed, for a figure in which that leaves no other trace.
func drawGone(c *figure.Canvas, heading string, labels []string) {
	if len(labels) > 0 {
		c.Heading(heading)
		c.Strip(0, 0, mapped(labels, func(text string) figure.Field { return figure.Field{Text: text, Style: figure.Changed} })...)
	}
}

// must takes the errors that only a bug in this package can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// atMost is the usual check of a state.
func atMost(n, limit int, things string) error {
	if n > limit {
		return fmt.Errorf("this lesson draws at most %d %s, and that would make %d", limit, things, n)
	}
	return nil
}
