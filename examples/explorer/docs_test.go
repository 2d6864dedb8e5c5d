package main

import (
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/examples/explorer/internal/lesson"
	"github.com/redisds/redisds/examples/explorer/internal/site"
)

var update = flag.Bool("update", false, "write docs/explorer.svg again")

func TestThePictureInTheDocsIsCurrent(t *testing.T) {
	const path = "../../docs/explorer.svg"
	response := httptest.NewRecorder()
	site.Handler().ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/ziplist/figure.svg?step=5", nil))
	require.Equal(t, http.StatusOK, response.Code)
	if *update {
		require.NoError(t, os.WriteFile(path, response.Body.Bytes(), 0o644))
	}
	stored, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, response.Body.String(), string(stored), "run: go test ./examples/explorer -update")
}

func TestTheReadingOrderLinksEveryLesson(t *testing.T) {
	page, err := os.ReadFile("../../docs/reading.md")
	require.NoError(t, err)
	for _, l := range lesson.All() {
		assert.True(t, strings.Contains(string(page), "(http://"+defaultAddr+"/"+l.Name+")"), l.Name)
	}
}
