package main

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/command"
	"github.com/redisds/redisds/keyspace"
)

// play runs a script that must succeed, and returns its output.
func play(t *testing.T, script string) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, run(strings.NewReader(script), &out, false))
	return out.String()
}

func TestHelpCoversExactlyTheCommandsAndFitsTheScreen(t *testing.T) {
	var listed []string
	for _, g := range groups() {
		listed = append(listed, g.names()...)
	}
	require.ElementsMatch(t, append(command.Names(), "HELP", "SHOW", "QUIT"), listed)

	text := play(t, "help")
	assert.Subset(t, strings.Fields(text), listed)
	for _, name := range listed {
		synopsis := play(t, "help "+strings.ToLower(name))
		assert.Equal(t, name, strings.Fields(synopsis)[0])
		text += synopsis
	}
	for line := range strings.SplitSeq(text, "\n") {
		assert.LessOrEqual(t, len(line), screenWidth, line)
	}
}

func TestHelpForOneCommand(t *testing.T) {
	assert.Equal(t, "ZADD key [NX | XX] [GT | LT] [CH] [INCR] score member [score member ...]\n", play(t, "HELP ZADD"))
	assert.Equal(t, "XINFO GROUPS key\n", play(t, "help xinfo groups"))
	assert.ErrorContains(t, run(strings.NewReader("help zad"), io.Discard, false), `no help for "zad"`)
}

func TestTheSettingsThatHelpSuggestsWork(t *testing.T) {
	var script string
	for line := range strings.Lines(play(t, "help")) {
		if strings.HasPrefix(line, "  CONFIG SET") {
			script += strings.Join(strings.Fields(line)[:4], " ") + "\n"
		}
	}
	script += "hset h f v\nsadd s 1\nzadd z 1 a\nrpush l a b c d\n" + strings.Repeat("xadd x * f v\n", 4)
	assert.Regexp(t, `(?s)hash, encoded as hashtable.*set, encoded as hashtable.*encoded as skiplist.*quicklist len=4 nodes=2.*stream len=4 nodes=2`,
		play(t, script+"show h\nshow s\nshow z\nshow l\nshow x"))
}

// A form is one way to call a command, as the words of its synopsis.
type form = []string

// A synopsisParser holds the tokens of a synopsis that have not been read yet.
type synopsisParser struct{ tokens []string }

// sequence reads up to the end of an alternative. It returns the shortest form first, and then
// one form for each option and each choice. It leaves out repetitions.
func (p *synopsisParser) sequence() []form {
	forms := []form{nil}
	for len(p.tokens) > 0 && !slices.Contains([]string{"|", "]", ">"}, p.tokens[0]) {
		choices, shortest := p.item(), forms[0]
		for i := range forms {
			forms[i] = slices.Concat(forms[i], choices[0])
		}
		for _, choice := range choices[1:] {
			forms = append(forms, slices.Concat(shortest, choice))
		}
	}
	return forms
}

func (p *synopsisParser) item() (choices []form) {
	switch token := p.take(); token {
	case "...":
		return []form{nil}
	case "[":
		choices = []form{nil}
	case "<":
	default:
		return []form{{token}}
	}
	for more := true; more; more = p.take() == "|" {
		choices = append(choices, p.sequence()...)
	}
	return choices
}

func (p *synopsisParser) take() (token string) {
	token, p.tokens = p.tokens[0], p.tokens[1:]
	return token
}

func TestCommandsAcceptEveryFormInTheirSynopses(t *testing.T) {
	// Some commands read their options only if the key exists.
	setups := map[string]string{
		"Strings": "SET 1 1", "Bitmaps": "SET 1 1", "Lists": "RPUSH 1 1", "Hashes": "HSET 1 1 1", "Sets": "SADD 1 1",
		"Sorted sets": "ZADD 1 1 1", "Streams": "XGROUP CREATE 1 1 0 MKSTREAM", "GEO": "GEOADD 1 1 1 1",
		"HyperLogLog": "PFADD 1", "Keys": "RPUSH 1 1", "Server": "SET 1 1",
	}
	samples := map[string]string{"type": "u8", "parameter": "maxmemory"}
	// A further key, weight or ID would have to agree with the other arguments, so none is tried.
	spaced := strings.NewReplacer("[key ...]", "", "[weight ...]", "", "[id ...]", "", "[", " [ ", "]", " ] ", "<", " < ", ">", " > ")
	for _, g := range groups() {
		if g.title == "Playground" {
			continue
		}
		for _, synopsis := range g.synopses {
			parser := synopsisParser{strings.Fields(spaced.Replace(synopsis))}
			forms := parser.sequence()
			require.Empty(t, parser.tokens, synopsis)
			for i, words := range forms {
				for j, word := range words {
					if word != strings.ToUpper(word) {
						words[j] = cmp.Or(samples[word], "1")
					}
				}
				db, err := keyspace.New(keyspace.Options{})
				require.NoError(t, err)
				_, err = command.Do(db, strings.Fields(setups[g.title])...)
				require.NoError(t, err)
				if _, err := command.Do(db, words...); err != nil {
					assert.NotRegexp(t, `(?i)syntax|wrong number|unknown|unsupported|unrecognized|compatible|WRONGTYPE`, err.Error(), words)
				}
				if i == 0 {
					_, err := command.Do(db, words[:len(words)-1]...)
					assert.Error(t, err, "the last word of %v is optional", words)
				}
			}
		}
	}
}
