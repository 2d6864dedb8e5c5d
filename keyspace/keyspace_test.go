package keyspace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/object"
)

// Package command replays Redis's recordings through this API. These tests cover
// what only a typed caller can do.

func newDB(t *testing.T, options Options) *DB {
	t.Helper()
	db, err := New(options)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, db.store.Validate()) })
	return db
}

func set(t *testing.T, db *DB, key, value string, options SetOptions) bool {
	t.Helper()
	done, err := db.Set(key, value, options)
	require.NoError(t, err)
	return done
}

func push(in Scope, key string, values ...string) error {
	return Update(in, key, func(l *object.List) error { l.PushBack(values...); return nil })
}

func listAt(t *testing.T, db *DB, key string) (values []string) {
	t.Helper()
	require.NoError(t, View(db, key, func(l *object.List) error { values = slices.Collect(l.Values()); return nil }))
	return values
}

func TestKeyAppearsOnItsFirstWriteAndGoesWhenEmpty(t *testing.T) {
	db := newDB(t, Options{})
	require.NoError(t, push(db, "l"))
	require.NoError(t, Update(db, "s", func(*object.String) error { return nil }))
	assert.Zero(t, db.Len())

	require.NoError(t, push(db, "l", "a"))
	require.NoError(t, Update(db, "s", func(s *object.String) error { return s.Set("") }))
	assert.Equal(t, []string{"l", "s"}, slices.Sorted(db.Keys("*")))

	require.NoError(t, Shrink(db, "l", func(l *object.List) error { l.PopBack(); return nil }))
	assert.Equal(t, 1, db.Delete("l", "s"))
	assert.Equal(t, Stats{}, db.Stats())
}

func TestWrongTypeAndAnyType(t *testing.T) {
	db := newDB(t, Options{})
	set(t, db, "k", "v", SetOptions{})
	require.ErrorIs(t, push(db, "k", "a"), ErrWrongType)
	anyType := func(o object.Object) error { assert.Equal(t, object.TypeString, o.Type()); return nil }
	require.NoError(t, View(db, "k", anyType))
	assert.ErrorIs(t, View(db, "missing", anyType), ErrNoKey)
}

func TestBadOptionsAreRefused(t *testing.T) {
	db := newDB(t, Options{})
	for _, options := range []Options{{MaxMemory: -1}, {Policy: "lru"}, {Encoding: object.Config{ListCompressDepth: -1}}} {
		_, err := New(options)
		require.ErrorIs(t, err, ErrOptions)
		require.ErrorIs(t, db.Configure(func(o *Options) { *o = options }), ErrOptions)
	}
	assert.Equal(t, NoEviction, db.Options().Policy)
	for _, options := range []SetOptions{{TTL: -1}, {IfAbsent: true, IfPresent: true}, {TTL: 1, KeepTTL: true}, {TTL: 1, Deadline: time.Now()}} {
		_, err := db.Set("k", "v", options)
		require.ErrorIs(t, err, ErrOptions)
	}
	assert.Zero(t, db.Len())
}

func TestFailedCallbackKeepsItsChangesAndNoLock(t *testing.T) {
	db, failure := newDB(t, Options{}), errors.New("failed")
	require.ErrorIs(t, Update(db, "l", func(l *object.List) error { l.PushBack("a"); return failure }), failure)
	assert.Panics(t, func() { _ = Update(db, "l", func(l *object.List) error { l.PushBack("b"); panic("in Update") }) })
	assert.Panics(t, func() {
		_ = db.Transact([]string{"l", "m"}, func(tx *Tx) error {
			return Update(tx, "l", func(l *object.List) error { l.PushBack("c"); return push(tx, "not named") })
		})
	})
	assert.Equal(t, []string{"a", "b", "c"}, listAt(t, db, "l"))

	var ended *Tx
	require.NoError(t, db.Transact([]string{"l"}, func(tx *Tx) error { ended = tx; return nil }))
	assert.Panics(t, func() { ended.Exists("l") })
}

func TestCallbacksMayNestInATransaction(t *testing.T) {
	db := newDB(t, Options{})
	require.NoError(t, db.Transact([]string{"a", "a", "b"}, func(tx *Tx) error {
		return Update(tx, "a", func(outer *object.List) error {
			outer.PushBack("1")
			require.NoError(t, push(tx, "a", "2"))
			assert.True(t, tx.Exists("a") && tx.Expire("a", time.Hour))
			outer.PushBack("3")
			return push(tx, "b", "4")
		})
	}))
	assert.Equal(t, [][]string{{"1", "2", "3"}, {"4"}}, [][]string{listAt(t, db, "a"), listAt(t, db, "b")})
	assert.True(t, db.Persist("a"))
}

func TestExpireAtTakesWhatDeadlineReturns(t *testing.T) {
	db := newDB(t, Options{})
	set(t, db, "lasting", "v", SetOptions{})
	set(t, db, "brief", "v", SetOptions{TTL: time.Hour})
	never, _ := db.Deadline("lasting")
	assert.True(t, db.ExpireAt("brief", never))
	ttl, _ := db.TTL("brief")
	assert.Equal(t, Forever, ttl)
}

func TestTTLSurvivesEditsAndRenamesAndExpiresUnasked(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db := newDB(t, Options{})
		set(t, db, "n", "1", SetOptions{TTL: time.Minute})
		_, err := db.IncrBy("n", 1)
		require.NoError(t, err)
		_, err = db.Rename("n", "m", true)
		require.NoError(t, err)
		_, err = db.Copy("m", "n", false)
		require.NoError(t, err)
		set(t, db, "m", "3", SetOptions{})
		set(t, db, "brief", "v", SetOptions{TTL: time.Nanosecond})

		for key, want := range map[string]time.Duration{"n": time.Minute, "m": Forever, "brief": time.Millisecond, "none": 0} {
			ttl, present := db.TTL(key)
			assert.Equal(t, want, ttl, key)
			assert.Equal(t, want != 0, present, key)
		}
		time.Sleep(2 * time.Millisecond)
		assert.Equal(t, []string{"m", "n"}, slices.Sorted(db.Keys("*")))
		time.Sleep(2 * time.Minute)
		assert.Equal(t, 1, db.Len())
		assert.True(t, db.Expire("m", 0))
		assert.Equal(t, Stats{Expirations: 2}, db.Stats())
	})
}

func TestConcurrentTransfersKeepTheirTotal(t *testing.T) {
	const accounts, each = 12, 100
	db, keys := newDB(t, Options{}), make([]string, accounts)
	for i := range keys {
		keys[i] = fmt.Sprint("account:", i)
		set(t, db, keys[i], strconv.Itoa(each), SetOptions{})
	}
	audit := func(tx *Tx) error {
		total := 0
		for _, key := range keys {
			n, err := tx.IncrBy(key, 0)
			if err != nil {
				return err
			}
			total += int(n)
		}
		assert.Equal(t, accounts*each, total)
		return nil
	}
	var group sync.WaitGroup
	for worker := range 4 {
		group.Go(func() {
			for i := range 3000 {
				from, to := keys[(i*7+worker)%accounts], keys[(i*i+worker*5)%accounts]
				assert.NoError(t, db.Transact([]string{from, to}, func(tx *Tx) error {
					_, debitErr := tx.IncrBy(from, -3)
					_, creditErr := tx.IncrBy(to, 3)
					return errors.Join(debitErr, creditErr)
				}))
				if i%100 == 0 {
					assert.NoError(t, db.Transact(keys, audit))
					assert.NoError(t, db.Configure(func(o *Options) { o.Encoding.SetMaxIntsetEntries = i }))
				}
			}
		})
	}
	group.Wait()
}

func TestScanSeesEveryKeyThatStaysWhileOthersComeAndGo(t *testing.T) {
	db, due := newDB(t, Options{}), map[string]bool{}
	for i := range 300 {
		due[fmt.Sprint("stay:", i)] = true
		require.NoError(t, push(db, fmt.Sprint("stay:", i), "v"))
	}
	for cursor, round := uint64(0), 0; cursor != 0 || round == 0; round++ {
		for i := range 3000 {
			if key := fmt.Sprint("stay:other:", i); round%8 == 0 {
				set(t, db, key, "v", SetOptions{})
			} else {
				db.Delete(key)
			}
		}
		var keys []string
		keys, cursor = db.Scan(cursor, ScanOptions{Match: "stay:*", Type: object.TypeList})
		for _, key := range keys {
			assert.NotContains(t, key, "other")
			delete(due, key)
		}
	}
	assert.Empty(t, due)
}

func TestRandomKeyReachesEveryKeyAndNoExpiredOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db, seen := newDB(t, Options{}), map[string]bool{}
		for i := range 20 {
			set(t, db, strconv.Itoa(i), "v", SetOptions{})
			set(t, db, fmt.Sprint("expired", i), "v", SetOptions{TTL: time.Millisecond})
		}
		time.Sleep(time.Millisecond)
		for range 2000 {
			key, _ := db.RandomKey()
			seen[key] = true
		}
		assert.Len(t, seen, 20)
	})
}

func TestTypedAccessDoesNotAllocate(t *testing.T) {
	db := newDB(t, Options{MaxMemory: 1 << 20})
	set(t, db, "n", "1", SetOptions{TTL: time.Hour})
	testkit.NoAllocs(t, func() {
		_, _ = db.IncrBy("n", 1)
		_ = View(db, "n", func(*object.String) error { return nil })
		db.Exists("n")
	})
}

func TestTransactionMayTouchAKeyInsideItsOwnCallback(t *testing.T) {
	db := newDB(t, Options{})
	require.NoError(t, errors.Join(push(db, "kept", "a"), push(db, "renamed", "a")))
	require.NoError(t, db.TransactAll(func(tx *Tx) error {
		return errors.Join(
			Update(tx, "kept", func(l *object.List) error { l.PopFront(); tx.Expire("kept", time.Hour); l.PushBack("b"); return nil }),
			Update(tx, "renamed", func(l *object.List) error { _, err := tx.Rename("renamed", "emptied", true); l.PopFront(); return err }),
		)
	}))
	assert.Equal(t, []string{"kept"}, slices.Collect(db.Keys("*")))
	assert.Equal(t, []string{"b"}, listAt(t, db, "kept"))
	assert.True(t, db.Persist("kept"))
}

func TestLenAndRandomKeyNeverSeeARenameHalfDone(t *testing.T) {
	db := newDB(t, Options{})
	set(t, db, "0", "v", SetOptions{})
	var renamer sync.WaitGroup
	defer renamer.Wait()
	renamer.Go(func() {
		for i := range 20_000 {
			_, err := db.Rename(strconv.Itoa(i), strconv.Itoa(i+1), true)
			assert.NoError(t, err)
		}
	})
	for range 20_000 {
		_, found := db.RandomKey()
		require.True(t, found && db.Len() == 1)
	}
}

func TestCloneTakenFromACallbackKeepsItsLimits(t *testing.T) {
	db := newDB(t, Options{})
	var clone *object.Set
	require.NoError(t, Update(db, "s", func(s *object.Set) error { s.Insert("1"); clone = s.Clone(); return nil }))
	require.NoError(t, db.Configure(func(o *Options) { o.Encoding.SetMaxIntsetEntries = 1 }))
	require.NoError(t, Update(db, "s", func(s *object.Set) error {
		s.Insert("2")
		clone.Insert("2")
		assert.Equal(t, []object.Encoding{object.EncodingHashtable, object.EncodingIntset}, []object.Encoding{s.Encoding(), clone.Encoding()})
		return nil
	}))
}

func TestTTLNeverEndsEarly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db := newDB(t, Options{})
		time.Sleep(time.Millisecond - 1)
		set(t, db, "k", "v", SetOptions{TTL: time.Millisecond})
		ttl, _ := db.TTL("k")
		assert.Equal(t, time.Millisecond, ttl)
		time.Sleep(time.Millisecond - 1)
		assert.True(t, db.Exists("k"))
	})
}
