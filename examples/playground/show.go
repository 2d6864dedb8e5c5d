package main

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/ziplist"
)

// detailedNodes is the number of nodes at each end of a list whose entries are shown.
const detailedNodes = 4

var lzfSize = regexp.MustCompile(`^  ziplist len=\d+ size=\d+ lzf=(\d+)`)

// show draws the structure behind a key.
func show(db *keyspace.DB, keys []string, out io.Writer) error {
	if len(keys) != 1 {
		return errors.New("ERR wrong number of arguments for 'show' command")
	}
	err := errors.New("ERR no such key")
	db.Inspect(keys[0], func(info keyspace.Info) {
		var lines []string
		lines, err = dumpLines(info.Object.Dump)
		if list, ok := info.Object.(*object.List); ok && err == nil {
			lines, err = withEntries(list, lines)
		}
		if err == nil {
			fmt.Fprintf(out, "%s, encoded as %s\n", info.Object.Type(), info.Object.Encoding())
			label(lines, out)
		}
	})
	return err
}

func dumpLines(dump func(io.Writer) error) ([]string, error) {
	var text strings.Builder
	err := dump(&text)
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n"), err
}

// withEntries numbers the nodes in the dump of a quicklist, and adds the dump of each node's
// ziplist.
func withEntries(list *object.List, dump []string) ([]string, error) {
	nodes, _ := list.Ziplists()
	lines, i := []string{dump[0]}, 0
	for _, line := range dump[1:] {
		var omitted int
		if _, err := fmt.Sscanf(line, "  ... %d more", &omitted); err == nil {
			lines, i = append(lines, fmt.Sprintf("... %d more nodes", omitted)), i+omitted
			continue
		}
		title := fmt.Sprintf("node %d: ", i)
		if nearAnEnd := i < detailedNodes || i >= len(nodes)-detailedNodes; nearAnEnd && strings.HasPrefix(line, "  ziplist") {
			entries, err := ziplistLines(nodes[i])
			if err != nil {
				return nil, err
			}
			if match := lzfSize.FindStringSubmatch(line); match != nil {
				entries[0] += ", compressed to " + match[1] + " bytes"
			}
			lines = append(append(lines, title+entries[0]), entries[1:]...)
		} else {
			lines = append(lines, title+strings.TrimSpace(line))
		}
		i++
	}
	return lines, nil
}

func ziplistLines(data []byte) ([]string, error) {
	var z ziplist.List[string]
	if err := z.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	return dumpLines(z.Dump)
}
