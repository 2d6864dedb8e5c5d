package browsertest

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/examples/explorer/internal/site"
)

var screenshots = flag.String("screenshots", "", "write screenshots to this `folder`")

// The explorer and the browser that all the tests share. The browser is nil if there is no Chromium.
var (
	address string
	browser context.Context
)

func TestMain(m *testing.M) {
	flag.Parse()
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) error {
	chromium, err := findChromium()
	if err != nil && os.Getenv("CI") != "" {
		return err
	} else if err != nil {
		m.Run()
		return nil
	}
	server := httptest.NewServer(site.Handler())
	defer server.Close()
	address = server.URL

	// Chromium's sandbox does not work as root or in most containers, and it loads only our pages.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.NoSandbox, chromedp.WSURLReadTimeout(time.Minute))
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	defer cancel()
	browser, cancel = chromedp.NewContext(allocator)
	defer cancel()
	if err := chromedp.Do(browser, chromedp.Navigate("about:blank")); err != nil {
		return err
	}
	m.Run()
	return nil
}

func findChromium() (string, error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium is installed; Debian's package is chromium")
}

// A tab is one test's page in the browser.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T, width int64) tab {
	t.Helper()
	if browser == nil {
		t.Skip("no Chromium is installed")
	}
	ctx, cancel := chromedp.NewContext(browser)
	t.Cleanup(cancel)
	ctx, cancel = context.WithTimeout(ctx, 3*time.Minute) // so that a hang names its test
	t.Cleanup(cancel)
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, 800))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, steps...))
}

// load takes steps that lead to another page, and returns its status.
func (p tab) load(steps ...chromedp.Action[chromedp.Void]) int {
	p.Helper()
	response, err := chromedp.RunResponse(p.ctx, steps...)
	require.NoError(p, err)
	return int(response.Status)
}

func (p tab) open(path string) {
	p.Helper()
	assert.Equal(p, 200, p.load(chromedp.Navigate(address+path)), path)
}

func evaluate[T any](p tab, script string) T {
	p.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	require.NoError(p, err)
	return result
}

func (p tab) text(selector string) string {
	p.Helper()
	return evaluate[string](p, fmt.Sprintf("document.querySelector(%q).textContent", selector))
}

func (p tab) screenshot(name string) {
	p.Helper()
	if *screenshots == "" {
		return
	}
	png, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
	require.NoError(p, err)
	require.NoError(p, os.MkdirAll(*screenshots, 0o755))
	require.NoError(p, os.WriteFile(filepath.Join(*screenshots, name+".png"), png, 0o644))
}
