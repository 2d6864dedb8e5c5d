package browsertest

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
	dir, err := os.MkdirTemp("", "explorer")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	stop, err := startExplorer(dir)
	if err != nil {
		return err
	}
	defer stop()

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

// startExplorer builds the real program, starts it on a free port, and reads its address.
func startExplorer(dir string) (stop func(), err error) {
	program := filepath.Join(dir, "explorer.exe")
	if out, err := exec.Command("go", "build", "-C", "..", "-o", program, ".").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w: %s", err, out)
	}
	cmd := exec.Command(program, "-addr", "127.0.0.1:0")
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	stop = func() { _, _ = cmd.Process.Kill(), cmd.Wait() }
	line, _ := bufio.NewReader(out).ReadString('\n')
	at := strings.Index(line, "http://")
	if at < 0 {
		stop()
		return nil, fmt.Errorf("the explorer printed no address: %q", line)
	}
	address = strings.TrimRight(line[at:], "/\n")
	return stop, nil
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
