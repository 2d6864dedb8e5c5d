package keyspace

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestClearMakesRoomInItsOwnTransaction(t *testing.T) {
	db := newDB(t, Options{})
	set(t, db, "old", "v", SetOptions{})
	require.NoError(t, db.Configure(func(o *Options) { o.MaxMemory = 1 }))
	assert.NoError(t, db.TransactAll(func(tx *Tx) error { tx.Clear(); return push(tx, "new", "v") }))
}

// To look at a key is to fetch its object, so one whose object stays nil was not looked at.
func TestRefusedWriteDoesNotLookAtEveryKeyOfItsTransaction(t *testing.T) {
	db, keys := newDB(t, Options{}), numbered("k", 10)
	for _, key := range keys {
		set(t, db, key, "v", SetOptions{})
	}
	require.NoError(t, db.Configure(func(o *Options) { o.MaxMemory = 1 }))
	require.NoError(t, db.Transact(keys, func(tx *Tx) error {
		for c := range tx.cells.all {
			c.held = nil
		}
		assert.ErrorIs(t, second(tx.Set(keys[0], "w", SetOptions{})), ErrOutOfMemory)
		for _, key := range keys[1:] {
			assert.Nil(t, tx.cells.get(key).held, key)
		}
		return nil
	}))
}
