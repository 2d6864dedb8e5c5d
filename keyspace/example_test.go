package keyspace_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func ExampleUpdate() {
	db, _ := keyspace.New(keyspace.Options{})
	keyspace.Update(db, "user:1", func(h *object.Hash) error {
		h.Set("name", "ann")
		return nil
	})
	fmt.Println(db.Type("user:1"))
	fmt.Println(keyspace.View(db, "user:1", func(*object.List) error { return nil }))

	keyspace.Update(db, "user:1", func(h *object.Hash) error {
		h.Delete("name")
		return nil
	})
	fmt.Println(db.Exists("user:1"))
	// Output:
	// hash true
	// keyspace: key holds the wrong type of object
	// false
}

// There is no rollback, so the transfer checks before it writes.
func ExampleDB_Transact() {
	db, _ := keyspace.New(keyspace.Options{})
	db.IncrBy("ann", 50)
	transfer := func(tx *keyspace.Tx) error {
		if balance, _ := tx.IncrBy("ann", 0); balance < 30 {
			return errors.New("not enough")
		}
		tx.IncrBy("ann", -30)
		tx.IncrBy("bob", 30)
		return nil
	}
	fmt.Println(db.Transact([]string{"ann", "bob"}, transfer))
	fmt.Println(db.Transact([]string{"ann", "bob"}, transfer))
	fmt.Println(db.Get("ann"))
	// Output:
	// <nil>
	// not enough
	// 20 true <nil>
}

func ExampleDB_BlockingPop() {
	db, _ := keyspace.New(keyspace.Options{})
	go keyspace.Update(db, "jobs", func(l *object.List) error {
		l.PushBack("resize")
		return nil
	})
	fmt.Println(db.BlockingPop(context.Background(), object.Front, "urgent", "jobs"))
	// Output:
	// jobs resize <nil>
}
