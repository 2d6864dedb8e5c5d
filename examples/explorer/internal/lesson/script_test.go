package lesson

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCallsHaveQuotesAndRepeats(t *testing.T) {
	got, err := parseCall("RPush  a\t\"b c\" ab*3 \"\\x00\"*2 \"2*3\" *3 x* y*0")
	require.NoError(t, err)
	assert.Equal(t, call{"rpush", []string{"a", "b c", "ababab", "\x00\x00", "2*3", "*3", "x*", ""}}, got)
}

func TestBadCallsSayWhatIsWrong(t *testing.T) {
	for line, want := range map[string]string{
		`add "a`:                         "no closing quote",
		`add "a"b`:                       "a space must follow",
		"add*2":                          "only an argument",
		"add x*20001":                    "at most 20000 bytes",
		"add x*15000 y*15000":            "at most 20000 bytes",
		"add xy*99999999999999999999999": "at most 20000 bytes",
		"add" + strings.Repeat(" 1", 41): "at most 40 arguments",
	} {
		_, err := parseCall(line)
		assert.ErrorContains(t, err, want, line)
	}
}

func TestScriptsHaveLimits(t *testing.T) {
	assert.Equal(t, []string{"a b", "c"}, SplitScript(" a b \r\n\n \nc"))
	assert.NoError(t, CheckScript(slices.Repeat([]string{"scan"}, MaxOperations)))
	assert.NoError(t, CheckScript([]string{strings.Repeat("x", MaxScriptBytes)}))
	assert.ErrorContains(t, CheckScript(slices.Repeat([]string{"scan"}, MaxOperations+1)), "at most 50 operations")
	assert.ErrorContains(t, CheckScript([]string{strings.Repeat("x", MaxScriptBytes+1)}), "2000 bytes")
	assert.ErrorContains(t, CheckScript([]string{"set \xff"}), "UTF-8")
}

func TestLabelsAreShortAndPrintable(t *testing.T) {
	for value, want := range map[string]string{
		"": `""`, "café": "café", "\x00\xff": `\x00\xff`, "日": `\u65e5`,
		strings.Repeat("ab", 20): "ab×20", "abcdefghijklmnop": "abcdefghijk…",
	} {
		assert.Equal(t, want, label(value))
	}
	assert.Equal(t, `" a"`, label(" a"), "quotes make the space visible")
}
