package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/object"
)

func TestListsNeighboursNearestFirst(t *testing.T) {
	for name, want := range map[string]string{
		"suva":     `^  7\d\d km  Nuku'alofa\n 11\d\d km  Apia\n$`, // across the antimeridian
		"new york": `^  1\d\d km  Philadelphia\n  3\d\d km  Boston\n`,
		"Lagos":    `^no other city within 1200 km of Lagos\n$`,
	} {
		var out strings.Builder
		require.NoError(t, run(&out, name, 1200*object.Kilometer))
		assert.Regexp(t, want, out.String())
	}
}

func TestBadArguments(t *testing.T) {
	require.ErrorContains(t, run(io.Discard, "Atlantis", 1), "one of: Amsterdam, ")
	assert.ErrorContains(t, run(io.Discard, "Paris", -1), "-km")
}
