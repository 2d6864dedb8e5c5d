package main

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A layout describes one kind of table in the output of a Dump method.
type layout struct {
	row     string   // a regular expression for one row, with a group for each column
	columns []string // their labels
	legend  string
}

var (
	ziplistLayout = layout{
		`^  @(\d+) prevlen=(\d+ \[.*?\]) (\w+ \[.*?\]) (.*)$`,
		[]string{"offset", "prevlen", "encoding", "value"},
		"A prevlen is the size of the previous entry. It needs 1 byte below 254, and\n" +
			"5 bytes from there on. The stored bytes are in brackets, in hexadecimal.",
	}
	intsetLayout = layout{
		`^  (\[.*\]) (\S+)$`,
		[]string{"bytes", "member"},
		"The header holds the width in bytes and the length. All are little-endian.",
	}
	dictLayout = layout{
		`^  (\d+) ?(.*)$`,
		[]string{"bucket", "chain of keys"},
		"During a rehash, rehashidx is the next bucket of table 0 to move to table 1.\nOtherwise it is -1.",
	}
	streamLayout = layout{
		`^  (master|\+\S+) +(same deleted|same|deleted|) *(".*)$`,
		[]string{"ID delta", "flags", "stored strings"},
		"Each node is a listpack. An entry stores its ID as the difference from the\n" +
			"node's ID, as milliseconds,sequence. An entry with the flag \"same\" has the\n" +
			"fields of the master entry, and stores only its values.",
	}
	hyperloglogLayout = layout{
		`^  (\d+) of rank (\d+)$`,
		[]string{"registers", "rank"},
		"A row is a run of equal registers if the encoding is sparse, and the number of\nregisters with that rank if it is dense.",
	}
	sdsLayout = layout{legend: "The buffer holds, in order: [header], content, [terminator] and spare bytes."}
)

func skiplistLayout(levels int) layout {
	var columns []string
	for level := range levels {
		columns = append(columns, fmt.Sprint("level ", level))
	}
	return layout{
		"^" + strings.Repeat(` +(\d+|\|)`, levels) + `  (.*?)(?: (\S+))?$`, append(columns, "member", "score"),
		"A number is the span of a link: how many rows down it leads. A | is a link that\n" +
			"passes over the row. The spans along a search add up to the rank.",
	}
}

var (
	skiplistTitle = regexp.MustCompile(`^skiplist len=\d+ levels=(\d\d?)$`)

	layoutsByTitle = map[*regexp.Regexp]layout{
		regexp.MustCompile(`^(node \d+: )?ziplist zlbytes=`): ziplistLayout,
		regexp.MustCompile(`^intset `):                       intsetLayout,
		regexp.MustCompile(`^table \d: `):                    dictLayout,
		regexp.MustCompile(`^node \d+-\d+: `):                streamLayout,
		regexp.MustCompile(`^hyperloglog `):                  hyperloglogLayout,
		regexp.MustCompile(`^sdshdr`):                        sdsLayout,
	}
)

// layoutAfter returns the layout of the table that follows a line, if that line is a title.
func layoutAfter(line string) (layout, bool) {
	if match := skiplistTitle.FindStringSubmatch(line); match != nil {
		levels, _ := strconv.Atoi(match[1]) // one or two digits
		return skiplistLayout(levels), true
	}
	for title, l := range layoutsByTitle {
		if title.MatchString(line) {
			return l, true
		}
	}
	return layout{}, false
}

// label writes the lines of a dump with each table aligned under the labels of its columns,
// and then a legend for each kind of table. It copies any line that it does not recognize.
func label(lines []string, out io.Writer) {
	var legends []string
	for len(lines) > 0 {
		title, end := lines[0], 1
		for end < len(lines) && strings.HasPrefix(lines[end], " ") {
			end++
		}
		fmt.Fprintln(out, title)
		l, known := layoutAfter(title)
		if known && !slices.Contains(legends, l.legend) {
			legends = append(legends, l.legend)
		}
		l.write(lines[1:end], out)
		lines = lines[end:]
	}
	for _, legend := range legends {
		fmt.Fprintln(out, legend)
	}
}

// write writes lines as a table. A line that is not a row, such as "... 9 more", stays as it is.
func (l layout) write(lines []string, out io.Writer) {
	pattern, widths := regexp.MustCompile(l.row), make([]int, len(l.columns))
	var rows [][]string
	for _, line := range lines {
		if match := pattern.FindStringSubmatch(line); len(match) > 1 {
			rows = append(rows, match[1:])
		} else {
			rows = append(rows, []string{strings.TrimPrefix(line, "  ")})
		}
	}
	if len(rows) > 0 && len(l.columns) > 0 {
		rows = slices.Insert(rows, 0, l.columns)
	}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row[:len(row)-1] {
			fmt.Fprintf(&line, "  %-*s", widths[i], cell)
		}
		fmt.Fprintln(out, strings.TrimRight(line.String()+"  "+row[len(row)-1], " "))
	}
}
