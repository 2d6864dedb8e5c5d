package lesson

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func named(t *testing.T, name string) Lesson {
	t.Helper()
	i := slices.IndexFunc(All(), func(l Lesson) bool { return l.Name == name })
	require.GreaterOrEqual(t, i, 0, name)
	return All()[i]
}

// labels returns the texts of a figure, each followed by a bar.
func labels(t *testing.T, r Replay) string {
	t.Helper()
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(r.Figure.Inline(760)), &svg))
	return strings.Join(svg.Texts, "|") + "|"
}

func TestEachStepOfAScriptRunsAndHighlightsSomething(t *testing.T) {
	for _, l := range All() {
		assert.NotContains(t, labels(t, l.Play(l.Script, 0)), "by this step", l.Name)
		for i, line := range l.Script {
			r := l.Play(l.Script, i+1)
			require.NoError(t, r.Errors[i], "%s: %s", l.Name, line)
			assert.Contains(t, labels(t, r), "by this step", "%s: %s", l.Name, line)
			assert.Equal(t, r.Figure.Standalone(760), l.Play(l.Script, i+1).Figure.Standalone(760), "every run draws the same")
		}
		if l.Twin != "" {
			assert.NoError(t, errors.Join(named(t, l.Twin).Play(l.Script, 0).Errors...), "%s takes the script of %s", l.Twin, l.Name)
		}
	}
}

func TestARefusedOperationSaysWhyAndChangesNothing(t *testing.T) {
	for _, c := range []struct{ lesson, line, want string }{
		{"sds", "frob", "“frob” is not an operation of this lesson, which has new, append"},
		{"sds", "keep 1", "write it as “keep FIRST LAST”"},
		{"intset", "add 8 x", "a member must be a whole number"},
		{"ziplist", "insert 9 x", "INDEX must be a whole number from 0 to 3"},
		{"listpack", "delete 1 9", "COUNT must be a whole number from 1 to 2"},
		{"linkedlist", "rpush" + strings.Repeat(" x", 30), "at most 24 values"},
		{"dict", "set a muchtoolong", "at most 8 bytes"},
		{"skiplist", "fill 0 999 1", "at most 80 elements"},
		{"btree", "fill 0 999 1", "at most 80 elements"},
		{"rax", "set a b c d e f g h i j k l", "at most 12 keys"},
		{"stream", "add 5 a b", "MILLIS must be a whole number from 1000"},
		{"stream", "add 1000 a b c", "“c” is left over"},
		{"stream", "delete x", "an ID looks like 1000-1"},
		{"object", "zadd 1 a b c", "SCORE must be a whole number"},
	} {
		l := named(t, c.lesson)
		script := slices.Insert(slices.Clone(l.Script[:2]), 1, c.line)
		assert.Contains(t, l.Play(script, 2).Figure.Caption, c.want)
		assert.Equal(t, labels(t, l.Play(l.Script, 2)), labels(t, l.Play(script, 3)), "%s: %s", c.lesson, c.line)
	}
}

// randomOperation mostly follows the operation's usage, so that most are accepted.
func randomOperation(r *rand.Rand, l Lesson) string {
	operations := l.Operations()
	words := strings.Fields(operations[r.IntN(len(operations))].Usage)
	if last := words[len(words)-1]; strings.HasSuffix(last, "...") {
		words = append(words, slices.Repeat([]string{last}, 2*r.IntN(3))...)
	}
	takeText := []string{"VALUE", "KEY", "FIELD", "MEMBER", "ID"}
	values := []string{`""`, "a", "ab", "abc", "b", "é", "è", `"\xff"`, "<&>", "-70000", "x*250", "y*300", "z*9000", "0-1", "1-0"}
	for i, name := range words[1:] {
		words[i+1] = fmt.Sprint(r.IntN(1 << r.IntN(8)))
		if text := slices.Contains(takeText, strings.TrimSuffix(name, "...")); text && r.IntN(4) > 0 || r.IntN(40) == 0 {
			words[i+1] = values[r.IntN(len(values))]
		}
	}
	return strings.Join(words, " ")
}

func TestRandomScriptsGiveAFigureAndASentence(t *testing.T) {
	for _, l := range All() {
		r := rand.New(rand.NewPCG(1, 2))
		for range 6 {
			var script []string
			for range 20 {
				script = append(script, randomOperation(r, l))
				var replay Replay
				require.NotPanics(t, func() {
					replay = l.Play(script, len(script))
					require.NoError(t, xml.Unmarshal([]byte(replay.Figure.Inline(332)), new(struct{})))
				}, "%s: %q", l.Name, script)
				require.Regexp(t, `^[^a-z\x{fffd}].{10,}\.$`, replay.Figure.Caption, "%s: %q", l.Name, script)
				require.NotContains(t, replay.Figure.Caption, "%!")
			}
		}
	}
}
