package lesson

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// printable escapes whatever might not take exactly one column of a monospaced font.
// Latin, Greek and Cyrillic letters stay as they are.
func printable(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsPrint(r) && (r < 0x180 || r >= 0x386 && r < 0x460) {
			b.WriteRune(r)
		} else {
			escaped := strconv.QuoteToASCII(text[:size])
			b.WriteString(escaped[1 : len(escaped)-1])
		}
		text = text[size:]
	}
	return b.String()
}

// label shows a value in about a dozen columns. A long one is written as a repeat if it is
// one, and is otherwise cut short.
func label(v string) string {
	const most = 12
	if len(v) > most {
		if period := strings.Index(v[1:]+v, v) + 1; period <= most/2 {
			return fmt.Sprintf("%s×%d", label(v[:period]), len(v)/period)
		}
	}
	if v == "" || v[0] == ' ' || v[len(v)-1] == ' ' {
		v = `"` + v + `"`
	}
	text := []rune(printable(v))
	if len(text) > most {
		text = append(text[:most-1], '…')
	}
	return string(text)
}

// quote is label for use in a sentence.
func quote(v string) string {
	if v == "" {
		return "the empty string"
	}
	return "“" + label(v) + "”"
}

// nameKeys names a few keys, or counts many.
func nameKeys(keys []string) string {
	if len(keys) > 3 {
		return count(len(keys), "key")
	}
	return list(mapped(keys, quote))
}

// hex shows bytes, and leaves out the middle if there are more than most.
func hex(b []byte, most int) string {
	if len(b) > most {
		return fmt.Sprintf("% x … %02x", b[:most-2], b[len(b)-1])
	}
	return fmt.Sprintf("% x", b)
}

func count(n int, noun string) string {
	switch {
	case n == 1:
	case noun == "entry":
		noun = "entries"
	case noun == "leaf":
		noun = "leaves"
	default:
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// list joins items as English does: a, b and c.
func list(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// sum writes out an addition, such as 4 + 2 = 6.
func sum(terms []int) string {
	total, texts := 0, make([]string, len(terms))
	for i, n := range terms {
		total, texts[i] = total+n, strconv.Itoa(n)
	}
	if len(terms) < 2 {
		return strconv.Itoa(total)
	}
	return fmt.Sprint(strings.Join(texts, " + "), " = ", total)
}

// clauses are the parts of a sentence, for a step that did several things.
type clauses []string

func (c *clauses) addf(format string, args ...any) { *c = append(*c, fmt.Sprintf(format, args...)) }

func (c clauses) String() string {
	text := strings.Join(c, "; ")
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}
