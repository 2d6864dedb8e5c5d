// Package manual writes results into three files of the docs:
//
//	measurements.md  the grid of every figure, and the only place where figures are stored
//	performance.md   a written page, whose summary and list of losses come from the grid
//	performance.svg  the README's chart of that summary
//
// After a change to the headlines or the layout, go test ./internal/manual -update rewrites
// the files from the stored figures, and measures nothing.
package manual

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/redisds/redisds/bench/contest"
)

const (
	gridFile  = "measurements.md"
	pageFile  = "performance.md"
	chartFile = "performance.svg"
)

// Docs is the directory of the manual. Figures are stored in its measurements.md. The
// chart, and the parts of performance.md between <!-- NAME --> and <!-- end -->, follow from them.
type Docs struct{ dir string }

// Open checks the pages in dir, so that a mistake shows before a long run and not after it.
// If there is no measurements.md yet, the first Store creates it.
func Open(dir string) (Docs, error) {
	d := Docs{dir}
	if _, err := d.readGrid(); err != nil {
		return d, err
	}
	_, err := d.filledPage("", "", "")
	return d, err
}

// Store replaces the figures of one group with results, which must be all of that group's.
func (d Docs) Store(results []contest.Result, machine string) error {
	return d.store(results[0].Group, section{machine, tabulate(results)})
}

// StoreTraces replaces the hit ratios with a table that package replay wrote.
func (d Docs) StoreTraces(markdown, machine string) error {
	t, err := parseTable(markdown)
	if err != nil {
		return err
	}
	return d.store(tracesGroup, section{machine, t})
}

func (d Docs) store(group string, s section) error {
	g, err := d.readGrid()
	if err != nil {
		return err
	}
	g[group] = s
	return d.write(gridFile, g.String())
}

// Summarize rewrites all three files from the stored figures. If the summary names a row
// that is not stored, it returns an error and changes nothing.
func (d Docs) Summarize() error {
	g, err := d.readGrid()
	if err != nil {
		return err
	}
	s, summaryErr := summarize(g)
	lost, lossesErr := losses(g)
	if err := errors.Join(summaryErr, lossesErr); err != nil {
		return fmt.Errorf("%s: %w", d.path(gridFile), err)
	}
	page, err := d.filledPage(s.table().String(), g.meanHits(), lost.String())
	if err != nil {
		return err
	}
	return errors.Join(d.write(gridFile, g.String()), d.write(pageFile, page), d.write(chartFile, s.chart()))
}

func (d Docs) readGrid() (grid, error) {
	text, err := os.ReadFile(d.path(gridFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	g, err := parseGrid(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.path(gridFile), err)
	}
	return g, nil
}

// filledPage returns performance.md with new text in its generated parts.
func (d Docs) filledPage(summary, hits, losses string) (string, error) {
	text, err := os.ReadFile(d.path(pageFile))
	if err != nil {
		return "", err
	}
	page := string(text)
	for _, part := range []struct{ name, text string }{{"summary", summary}, {"hits", hits}, {"losses", losses}} {
		start, end := "<!-- "+part.name+" -->", "<!-- end -->"
		before, rest, started := strings.Cut(page, start)
		old, after, ended := strings.Cut(rest, end)
		if !started || !ended || strings.Contains(old, "<!--") {
			return "", fmt.Errorf("%s has no %s ... %s", d.path(pageFile), start, end)
		}
		page = before + start + "\n" + part.text + end + after
	}
	return page, nil
}

// write replaces a file by renaming, so that an interrupted run never leaves half of one.
// Package atomicfile would make a new page readable only by its owner.
func (d Docs) write(name, text string) error {
	temporary := d.path(name + ".tmp")
	if err := os.WriteFile(temporary, []byte(text), 0o644); err != nil {
		return err
	}
	return os.Rename(temporary, d.path(name))
}

func (d Docs) path(name string) string { return filepath.Join(d.dir, name) }
