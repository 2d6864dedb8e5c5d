package keyspace

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/object"
)

// writeMixed writes key i: one of every type, mostly small and now and then large.
func writeMixed(db *DB, i int) error {
	key, n := fmt.Sprint("key:", i), 1+i%13
	if i%101 == 0 {
		n = 700
	}
	fill := func(add func(element string)) {
		for j := range n {
			add(strings.Repeat("e", i%3*5) + strconv.Itoa(j))
		}
	}
	var err error
	switch i % 5 {
	case 0:
		_, err = db.Set(key, strings.Repeat("v", n*9), SetOptions{})
	case 1:
		err = Update(db, key, func(l *object.List) error { fill(func(e string) { l.PushBack(e) }); return nil })
	case 2:
		err = Update(db, key, func(h *object.Hash) error { fill(func(e string) { h.Set(e, e) }); return nil })
	case 3:
		err = Update(db, key, func(s *object.Set) error { fill(func(e string) { s.Insert(e) }); return nil })
	default:
		err = Update(db, key, func(z *object.ZSet) error { fill(func(e string) { _, _ = z.Add(e, 1.5) }); return nil })
	}
	if i%2 == 0 {
		db.Expire(key, time.Hour+time.Duration(i)*time.Second)
	}
	return err
}

func TestAccountedMemoryIsWithin20PercentOfTheHeap(t *testing.T) {
	for _, options := range []Options{{}, {MaxMemory: 4 << 20, Policy: AllKeysLRU}} {
		db, heap := testkit.HeapOf(func() *DB {
			db := newDB(t, options)
			for i := range 30_000 {
				require.NoError(t, writeMixed(db, i))
			}
			return db
		})
		t.Logf("accounted / heap = %.3f", float64(db.Stats().Memory)/float64(heap))
		assert.InEpsilon(t, heap, db.Stats().Memory, 0.20)
	}
}

func TestEveryPolicyKeepsTheLimit(t *testing.T) {
	const limit, largestWrite = 1 << 20, 150_000
	for _, policy := range []Policy{AllKeysLRU, AllKeysLFU, AllKeysRandom, VolatileLRU, VolatileLFU, VolatileRandom, VolatileTTL} {
		db := newDB(t, Options{MaxMemory: limit, Policy: policy})
		set(t, db, "persistent", "v", SetOptions{})
		for i := 0; i < 16_000; i += 2 {
			require.NoError(t, writeMixed(db, i), policy)
			require.Less(t, db.Stats().Memory, int64(limit+largestWrite), policy)
		}
		assert.Greater(t, db.Stats().Memory, int64(limit-largestWrite), policy)
		assert.Positive(t, db.Stats().Evictions, policy)
		assert.True(t, policy[0] == 'a' || db.Exists("persistent"), policy)

		require.NoError(t, db.Configure(func(o *Options) { o.MaxMemory = limit / 4 }))
		assert.LessOrEqual(t, db.Stats().Memory, int64(limit/4), policy)
	}
}

func TestWithoutEvictionWritesAreRefusedWholeAndDeletesWork(t *testing.T) {
	db, written := newDB(t, Options{MaxMemory: 10_000}), 0
	for push(db, "l", "value") == nil {
		written++
	}
	err := db.Transact([]string{"l", "new"}, func(tx *Tx) error { return push(tx, "new", "value") })
	require.ErrorIs(t, err, ErrOutOfMemory)
	assert.Len(t, listAt(t, db, "l"), written)

	// Once a transaction has taken something out, it may put it somewhere.
	require.NoError(t, db.Transact([]string{"l", "new"}, func(tx *Tx) error {
		return Shrink(tx, "l", func(l *object.List) error { v, _ := l.PopBack(); return push(tx, "new", v) })
	}))
	assert.Equal(t, 1, db.Delete("l"))
	require.NoError(t, push(db, "new", "value"))
	assert.Zero(t, db.Stats().Evictions)
}

func TestSwitchingToLRUKeepsWhatWasUsedBefore(t *testing.T) {
	db, hot := newDB(t, Options{}), make([]string, 500)
	for i := range 10 * len(hot) {
		set(t, db, strconv.Itoa(i), "v", SetOptions{})
	}
	for i := range hot {
		hot[i] = strconv.Itoa(i)
		_, _, _ = db.Get(hot[i])
	}
	half := db.Stats().Memory / 2
	require.NoError(t, db.Configure(func(o *Options) { o.Policy, o.MaxMemory = AllKeysLRU, half }))
	assert.Greater(t, db.Delete(hot...), 480)
}
