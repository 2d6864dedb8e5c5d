package lesson

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The limits of a script. Each lesson also limits the size of its structure.
const (
	MaxOperations  = 50
	MaxScriptBytes = 2000
	maxCallBytes   = 20_000 // of one operation's arguments, after repeats are expanded
	maxArguments   = 40
)

// SplitScript returns the operations in text, which has one on each line.
func SplitScript(text string) (script []string) {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line != "" {
			script = append(script, line)
		}
	}
	return script
}

// CheckScript fails if script is too long to run, or is not text that a form can carry.
func CheckScript(script []string) error {
	if len(script) > MaxOperations {
		return fmt.Errorf("a lesson takes at most %d operations, and these are %d", MaxOperations, len(script))
	}
	text := strings.Join(script, "\n")
	if len(text) > MaxScriptBytes {
		return fmt.Errorf("the operations may take %d bytes in all, and these take %d", MaxScriptBytes, len(text))
	}
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return errors.New(`the operations must be UTF-8 text; write any other byte in quotes, as in "\x00"`)
	}
	return nil
}

// A call is one line of a script.
type call struct {
	verb string
	args []string
}

// parseCall splits a line at its spaces. A word in double quotes is read as in Go, and a
// word that ends in *N is repeated N times.
func parseCall(line string) (call, error) {
	var words []string
	room := maxCallBytes
	for rest := strings.Trim(line, " \t"); rest != ""; rest = strings.TrimLeft(rest, " \t") {
		word, repeats, after, err := cutWord(rest)
		switch {
		case err != nil:
			return call{}, err
		case len(words) > maxArguments:
			return call{}, fmt.Errorf("an operation takes at most %d arguments", maxArguments)
		case len(words) == 0 && repeats != 1:
			return call{}, errors.New("only an argument can be repeated")
		case len(words) > 0:
			if room -= min(repeats, maxCallBytes+1) * len(word); room < 0 {
				return call{}, fmt.Errorf("the arguments of one operation may take at most %d bytes", maxCallBytes)
			}
		}
		words, rest = append(words, strings.Repeat(word, repeats)), after
	}
	if len(words) == 0 {
		return call{}, errors.New("the operation is empty")
	}
	return call{strings.ToLower(words[0]), words[1:]}, nil
}

func cutWord(text string) (word string, repeats int, rest string, err error) {
	quoted := ""
	if text[0] == '"' {
		if quoted, err = strconv.QuotedPrefix(text); err != nil {
			return "", 0, "", errors.New("a quoted value has no closing quote, or has a bad escape")
		}
	}
	word, repeats = text[len(quoted):], 1
	if end := strings.IndexAny(word, " \t"); end >= 0 {
		word, rest = word[:end], word[end:]
	}
	if star := strings.LastIndexByte(word, '*'); star >= 0 && len(quoted)+star > 0 {
		if digits := word[star+1:]; digits != "" && strings.Trim(digits, "0123456789") == "" {
			repeats, _ = strconv.Atoi(digits) // too many digits give the largest int, which is refused
			word = word[:star]
		}
	}
	if quoted == "" {
		return word, repeats, rest, nil
	}
	if word != "" {
		return "", 0, "", errors.New("a space must follow a quoted value")
	}
	word, err = strconv.Unquote(quoted)
	return word, repeats, rest, err
}
