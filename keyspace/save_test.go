package keyspace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/internal/testkit/objects"
	"github.com/redisds/redisds/object"
)

// contents lists each key's object, and then its deadline if it has one.
func contents(db *DB) map[string][]string {
	all := map[string][]string{}
	for key := range db.Keys("*") {
		db.Inspect(key, func(info Info) { all[key] = objects.Contents(info.Object) })
		if deadline, _ := db.Deadline(key); !deadline.IsZero() {
			all[key] = append(all[key], deadline.UTC().Format(time.RFC3339Nano))
		}
	}
	return all
}

func saved(t require.TestingT, db *DB) *bytes.Buffer {
	var file bytes.Buffer
	require.NoError(t, db.Save(&file))
	return &file
}

func loaded(t require.TestingT, file io.Reader) *DB {
	db, err := New(Options{})
	require.NoError(t, err)
	require.NoError(t, db.Load(file, LoadOptions{}))
	require.NoError(t, db.store.Validate())
	return db
}

// A hookedFile calls its hook before each write.
type hookedFile struct {
	bytes.Buffer
	hook func() error
}

func (f *hookedFile) Write(p []byte) (int, error) {
	if err := f.hook(); err != nil {
		return 0, err
	}
	return f.Buffer.Write(p)
}

func distantDeadline() time.Time { return time.Date(2200, 1, 2, 3, 4, 5, 6e6, time.UTC) }

// anyWrite draws one of the ways in which a key can change or go.
func anyWrite(db *DB) *rapid.Generator[func()] {
	keys := rapid.Map(rapid.IntRange(0, 199), strconv.Itoa)
	return rapid.Custom(func(t *rapid.T) func() {
		key, other, o := keys.Draw(t, "key"), keys.Draw(t, "other"), objects.Object().Draw(t, "object")
		// Errors, such as a wrong type, only mean that nothing changed.
		return rapid.SampledFrom([]func(){
			func() { _ = db.Put(key, o) },
			func() { _ = push(db, key, "x") },
			func() { _ = Shrink(db, key, func(l *object.List) error { l.PopFront(); return nil }) },
			func() { db.Delete(key, other) },
			func() { _, _ = db.Rename(key, other, true) },
			func() { _, _ = db.Rename(key, "new"+other, true) },
			func() { _, _ = db.Copy(key, other, true) },
			func() { db.ExpireAt(key, distantDeadline()) },
			func() { db.Expire(key, 0) },
			func() { db.Persist(key) },
			func() { _ = db.TransactAll(func(tx *Tx) error { return push(tx, key, "y") }) },
			func() { _ = db.Load(fileWith(t, key, o), LoadOptions{}) },
			func() { _ = db.Configure(func(o *Options) { o.MaxMemory, o.Policy = 20_000, AllKeysRandom }) },
			db.Clear,
		}).Draw(t, "write")
	})
}

func fileWith(t require.TestingT, key string, o object.Object) io.Reader {
	db, err := New(Options{})
	require.NoError(t, errors.Join(err, db.Put(key, o)))
	return saved(t, db)
}

// The writes are made from inside the file's Write, so they also show that a save
// holds no lock while it waits for its writer.
func TestSaveWritesOneInstantWhateverChangesMeanwhile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		db, err := New(Options{})
		require.NoError(t, err)
		for i := range 200 {
			require.NoError(t, push(db, strconv.Itoa(i), "a", strconv.Itoa(i)))
		}
		for range 3 {
			want := contents(db)
			writes, stalls := rapid.SliceOfN(anyWrite(db), 1, 20).Draw(t, "writes"), 0
			file := &hookedFile{hook: func() error {
				if stalls++; stalls == 1 {
					for _, write := range writes {
						write()
					}
				}
				return nil
			}}
			require.NoError(t, db.Save(file))
			if got := contents(loaded(t, file)); !maps.EqualFunc(want, got, slices.Equal) {
				testkit.Same(t, want, got)
			}
			require.NoError(t, db.store.Validate())
		}
	})
}

func TestSavesDuringTransfersKeepTheTotal(t *testing.T) {
	const accounts, balance = 3000, 100
	db := newDB(t, Options{})
	for i := range accounts {
		set(t, db, fmt.Sprint("account:", i), strconv.Itoa(balance), SetOptions{})
	}
	var done atomic.Bool
	var movers, savers sync.WaitGroup
	for mover := range 3 {
		movers.Go(func() {
			for i := mover; !done.Load(); i += 7 {
				from, to := fmt.Sprint("account:", i%accounts), fmt.Sprint("account:", i*31%accounts)
				assert.NoError(t, db.Transact([]string{from, to}, func(tx *Tx) error {
					_, taken := tx.IncrBy(from, -1)
					_, given := tx.IncrBy(to, 1)
					return errors.Join(taken, given)
				}))
			}
		})
	}
	files := make([]bytes.Buffer, 10)
	for i := range files {
		savers.Go(func() { assert.NoError(t, db.Save(&files[i])) })
	}
	savers.Wait()
	done.Store(true)
	movers.Wait()

	for i := range files {
		total := 0
		for _, account := range contents(loaded(t, &files[i])) {
			n, err := strconv.Atoi(account[1])
			require.NoError(t, err)
			total += n
		}
		assert.Equal(t, accounts*balance, total)
	}
}

func TestFailedSaveLeavesTheNextOneWhole(t *testing.T) {
	db, full := newDB(t, Options{}), errors.New("disk full")
	for i := range 20_000 {
		set(t, db, fmt.Sprint("key:", i), "a short value", SetOptions{})
	}
	for failAt := range 4 {
		writes := 0
		require.ErrorIs(t, db.Save(&hookedFile{hook: func() error {
			if writes++; writes > failAt {
				return full
			}
			return nil
		}}), full)
	}
	assert.Equal(t, db.Len(), loaded(t, saved(t, db)).Len())
}
