package manual

import (
	"fmt"
	"strings"
)

// A table is the cells of a Markdown table, with the headings first.
type table [][]string

func (t table) String() string {
	var text strings.Builder
	for i, row := range t {
		text.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			text.WriteString("|" + strings.Repeat("---|", len(row)) + "\n")
		}
	}
	return text.String()
}

// parseTable reads the one table in text, and ignores the lines around it.
func parseTable(text string) (t table, err error) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if !strings.HasPrefix(line, "| ") {
			continue
		}
		row := strings.Split(strings.TrimSuffix(line[1:], "|"), "|")
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		if len(t) > 0 && len(row) != len(t[0]) {
			return nil, fmt.Errorf("the row %q has %d cells, but its table has %d columns", line, len(row), len(t[0]))
		}
		t = append(t, row)
	}
	if len(t) < 2 {
		return nil, fmt.Errorf("no table with rows in %q", text)
	}
	return t, nil
}
