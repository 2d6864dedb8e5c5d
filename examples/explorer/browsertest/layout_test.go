package browsertest

import (
	_ "embed"
	"fmt"
	"net/url"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const wide, narrow = 1180, 360

//go:embed testdata/faults.js
var faultsScript string

// tellingSteps has the step that shows each lesson's main idea.
var tellingSteps = map[string]int{
	"sds": 6, "intset": 3, "ziplist": 5, "listpack": 5, "linkedlist": 2, "quicklist": 4,
	"dict": 5, "skiplist": 7, "btree": 7, "rax": 3, "stream": 6, "object": 4,
}

// checkLayout checks the page on a narrow screen and a wide one. Only a reader's own large
// structure may need a figure that scrolls.
func (p tab) checkLayout(name string, mayScroll bool) {
	p.Helper()
	for _, width := range []int64{narrow, wide} {
		p.do(chromedp.EmulateViewport(width, 800))
		check := fmt.Sprintf(`%s { const d = document.querySelector(".drawing");
			faults().concat(!%t && d.scrollWidth > d.clientWidth ? ["the figure scrolls"] : []) }`, faultsScript, mayScroll)
		assert.Empty(p, evaluate[[]string](p, check), "%s at %d pixels", name, width)
	}
}

func TestEveryStepOfEveryLessonIsLegible(t *testing.T) {
	p := newTab(t, wide)
	p.open("/")
	p.checkLayout("the front page", false)
	p.screenshot("front")
	lessons := evaluate[[]string](p, `[...document.querySelectorAll(".contents a")].map(a => a.textContent)`)
	require.Len(t, lessons, len(tellingSteps))

	for _, name := range lessons {
		require.Contains(t, tellingSteps, name)
		for step, last := 1, 1; step <= last; step++ {
			p.open(fmt.Sprintf("/%s?step=%d", name, step))
			if step == 1 {
				last = evaluate[int](p, `document.querySelectorAll(".steps li").length`)
			}
			p.checkLayout(fmt.Sprint(name, " step ", step), false)
			if step == tellingSteps[name] {
				p.screenshot(name)
			}
		}
	}
}

func TestLargeStructuresAreLegible(t *testing.T) {
	p := newTab(t, wide)
	for name, ops := range map[string]string{
		"sds":        "new é*10000\nappend x*20000",
		"intset":     "add 1 2 3 4 5 6 7 8 9\nadd -9223372036854775808",
		"ziplist":    "rpush \"\" 9223372036854775807 日本語 W*17000 x\ninsert 1 abcdefghijklmnopqrstuvwxyz",
		"listpack":   "rpush \"\" -4000 9223372036854775807 日本語 W*17000 x",
		"linkedlist": "rpush a b c d e f g h i j abcdefghijklmnopqrstuvwxyz",
		"quicklist":  "rpush a b c d e f g W*9000 h i j abcdefghijklmnopqrstuvwxyz",
		"dict":       "set a b c d e f g h i j k l m n o WWWWWWWW 日本\nscan\nscan",
		"skiplist":   "fill 200 990 10\nrank 985",
		"btree":      "fill 200 990 10\nrank 999",
		"rax":        "set \"\" a ab abc b c d é è 日本語 WWWWWWWWWWWW",
		"stream":     "add 999999 a*100 abcdefghijklmnopq c d e f g h\nadd 999999 abcdefghijklmnopq 1 c d e f g h",
		"object":     "hset a b\nhset abcdefghijklmnopq abcdefghijklmnopq c d e f g h i j k l",
	} {
		p.open("/" + name + "?ops=" + url.QueryEscape(ops))
		assert.NotContains(t, p.text(".steps"), "refused", name)
		p.checkLayout(name, true)
	}
}

// contrast returns the lowest contrast ratio between a figure's text and what may lie behind it.
const contrast = `{
	const light = (colour) => colour.match(/\d+/g).slice(0, 3).map((v) => ((v / 255 + 0.055) / 1.055) ** 2.4)
		.reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
	const fills = (selector) => [...document.querySelectorAll(selector)].map((e) => light(getComputedStyle(e).fill));
	const behind = [...new Set(fills("svg rect")), light(getComputedStyle(document.body).backgroundColor)];
	Math.min(...fills("svg text").flatMap((a) => behind.map((b) => Math.max(a / b, b / a))))
}`

func TestTextStandsOutInLightAndDark(t *testing.T) {
	p := newTab(t, wide)
	backgrounds := map[string]bool{}
	for _, scheme := range []string{"light", "dark"} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		require.NoError(t, err)
		for _, path := range []string{"/quicklist?step=4", "/dict?step=5"} {
			p.open(path)
			assert.GreaterOrEqual(t, evaluate[float64](p, contrast), 4.5, "%s in %s", path, scheme)
		}
		backgrounds[evaluate[string](p, "getComputedStyle(document.body).backgroundColor")] = true
	}
	assert.Len(t, backgrounds, 2)
	p.screenshot("dark")
}

func TestANarrowScreenGetsAFigureOfFullSize(t *testing.T) {
	p := newTab(t, narrow)
	p.open("/ziplist?step=5")
	assert.True(t, evaluate[bool](p, `{
		const svg = document.querySelector(".narrow svg");
		svg.getBoundingClientRect().width === svg.viewBox.baseVal.width
	}`), "the figure is laid out again, not shrunk")
	p.screenshot("narrow")
}

func TestAFigureFileKeepsItsStyles(t *testing.T) {
	p := newTab(t, wide)
	p.open("/ziplist/figure.svg?step=5")
	assert.Equal(t, "2.5px", evaluate[string](p, `getComputedStyle(document.querySelector("rect.changed")).strokeWidth`))
}
