package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// separators are in order of preference: a comma beside one of the others is
// more likely part of a name or a number.
const separators = "\t;,"

// groupedThousands is how 1200 is often written where semicolons separate fields.
var groupedThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// readEvents passes each event of input to add, and stops at the first bad line.
//
// It splits lines itself, because encoding/csv cannot take what git log prints:
// names with bare quotes or commas.
func readEvents(input io.Reader, notes io.Writer, add func(member string, score float64) error) error {
	lines, p := newLineScanner(input), parser{notes: notes, add: add}
	for lines.Scan() {
		p.number++
		err := p.parse(lines.Text())
		if err != nil && lines.Err() != nil {
			err = lines.Err() // the line is bad because reading cut it short
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", p.number, err)
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d: longer than %d KiB", p.number+1, maxLineLen>>10)
	case err != nil:
		return fmt.Errorf("line %d: %w", p.number+1, err)
	}
	return nil
}

type parser struct {
	notes     io.Writer
	add       func(member string, score float64) error
	number    int
	separator string // taken from the first row
	pastFirst bool   // only the first row can be a header
	warned    bool   // about groupedThousands
}

func (p *parser) parse(line string) error {
	if !utf8.ValidString(line) || strings.IndexByte(line, 0) >= 0 {
		return errors.New("not UTF-8 or UTF-16 text; save the file as UTF-8")
	}
	line = strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF"))
	if isBlank(line) {
		return nil
	}
	if p.separator == "" {
		if declared, ok := strings.CutPrefix(line, "sep="); ok && len(declared) <= 1 { // Excel's way
			p.separator = declared
			return nil
		}
		p.separator = guessSeparator(line)
	}
	member, text, err := p.split(line)
	if err != nil {
		return err
	}
	first := !p.pastFirst
	p.pastFirst = true
	score, ok := parseScore(text)
	switch {
	case !ok && first && isHeading(text):
		if !slices.Contains([]string{"score", "scores", "points", "total", "count", "value"}, strings.ToLower(text)) {
			fmt.Fprintf(p.notes, "leaderboard: taking line %d, %.60q, as a header\n", p.number, line)
		}
		return nil
	case !ok:
		return fmt.Errorf("score %.40q is not a number such as 12 or -0.5", text)
	case member == "":
		return errors.New("the member is empty")
	}
	if p.separator == ";" && !p.warned && groupedThousands.MatchString(text) {
		p.warned = true
		fmt.Fprintf(p.notes, "leaderboard: line %d: taking the point in %s as a decimal point\n", p.number, text)
	}
	return p.add(member, score)
}

// isBlank also covers a spreadsheet's empty row, which is only separators.
func isBlank(line string) bool { return strings.TrimLeft(line, separators+` "`) == "" }

func guessSeparator(line string) string {
	var unquoted strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			unquoted.WriteString(part)
		}
	}
	for _, separator := range separators {
		i := strings.LastIndexByte(unquoted.String(), byte(separator))
		if i >= 0 && !endsACommaRow(unquoted.String()[i+1:]) {
			return string(separator)
		}
	}
	return ","
}

// endsACommaRow tells the end of "R&amp;D,5" from the end of "ann;1,5".
func endsACommaRow(tail string) bool {
	before, after, _ := strings.Cut(tail, ",")
	_, decimalComma := parseScore(strings.TrimSpace(before))
	_, scored := parseScore(strings.TrimSpace(after))
	return scored && !decimalComma
}

func (p *parser) split(line string) (member, score string, err error) {
	// A spreadsheet pads its rows with the empty cells of unused columns.
	if trimmed := strings.TrimRight(line, p.separator); strings.Contains(trimmed, p.separator) {
		line = trimmed
	}
	i := strings.LastIndex(line, p.separator)
	if i < 0 {
		return "", "", fmt.Errorf("want a member, %q and a score, got %.60q", p.separator, line)
	}
	member, quoted := unquote(line[:i])
	score, _ = unquote(line[i+1:])
	switch {
	case quoted:
	case strings.HasPrefix(member, `"`) && strings.Count(line, `"`)%2 == 1:
		return "", "", fmt.Errorf("a quote is not closed in %.60q", line)
	case strings.Contains(member, p.separator) && (!isNameWithCommas(member) || strings.HasPrefix(line[i:], ", ")):
		return "", "", fmt.Errorf("more than two fields in %.60q; quote a name that has a %q, and write numbers without one", line, p.separator)
	}
	return member, score, nil
}

// isNameWithCommas tells "Lovelace, Ada" from several fields.
func isNameWithCommas(member string) bool {
	parts := strings.Split(member, ", ")
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool {
		_, numeric := parseScore(part)
		return numeric || strings.ContainsAny(part, separators)
	})
}

// unquote trims field, and removes its quotes if it is a well-formed quoted field.
func unquote(field string) (text string, quoted bool) {
	field = strings.TrimSpace(field)
	if len(field) < 2 || field[0] != '"' || field[len(field)-1] != '"' {
		return field, false
	}
	inner := field[1 : len(field)-1]
	if strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`) {
		return field, false
	}
	return strings.TrimSpace(strings.ReplaceAll(inner, `""`, `"`)), true
}

// parseScore takes plain decimals only: not NaN, infinities or hexadecimal.
func parseScore(text string) (float64, bool) {
	if strings.TrimLeft(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	score, err := strconv.ParseFloat(text, 64)
	return score, err == nil
}

// isHeading reports whether text reads as the title of a column, not as a
// mistyped number.
func isHeading(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	_, err := strconv.ParseFloat(text, 64)
	return unicode.IsLetter(first) && err != nil
}
