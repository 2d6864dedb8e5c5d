package keyspace

import (
	"bytes"
	"context"
	"io"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/keystore"
	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/object"
)

// These tests keep one shard busy until they have done their work on the others. So a
// fault shows as a hang, and nothing is timed.

// occupy locks the shard of key in a callback, until the function that it returns is called.
func occupy(db *DB, key string) (free func()) {
	entered, leave, left := make(chan struct{}), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(left)
		_ = View(db, key, func(*object.String) error { close(entered); <-leave; return nil })
	}()
	<-entered
	return sync.OnceFunc(func() { close(leave); <-left })
}

// keysApartFrom returns n keys, none of which shares the shard of key.
func keysApartFrom(db *DB, key string, n int) (keys []string) {
	for i := 0; len(keys) < n; i++ {
		if other := "key:" + strconv.Itoa(i); db.store.ShardOf(other) != db.store.ShardOf(key) {
			keys = append(keys, other)
		}
	}
	return keys
}

func keyBeside(db *DB, key string) string {
	for i := 0; ; i++ {
		if other := "beside:" + strconv.Itoa(i); db.store.ShardOf(other) == db.store.ShardOf(key) {
			return other
		}
	}
}

func TestEvictionDoesNotWaitForABusyShard(t *testing.T) {
	const limit = 20_000
	for _, policy := range allPolicies() {
		db := newDB(t, Options{MaxMemory: limit, Policy: policy})
		set(t, db, "slow", "v", SetOptions{TTL: time.Hour})
		free, refused := occupy(db, "slow"), 0
		for _, key := range keysApartFrom(db, "slow", 1000) {
			if _, err := db.Set(key, "v", SetOptions{TTL: time.Hour}); err != nil {
				require.ErrorIs(t, err, ErrOutOfMemory)
				refused++
			}
		}
		assert.Equal(t, policy == NoEviction, refused > 0, policy)
		assert.Less(t, db.Stats().Memory, int64(limit+200), policy)
		if policy == NoEviction {
			_, err := db.Set("slow", "v", SetOptions{})
			assert.ErrorIs(t, err, ErrOutOfMemory, "even for a key of the busy shard")
		}
		free()
	}
}

func TestExcessDoesNotPileUpWhenABusyShardHoldsAllThatCanGo(t *testing.T) {
	const limit = 20_000
	for _, test := range []struct {
		policy  Policy
		ttl     time.Duration
		allowed int
	}{{AllKeysLRU, 0, 100}, {VolatileLRU, time.Hour, 100}, {VolatileLRU, 0, 1}} {
		db := newDB(t, Options{MaxMemory: limit, Policy: test.policy})
		set(t, db, "slow", strings.Repeat("v", limit), SetOptions{TTL: time.Hour})
		free, before, allowed := occupy(db, "slow"), db.Stats().Memory, 0
		keys := keysApartFrom(db, "slow", 100)
		for _, key := range keys {
			if done, _ := db.Set(key, "v", SetOptions{TTL: test.ttl}); done {
				allowed++
			}
		}
		assert.Equal(t, test.allowed, allowed, test)
		assert.Less(t, db.Stats().Memory, before+200, test)
		free()
		require.NoError(t, push(db, "after", "v"))
		assert.False(t, db.Exists("slow"))
	}
}

func TestWorkThatWaitsForABusyShardHoldsUpNoOther(t *testing.T) {
	for name, work := range map[string]func(db *DB, others []string, file io.Reader){
		"Transact":    func(db *DB, others []string, _ io.Reader) { db.Delete(append([]string{"slow"}, others...)...) },
		"TransactAll": func(db *DB, _ []string, _ io.Reader) { _ = db.TransactAll(func(*Tx) error { return nil }) },
		"Clear":       func(db *DB, _ []string, _ io.Reader) { db.Clear() },
		"Save":        func(db *DB, _ []string, _ io.Reader) { _ = db.Save(io.Discard) },
		"Load":        func(db *DB, _ []string, file io.Reader) { _ = db.Load(file, LoadOptions{}) },
		"Configure":   func(db *DB, _ []string, _ io.Reader) { _ = db.Configure(func(o *Options) { o.MaxMemory = 1 }) },
	} {
		t.Run(name, func(t *testing.T) {
			db := newDB(t, Options{Policy: AllKeysLRU})
			set(t, db, "slow", "v", SetOptions{})
			others, file := keysApartFrom(db, "slow", 200), saved(t, db)
			free := occupy(db, "slow")
			var waiting sync.WaitGroup
			waiting.Go(func() { work(db, others, file) })
			for range 10 {
				time.Sleep(time.Millisecond) // for the work to get as far as it can
				for _, key := range others {
					set(t, db, key, "v", SetOptions{})
				}
				assert.Positive(t, db.Stats().Memory)
			}
			free()
			waiting.Wait()
		})
	}
}

func TestCallbacksThatTakeTurnsNeitherStarveATransactionNorStallOtherShards(t *testing.T) {
	db := newDB(t, Options{})
	byShard := make([]string, db.store.Shards())
	for _, key := range numbered("key:", 100*len(byShard)) {
		byShard[db.store.ShardOf(key)] = key
	}
	others, slow := byShard[:len(byShard)-2], byShard[len(byShard)-2:]
	free, done := occupy(db, slow[0]), make(chan struct{})
	go func() { defer close(done); db.Delete(byShard...) }()
	for turn := 1; ; turn++ {
		// The next callback starts before this one ends, unless the transaction has its shard.
		entered := make(chan func())
		go func() { entered <- occupy(db, slow[turn%2]) }()
		time.Sleep(20 * time.Millisecond) // for the transaction to get as far as it can
		for _, key := range others {
			set(t, db, key, "v", SetOptions{})
		}
		free()
		free = <-entered
		select {
		case <-done:
			free()
			return
		default:
		}
	}
}

func TestKeysExpireBesideABusyShard(t *testing.T) {
	db := newDB(t, Options{})
	defer occupy(db, "slow")()
	for _, key := range keysApartFrom(db, "slow", 100) {
		set(t, db, key, "v", SetOptions{TTL: time.Millisecond})
	}
	for db.Len() > 0 {
		time.Sleep(10 * time.Millisecond)
	}
	assert.EqualValues(t, 100, db.Stats().Expirations)
}

func TestContextEndsAWaitForABusyShard(t *testing.T) {
	db := newDB(t, Options{MaxMemory: 1})
	set(t, db, "slow", "memory is now full", SetOptions{})
	apart, beside := keysApartFrom(db, "slow", 1)[0], keyBeside(db, "slow")

	ctx, cancel := context.WithCancel(t.Context())
	left := make(chan error)
	go func() { _, _, err := db.BlockingPop(ctx, object.Front, beside); left <- err }()
	waitForLine(db, beside, 1)
	defer occupy(db, "slow")()
	cancel()
	require.ErrorIs(t, <-left, context.Canceled, "one that was in line before")

	for _, keys := range [][]string{{apart}, {beside}, {apart, beside}} {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		_, _, err := db.BlockingPop(ctx, object.Front, keys...)
		cancel()
		assert.ErrorIs(t, err, context.DeadlineExceeded, keys)
	}
}

// A slowKeeper stands for the encoding of a huge key.
type slowKeeper struct {
	*saver
	entered, leave chan struct{}
}

func (k slowKeeper) Copy(shard int, item keystore.Item) {
	if item.Key == "huge" {
		close(k.entered)
		<-k.leave
	}
	k.saver.Copy(shard, item)
}

func TestEncodingOneKeyForASaveHoldsUpOnlyItsShard(t *testing.T) {
	db := newDB(t, Options{})
	others := keysApartFrom(db, "huge", 64)
	for _, key := range append([]string{"huge"}, others...) {
		require.NoError(t, push(db, key, "old"))
	}
	keeper := slowKeeper{db.newSaver(io.Discard), make(chan struct{}), make(chan struct{})}
	snapshot := db.store.Snapshot(keeper)
	var writer sync.WaitGroup
	writer.Go(func() { assert.NoError(t, push(db, "huge", "new")) })
	<-keeper.entered
	for _, key := range others {
		require.NoError(t, push(db, key, "new"))
	}
	close(keeper.leave)
	writer.Wait()
	snapshot.Close()
}

func TestRemovingALargeKeyDuringASaveCopiesNothing(t *testing.T) {
	for name, remove := range map[string]func(*DB){
		"Clear":  (*DB).Clear,
		"Delete": func(db *DB) { db.Delete("large", "other") },
		"Set":    func(db *DB) { _, _ = db.Set("large", "v", SetOptions{}) },
		"evict":  func(db *DB) { _ = db.Configure(func(o *Options) { o.MaxMemory = 1 }) },
	} {
		db := newDB(t, Options{Policy: AllKeysLRU})
		require.NoError(t, Update(db, "large", func(s *object.Set) error {
			for _, member := range numbered("member:", 50_000) {
				s.Insert(member)
			}
			return nil
		}))
		want := contents(db)
		var file bytes.Buffer
		s := db.newSaver(&file)
		snapshot := db.store.Snapshot(s)
		assert.Less(t, testkit.Allocated(func() { remove(db) }), int64(200_000), name)
		require.NoError(t, s.write(snapshot))
		assert.Equal(t, want, contents(loaded(t, &file)), name)
	}
}
