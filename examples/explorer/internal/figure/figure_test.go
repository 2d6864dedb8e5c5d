package figure_test

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/examples/explorer/internal/figure"
)

type svg struct {
	Width int      `xml:"width,attr"`
	Title string   `xml:"title"`
	Desc  string   `xml:"desc"`
	Style string   `xml:"style"`
	Texts []string `xml:"g>text"`
	Boxes []box    `xml:"g>rect"`
}

type box struct {
	X int `xml:"x,attr"`
	Y int `xml:"y,attr"`
}

func parse(t *testing.T, text string) (parsed svg) {
	t.Helper()
	require.NoError(t, xml.Unmarshal([]byte(text), &parsed))
	return parsed
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `</text><b a="1">&amp;`
	f := figure.Figure{Title: markup, Caption: markup, Draw: func(c *figure.Canvas) {
		c.Strip(0, 0, figure.Field{Name: markup, Text: markup, Note: markup})
	}}
	got := parse(t, f.Inline(400))
	assert.Equal(t, slices.Repeat([]string{markup}, 5), append(got.Texts, got.Title, got.Desc))
}

func TestAStripWrapsAtTheWidth(t *testing.T) {
	f := figure.Figure{Draw: func(c *figure.Canvas) { c.Strip(10, 100, make([]figure.Field, 3)...) }}
	assert.Empty(t, cmp.Diff([]box{{10, 0}, {110, 0}, {210, 0}}, parse(t, f.Inline(400)).Boxes))
	assert.Empty(t, cmp.Diff([]box{{10, 0}, {110, 0}, {10, 34}}, parse(t, f.Inline(300)).Boxes))
}

func TestWhatCannotWrapWidensTheFigure(t *testing.T) {
	word := strings.Repeat("w", 80)
	f := figure.Figure{Draw: func(c *figure.Canvas) { c.Note("a " + word + " b") }}
	got := parse(t, f.Inline(300))
	assert.Equal(t, []string{"a", word, "b"}, got.Texts)
	assert.Greater(t, got.Width, figure.TextWidth(word))
}

func TestTheKeyNamesOnlyTheStylesInUse(t *testing.T) {
	for style, want := range map[figure.Style][]string{
		figure.Plain: nil, figure.Changed: {"changed by this step"}, figure.Visited: {"read by this step"},
	} {
		f := figure.Figure{Draw: func(c *figure.Canvas) { c.Rect(0, 0, 9, 9, style) }}
		assert.Equal(t, want, parse(t, f.Inline(300)).Texts)
	}
}

func TestAStandaloneFigureCarriesItsStylesTitleAndCaption(t *testing.T) {
	got := parse(t, figure.Figure{Title: "Which", Caption: "Why.", Draw: func(c *figure.Canvas) { c.Note("What") }}.Standalone(300))
	assert.Equal(t, figure.CSS, got.Style)
	assert.Equal(t, []string{"Which", "What", "Why."}, got.Texts)
}
