package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestScript(t *testing.T) {
	script := "\uFEFF# a comment\r\nsadd s 1\r\n" + `
		SHOW s
		sadd s "two\n"
		set k 'it\'s'
		mget k none
		hset h f v
		hscan h 0
		keys nothing
		quit
		ping`
	var out strings.Builder
	require.NoError(t, run(strings.NewReader(script), &out, false))
	assert.Equal(t, `(integer) 1
set, encoded as intset
intset bits=16 len=1 [02 00 00 00 01 00 00 00]
  bytes    member
  [01 00]  1
The header holds the width in bytes and the length. All are little-endian.
(integer) 1
("s" changed from intset to hashtable)
OK
1) "it's"
2) (nil)
(integer) 1
1) "0"
2) 1) "f"
   2) "v"
(empty array)
`, out.String())
}

func TestFailuresDoNotStopAScriptButFailIt(t *testing.T) {
	var out strings.Builder
	err := run(strings.NewReader("\nget \"k\nshow k\nshow\nping"), &out, false)
	require.EqualError(t, err, "line 2: ERR unbalanced quotes")
	assert.Equal(t, 3, strings.Count(out.String(), "(error) ERR"))
	assert.True(t, strings.HasSuffix(out.String(), "PONG\n"))
	assert.ErrorContains(t, run(strings.NewReader("ping \x00"), &out, false), "save the script as UTF-8")
}

func TestPrompt(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(strings.NewReader("help\nnope\n"), &out, true))
	assert.Regexp(t, `(?s)\nredisds> Strings +APPEND .*\nPlayground +HELP SHOW QUIT\n.*\nredisds> \(error\) ERR unknown command`, out.String())
}
