package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// focused waits for a frame, since a browser moves the focus to a fragment only then.
func (p tab) focused() string {
	p.Helper()
	return evaluate[string](p, "new Promise((done) => requestAnimationFrame(() => done(document.activeElement.id)))")
}

func (p tab) tabTo(id string) {
	p.Helper()
	for presses := 0; p.focused() != id; presses++ {
		require.Less(p, presses, 25, "Tab never reaches %s", id)
		p.do(chromedp.KeyEvent(kb.Tab))
	}
}

func (p tab) run(operation string) int {
	p.Helper()
	p.do(chromedp.Focus(chromedp.ID("do")), chromedp.KeyEvent(operation))
	return p.load(chromedp.KeyEvent(kb.Enter))
}

func TestTheKeyboardAloneStepsAndTypes(t *testing.T) {
	p := newTab(t, wide)
	p.open("/intset")
	p.load(chromedp.KeyEvent(kb.ArrowRight))
	assert.Equal(t, "Step 2 of 5", p.text("#position"))
	p.load(chromedp.KeyEvent(kb.ArrowLeft))
	assert.Equal(t, "Step 1 of 5", p.text("#position"))

	p.tabTo("next")
	p.load(chromedp.KeyEvent(kb.Enter))
	require.Equal(t, "next", p.focused(), "the focus stays on the button")
	p.load(chromedp.KeyEvent(kb.Enter))
	assert.Contains(t, p.text("#why"), "upgraded to 4 bytes")

	p.tabTo("do")
	p.do(chromedp.KeyEvent("add 19" + kb.ArrowLeft + "2")) // here an arrow moves the caret
	p.load(chromedp.KeyEvent(kb.Enter))
	assert.Equal(t, "Step 4 of 4", p.text("#position"))
	assert.Contains(t, p.text("#why"), "129 fits in 4 bytes")
	assert.Equal(t, "do", p.focused(), "the field is ready for another operation")
}

func TestAnAddressShowsTheSameStateInAnotherTab(t *testing.T) {
	p := newTab(t, wide)
	p.open("/skiplist?ops=")
	p.run("fill 1 20 1")
	p.run("rank 17")
	shared, drawing := evaluate[string](p, "location.pathname + location.search"), p.text(".wide")

	other := newTab(t, wide)
	other.open(shared)
	assert.Equal(t, drawing, other.text(".wide"))
	other.load(chromedp.Click(chromedp.ID("twin")))
	assert.Equal(t, "btree", other.text("h1"))
	assert.Contains(t, other.text("#why"), "its rank, 16")
}

func TestTypedMarkupStaysText(t *testing.T) {
	p := newTab(t, narrow)
	p.open("/linkedlist?ops=")
	const operation = `rpush <b>hi</b> </svg><hr> </textarea><b>&amp; '"><b>`
	p.run(operation)
	assert.Equal(t, operation, p.text("figcaption code"))
	assert.Equal(t, operation, p.text("textarea"))
	assert.Contains(t, p.text(".narrow svg g"), "<b>hi</b>")
	assert.Zero(t, evaluate[int](p, `document.querySelectorAll("b, hr").length`))

	p.run("<b>" + strings.Repeat("W", 60))
	assert.Contains(t, p.text("#why"), "refused")
	assert.Zero(t, evaluate[int](p, `document.querySelectorAll("b, hr").length`))
	p.checkLayout("a refused operation", false)
}

func TestAnOversizeOperationIsRefusedClearly(t *testing.T) {
	p := newTab(t, wide)
	p.open("/sds")
	evaluate[string](p, fmt.Sprintf(`document.getElementById("do").value = %q`, "append "+strings.Repeat("x", 20_000)))
	assert.Equal(t, 414, p.run("x"))
	assert.Contains(t, p.text("#why"), "at most 50 operations, in 2000 bytes")
}

func TestLessonsWorkWithoutJavaScript(t *testing.T) {
	p := newTab(t, wide)
	_, err := chromedp.Call(p.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	require.NoError(t, err)
	p.open("/rax")
	p.load(chromedp.Click(chromedp.ID("next")))
	p.run("set roman")
	assert.Equal(t, "Step 3 of 3", p.text("#position"))
	assert.Contains(t, p.text(".wide svg g"), "“roman”")
}
