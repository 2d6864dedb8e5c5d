package keyspace_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/stream"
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

// One transaction creates the hash and sets its TTL, so no other goroutine sees the hash
// without a TTL.
func ExampleTx() {
	db, _ := keyspace.New(keyspace.Options{})
	db.Transact([]string{"session"}, func(tx *keyspace.Tx) error {
		return keyspace.Update(tx, "session", func(h *object.Hash) error {
			h.Set("user", "ann")
			tx.Expire("session", time.Hour)
			return nil
		})
	})
	ttl, _ := db.TTL("session")
	fmt.Println(ttl.Round(time.Hour))
	// Output:
	// 1h0m0s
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

func ExampleDB_Save() {
	db, _ := keyspace.New(keyspace.Options{})
	db.Set("session", "ann", keyspace.SetOptions{TTL: time.Hour})
	var file bytes.Buffer
	db.Save(&file)

	restarted, _ := keyspace.New(keyspace.Options{})
	fmt.Println(restarted.Load(&file, keyspace.LoadOptions{}))
	user, _, _ := restarted.Get("session")
	ttl, _ := restarted.TTL("session")
	fmt.Println(user, ttl.Round(time.Hour))
	// Output:
	// <nil>
	// ann 1h0m0s
}

// Under a volatile policy, only keys with a TTL are evicted.
func Example_maxMemory() {
	db, _ := keyspace.New(keyspace.Options{MaxMemory: 50_000, Policy: keyspace.VolatileLRU})
	db.Set("settings", "dark", keyspace.SetOptions{})
	for i := range 10_000 {
		db.Set(fmt.Sprint("page:", i), "...", keyspace.SetOptions{TTL: time.Hour})
	}
	fmt.Println("most pages evicted:", db.Stats().Evictions > 9000)
	fmt.Println("settings kept:", db.Exists("settings"))
	// Output:
	// most pages evicted: true
	// settings kept: true
}

// A new key exists only after its first write, so the TTL must come second.
func ExampleDB_Expire() {
	db, _ := keyspace.New(keyspace.Options{})
	fmt.Println("before the write:", db.Expire("cart", time.Hour))
	keyspace.Update(db, "cart", func(h *object.Hash) error {
		h.Set("apples", "3")
		return nil
	})
	fmt.Println("after the write:", db.Expire("cart", time.Hour))
	// Output:
	// before the write: false
	// after the write: true
}

// A job stays in a second list while it is worked on, so it is not lost if its worker dies.
func ExampleDB_BlockingMove() {
	db, _ := keyspace.New(keyspace.Options{})
	go keyspace.Update(db, "jobs", func(l *object.List) error {
		l.PushBack("resize")
		return nil
	})
	job, _ := db.BlockingMove(context.Background(), "jobs", "working", object.Front, object.Back)
	fmt.Println(job, db.Exists("jobs"), db.Exists("working"))

	keyspace.Shrink(db, "working", func(l *object.List) error {
		l.Remove(job, 1)
		return nil
	})
	fmt.Println(db.Len())
	// Output:
	// resize false true
	// 0
}

func ExampleDB_BlockingPopMin() {
	db, _ := keyspace.New(keyspace.Options{})
	keyspace.Update(db, "tasks", func(z *object.ZSet) error {
		z.Add("later", 9)
		z.Add("soon", 2)
		z.Add("now", 1)
		return nil
	})
	fmt.Println(db.BlockingPopMin(context.Background(), 2, "tasks"))
	// Output:
	// tasks [{now 1} {soon 2}] <nil>
}

// A worker dies before it acknowledges a job. The job stays pending, and another worker
// claims it once it has been idle for long enough.
func ExampleDB_BlockingReadGroup() {
	db, _ := keyspace.New(keyspace.Options{})
	keyspace.Update(db, "jobs", func(s *object.Stream) error {
		_, err := s.CreateGroup("workers", stream.ID{})
		return err
	})
	withWorkers := func(use func(stream.Group)) {
		keyspace.Update(db, "jobs", func(s *object.Stream) error {
			workers, _ := s.Group("workers")
			use(workers)
			return nil
		})
	}

	died := make(chan struct{})
	go func() {
		defer close(died)
		found, _ := db.BlockingReadGroup(context.Background(), "workers", "ann", stream.ReadOptions{Count: 1}, "jobs")
		fmt.Println("ann takes", found[0].Messages[0].Fields, "and dies")
	}()
	keyspace.Update(db, "jobs", func(s *object.Stream) error {
		_, err := s.Add("task", "resize")
		return err
	})
	<-died

	time.Sleep(20 * time.Millisecond)
	var claimed []stream.Message
	withWorkers(func(g stream.Group) {
		claimed = g.AutoClaim("bob", stream.AutoClaimOptions{MinIdle: 10 * time.Millisecond}).Messages
	})
	fmt.Println("bob claims", claimed[0].Fields) // bob does the work here, outside the callback
	withWorkers(func(g stream.Group) {
		g.Ack(claimed[0].ID)
		fmt.Println("pending:", g.PendingLen())
	})
	// Output:
	// ann takes [task resize] and dies
	// bob claims [task resize]
	// pending: 0
}

// The slow work is done without a lock. Its result is discarded if the input has changed
// in the meantime.
func ExampleWatch() {
	db, _ := keyspace.New(keyspace.Options{})
	db.Set("text", "first draft", keyspace.SetOptions{})
	for attempt := 1; ; attempt++ {
		w := db.Watch("text")
		text, _, _ := db.Get("text")
		rendered := strings.ToUpper(text)
		if attempt == 1 {
			db.Set("text", "second draft", keyspace.SetOptions{}) // as another goroutine might
		}
		err := w.Transact([]string{"page"}, func(tx *keyspace.Tx) error {
			_, err := tx.Set("page", rendered, keyspace.SetOptions{})
			return err
		})
		w.Close()
		if fmt.Println(rendered, err); !errors.Is(err, keyspace.ErrChanged) {
			break
		}
	}
	// Output:
	// FIRST DRAFT keyspace: a watched key has changed
	// SECOND DRAFT <nil>
}
