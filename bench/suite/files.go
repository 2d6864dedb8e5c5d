package suite

import (
	"context"
	"io"
	"strconv"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/command"
	"github.com/redisds/redisds/keyspace"
)

const theData = "the data itself"

// fileContests save and load the same mixed keys as a Redis server, in its directory.
func fileContests(s Scale, server *Redis) []*contest.Contest {
	if server == nil {
		return nil
	}
	file := server.server.File
	do := func(words ...any) { must(server.client.Do(context.Background(), words...).Err()) }
	// both returns mixed keys that the server has too, and has in its file as we wrote them.
	both := func(n int) *keyspace.DB {
		db := mixedKeys(n)
		must(db.SaveFile(file))
		do("DEBUG", "RELOAD", "NOSAVE")
		return db
	}
	loaders := func(n int) []contest.Side {
		remote := contest.Timed(redisServer, func() int { do("DEBUG", "RELOAD", "NOSAVE"); return n })
		return []contest.Side{
			contest.Timed(ours, func() int { return load(file).Len() }),
			{Name: remote.Name, Measure: func() contest.Sample { server.flush(); return remote.Measure() }},
		}
	}

	var contests []*contest.Contest
	for _, j := range []job{
		{"save, per key", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
			db := both(n)
			return []contest.Side{
				contest.Timed(ours, func() int { must(db.SaveFile(file)); return n }),
				contest.Timed(redisServer, func() int { do("SAVE"); return n }),
			}
		}},
		{"load our file, per key", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
			both(n)
			return loaders(n)
		}},
		{"load Redis's file, per key", contest.Nanoseconds, targets{redisServer: 1}, 0, func(n int) []contest.Side {
			both(n)
			do("SAVE")
			return loaders(n)
		}},
		{"extra memory while saving, per key", contest.Bytes, targets{theData: 5}, 0, func(n int) []contest.Side {
			return []contest.Side{
				{Name: ours, Measure: func() contest.Sample { return contest.Sample{Value: peakWhileSaving(mixedKeys(n)) / float64(n)} }},
				contest.Heap(theData, n, func() *keyspace.DB { return mixedKeys(n) }),
			}
		}},
	} {
		contests = append(contests, j.at("files", s.Headline))
	}
	return contests
}

// mixedKeys returns n keys. Of every ten, six are strings (a counter, a long one
// with a TTL, and short ones), and four are a collection of ten each. One collection
// in a hundred has 600 elements instead, so that it is promoted.
func mixedKeys(n int) *keyspace.DB {
	db, err := keyspace.New(keyspace.Options{})
	must(err)
	random := seeded()
	number := func() string { return strconv.Itoa(random.IntN(1e6)) }
	for i := range n {
		size := 10
		if i/10%100 == 0 {
			size = 600
		}
		collection := func(name string, element func(member string) []string) []string {
			words := []string{name, stringKey(i)}
			for j := range size {
				words = append(words, element(hashField(j))...)
			}
			return words
		}
		words := []string{"SET", stringKey(i), "value " + number()}
		switch i % 10 {
		case 0:
			words = collection("HSET", func(field string) []string { return []string{field, "v" + number()} })
		case 1:
			words = collection("RPUSH", func(string) []string { return []string{"job " + number()} })
		case 2:
			words = collection("SADD", func(string) []string { return []string{number()} })
		case 3:
			words = collection("ZADD", func(member string) []string { return []string{number(), member} })
		case 4:
			words[2] = number()
		case 5:
			words[2] = `{"user":` + number() + `,"theme":"dark","basket":[{"item":` + number() + `},{"item":` + number() + `}],"language":"en"}`
			words = append(words, "EX", "86400")
		}
		must(second(command.Do(db, words...)))
	}
	return db
}

func load(path string) *keyspace.DB {
	db, err := keyspace.New(keyspace.Options{})
	must(err)
	must(db.LoadFile(path, keyspace.LoadOptions{}))
	return db
}

// peakWhileSaving returns the most live heap that a save adds, while a tenth of the
// keys are rewritten before it reaches them or after.
func peakWhileSaving(db *keyspace.DB) float64 {
	const rewritten, sampleEvery = 10, 16
	n, base, peak, writes := db.Len(), contest.LiveHeap(), 0.0, 0
	must(db.Save(writerFunc(func() {
		if writes == 0 { // all at the start, which is the worst case
			random := seeded()
			for range n / rewritten {
				db.Persist(stringKey(random.IntN(n)))
			}
		}
		if writes%sampleEvery == 0 {
			peak = max(peak, contest.LiveHeap()-base)
		}
		writes++
	})))
	return peak
}

// A writerFunc is called for each write, which is discarded.
type writerFunc func()

func (f writerFunc) Write(p []byte) (int, error) {
	f()
	return io.Discard.Write(p)
}
