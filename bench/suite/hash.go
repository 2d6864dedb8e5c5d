package suite

import (
	"context"
	"fmt"

	"github.com/redis/go-redis/v9"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/object"
)

const hashFields, hashValueLen = 10, 8

func hashField(i int) string { return fmt.Sprint("field", i) }

func hashValue(hash, field int) string { return fmt.Sprintf("v%07d", hash*hashFields+field) }

func fillHashes(n int) []*object.Hash {
	return makeKeys(0, n, func(i int) *object.Hash {
		h := new(object.Hash)
		for f := range hashFields {
			h.Set(hashField(f), hashValue(i, f))
		}
		return h
	})
}

func fillStringMaps(n int) []map[string]string {
	return makeKeys(0, n, func(i int) map[string]string {
		m := map[string]string{}
		for f := range hashFields {
			m[hashField(f)] = hashValue(i, f)
		}
		return m
	})
}

func hashContests(s Scale, server *Redis) []*contest.Contest {
	lookup := func(name string, valueLen func(h *object.Hash, field string) int) job {
		return job{name, contest.Nanoseconds, targets{builtinMap: 1.0 / 3}, 0, func(n int) []contest.Side {
			hashes, maps, fields := fillHashes(n), fillStringMaps(n), makeKeys(0, hashFields, hashField)
			probes := draw(makeKeys(0, n*hashFields, func(i int) int { return i }), s.Work)
			side := func(name string, valueLen func(hash int, field string) int) contest.Side {
				return contest.Timed(name, func() int {
					for _, p := range probes {
						expect(valueLen(p/hashFields, fields[p%hashFields]), hashValueLen)
					}
					return len(probes)
				})
			}
			return []contest.Side{
				side(ours, func(i int, field string) int { return valueLen(hashes[i], field) }),
				side(builtinMap, func(i int, field string) int { return len(maps[i][field]) }),
			}
		}}
	}
	scratch := make([]byte, 0, hashValueLen)
	get := lookup("Get", func(h *object.Hash, field string) int { v, _ := h.Get(field); return len(v) })
	view := lookup("AppendValue", func(h *object.Hash, field string) int { v, _ := h.AppendValue(scratch, field); return len(v) })

	memory := job{"memory per hash", contest.Bytes, targets{redisServer: 1}, 0, func(n int) []contest.Side {
		sides := []contest.Side{
			contest.Heap(ours, n, func() []*object.Hash { return fillHashes(n) }),
			contest.Heap(builtinMap, n, func() []map[string]string { return fillStringMaps(n) }),
		}
		if server == nil {
			return sides
		}
		return append(sides, server.memory(n, func(ctx context.Context, pipe redis.Pipeliner, i int) {
			fields := map[string]string{}
			for f := range hashFields {
				fields[hashField(f)] = hashValue(i, f)
			}
			pipe.HSet(ctx, stringKey(i), fields)
		}))
	}}
	n := s.Headline / hashFields
	return []*contest.Contest{get.at("hash", n), view.at("hash", n), memory.at("hash", n)}
}
