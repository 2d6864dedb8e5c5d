package replay

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func folder(t *testing.T, cases, keys string) string {
	t.Helper()
	var zipped bytes.Buffer
	w, dir := gzip.NewWriter(&zipped), t.TempDir()
	_, err := io.WriteString(w, keys)
	require.NoError(t, errors.Join(err, w.Close()))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "loop.gz"), zipped.Bytes(), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "cases.txt"), []byte(cases), 0o600))
	return dir
}

func TestYardsticksOnALoop(t *testing.T) {
	var table strings.Builder
	players := Players()
	require.NoError(t, Run(folder(t, "\ufeffloop 2 3\r\n\r\n", "7\r\n-8\n9\n7\n-8\n9\n7\n-8\n9\n7\n\n"), players[len(players)-2:], &table))
	assert.Equal(t, `| Trace | Size | exact LRU | optimum |
|---|---|---|---|
| loop | 2 | 0.0 | 40.0 |
| loop | 3 | 70.0 | 70.0 |
| **mean** |  | 35.0 | 55.0 |
`, table.String())
}

func TestEveryPlayerKeepsItsBoundAndUsesIt(t *testing.T) {
	var requests []int
	for i := range 20_000 {
		requests = append(requests, i*i%401)
	}
	for _, p := range Players() {
		assert.LessOrEqual(t, p.Hits(requests, 50), optimalHits(requests, 51), p.Name)
		assert.Equal(t, len(requests)-201, p.Hits(requests, 1000), p.Name)
	}
}

func TestBadFoldersAreRefused(t *testing.T) {
	for want, dir := range map[string]string{
		"cases.txt":                     t.TempDir(),
		"names no trace":                folder(t, "\n", "1"),
		"has no cache size":             folder(t, "loop", "1"),
		`"0" is not a cache size`:       folder(t, "loop 0", "1"),
		"other.gz":                      folder(t, "other 1", "1"),
		`line 2: "x" is not an integer`: folder(t, "loop 1", "1\nx\n"),
		"no requests":                   folder(t, "loop 1", ""),
	} {
		assert.ErrorContains(t, Run(dir, Players(), io.Discard), want)
	}
}
