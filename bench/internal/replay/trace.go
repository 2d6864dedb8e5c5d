// Package replay measures hit ratios on recorded traces.
//
// A folder of traces holds a file NAME.gz for each, with one integer key a line, and a
// file cases.txt, each of whose lines is a NAME and the cache sizes to try it at. Each
// key is a Get, and a miss is followed by a Set.
package replay

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A Trace names a file of requests, and the sizes to try it at.
type Trace struct {
	Name  string
	Sizes []int
	path  string
}

// List returns the traces of a folder.
func List(dir string) (traces []Trace, err error) {
	path := filepath.Join(dir, "cases.txt")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	lines := strings.FieldsFunc(strings.TrimPrefix(string(text), "\ufeff"), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		t := Trace{Name: words[0], path: filepath.Join(dir, words[0]+".gz")}
		for _, word := range words[1:] {
			size, err := strconv.Atoi(word)
			if err != nil || size < 1 {
				return nil, fmt.Errorf("%s: %q is not a cache size, in %q", path, word, line)
			}
			t.Sizes = append(t.Sizes, size)
		}
		if t.Sizes == nil {
			return nil, fmt.Errorf("%s: %q has no cache size", path, line)
		}
		traces = append(traces, t)
	}
	if traces == nil {
		return nil, fmt.Errorf("%s names no trace", path)
	}
	return traces, nil
}

// Requests reads the keys of t, and numbers them from 0 in order of first appearance.
func (t Trace) Requests() (requests []int, err error) {
	file, err := os.Open(t.path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.path, err)
	}
	numbers, words := map[string]int{}, bufio.NewScanner(unzipped)
	for line := 1; words.Scan(); line++ {
		key := strings.TrimSpace(strings.TrimPrefix(words.Text(), "\ufeff"))
		if key == "" {
			continue
		}
		if _, err := strconv.ParseUint(strings.TrimPrefix(key, "-"), 10, 64); err != nil {
			return nil, fmt.Errorf("%s: line %d: %.40q is not an integer", t.path, line, key)
		}
		if _, known := numbers[key]; !known {
			numbers[key] = len(numbers)
		}
		requests = append(requests, numbers[key])
	}
	if err = words.Err(); err == nil && requests == nil {
		err = errors.New("no requests")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", t.path, err)
	}
	return requests, nil
}
