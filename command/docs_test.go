package command

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func commandPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../docs/commands.md")
	require.NoError(t, err)
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

// namesAfter returns the names in backquotes from phrase to the end of its paragraph.
func namesAfter(t *testing.T, phrase string) (names []string) {
	t.Helper()
	for paragraph := range strings.SplitSeq(commandPage(t), "\n\n") {
		_, list, _ := strings.Cut(strings.ReplaceAll(paragraph, "\n", " "), phrase)
		for _, match := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(list, -1) {
			names = append(names, match[1])
		}
	}
	require.NotEmpty(t, names, "the page has no list after %q", phrase)
	return names
}

// without returns the elements of all that are not in some.
func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(some, name) })
}

func TestCommandPageListsExactlyTheTable(t *testing.T) {
	var listed []string
	tables := regexp.MustCompile(`(?m)^\| Command \| Go \|\n\|---\|---\|\n((?:\|.*\n?)+)`)
	for _, table := range tables.FindAllStringSubmatch(commandPage(t), -1) {
		for row := range strings.Lines(table[1]) {
			cells := recipeRow.FindStringSubmatch(row)
			require.NotNil(t, cells, "this row would escape the checks: %s", row)
			for example := range strings.SplitSeq(cells[1], ", ") {
				listed = append(listed, strings.Fields(example)[0])
			}
		}
	}
	assert.Empty(t, without(Names(), listed), "commands that the page lacks")
	assert.Empty(t, without(listed, Names()), "commands on the page that do not exist")
}

func TestCommandPageListsExactlyTheSettings(t *testing.T) {
	pairs, ok := do(t, newDB(t), "CONFIG GET *").([]any)
	require.True(t, ok)
	var settings []any
	for pair := range slices.Chunk(pairs, 2) {
		settings = append(settings, pair[0])
	}
	assert.ElementsMatch(t, settings, namesAfter(t, "support these settings:"))
}

func TestConnectionCommandsOnThePageAreNotInTheTable(t *testing.T) {
	for _, name := range namesAfter(t, "offers them to Redis clients:") {
		assert.NotContains(t, Names(), name)
	}
}
