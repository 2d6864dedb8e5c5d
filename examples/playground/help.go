package main

import (
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"
)

const screenWidth = 80

// commandsText has one line for each form of each command, under headings that start with #.
//
//go:embed commands.txt
var commandsText string

const tips = `
HELP ZADD gives the arguments of ZADD: [a] is optional, <a | b> is a choice, and
... repeats. SHOW key draws the structure behind a key. Blocking commands such
as BLPOP do not wait here.

A small value starts in a compact encoding. To see a dict or a skiplist with
only a few elements, lower the limit before you add them:
  CONFIG SET hash-max-ziplist-entries 0    a hash becomes a dict
  CONFIG SET set-max-intset-entries 0      a set of integers becomes a dict
  CONFIG SET zset-max-ziplist-entries 0    a sorted set becomes a skiplist
To see several nodes, make them small before you create the key:
  CONFIG SET list-max-ziplist-size 3       3 entries in each node of a list
  CONFIG SET stream-node-max-entries 3     3 entries in each node of a stream
To see a cascade update, RPUSH a few values of 250 bytes, and SHOW the list.
Then LPUSH a value of 251 bytes, and SHOW it again.
`

// A group is the commands of one subject, such as lists.
type group struct {
	title    string
	synopses []string
}

func groups() (all []group) {
	for section := range strings.SplitSeq(strings.ReplaceAll(commandsText, "\r\n", "\n"), "\n\n") {
		lines := strings.Split(strings.TrimSpace(section), "\n")
		all = append(all, group{strings.TrimPrefix(lines[0], "# "), lines[1:]})
	}
	return all
}

func (g group) names() (names []string) {
	for _, synopsis := range g.synopses {
		name, _, _ := strings.Cut(synopsis, " ")
		names = append(names, name)
	}
	return slices.Compact(names)
}

// help lists all commands, or gives the arguments of the command or subcommand in words.
func help(words []string, out io.Writer) error {
	if len(words) == 0 {
		for _, g := range groups() {
			fmt.Fprintln(out, wrap(fmt.Sprintf("%-12s", g.title), g.names()))
		}
		fmt.Fprint(out, tips)
		return nil
	}
	topic := strings.Join(words, " ")
	err := fmt.Errorf("ERR no help for %.40q: HELP lists the commands", topic)
	for _, g := range groups() {
		for _, synopsis := range g.synopses {
			if strings.HasPrefix(synopsis+" ", strings.ToUpper(topic)+" ") {
				parts := phrases(synopsis)
				fmt.Fprintln(out, wrap(parts[0], parts[1:]))
				err = nil
			}
		}
	}
	return err
}

// phrases splits a synopsis where a line may break: outside brackets, and between the
// alternatives of a long choice.
func phrases(synopsis string) (all []string) {
	const long = screenWidth / 2
	phrase, depth := "", 0
	for word := range strings.FieldsSeq(synopsis) {
		phrase += " " + word
		depth += strings.Count(word, "[") + strings.Count(word, "<") - strings.Count(word, "]") - strings.Count(word, ">")
		if depth == 0 || depth == 1 && word == "|" && len(phrase) > long {
			all, phrase = append(all, phrase[1:]), ""
		}
	}
	return all
}

// wrap joins label and words into lines that fit the screen. The words of every line start
// in the same column.
func wrap(label string, words []string) string {
	lines := []string{label}
	for _, word := range words {
		if len(lines[len(lines)-1])+1+len(word) > screenWidth {
			lines = append(lines, strings.Repeat(" ", len(label)))
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n")
}
