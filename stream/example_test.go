package stream_test

import (
	"fmt"
	"os"
	"time"

	"github.com/redisds/redisds/stream"
)

func Example() {
	var log stream.Stream
	log.SetClock(func() time.Time { return time.UnixMilli(1700000000000) }) // so that the output is fixed
	first, _ := log.Add("user", "ann", "action", "login")
	log.Add("user", "bob", "action", "login")
	log.Add("user", "ann", "action", "logout")

	for _, m := range log.After(first, 10) {
		fmt.Println(m.ID, m.Fields)
	}
	// Output:
	// 1700000000000-1 [user bob action login]
	// 1700000000000-2 [user ann action logout]
}

// An entry with the same field names as the master entry stores only its values. Each ID
// is stored as the difference from the node's ID. Delete only sets a flag, unless it
// deletes the node's last live entry.
func Example_nodes() {
	var log stream.Stream
	log.SetOptions(stream.Options{NodeMaxEntries: 3})
	log.AddAt(1000, "user", "ann")
	log.AddAt(1000, "user", "bob")
	log.AddAt(1007, "error", "timeout")
	log.AddAt(1009, "user", "cy")
	log.Delete(stream.ID{Millis: 1000, Seq: 1})
	log.Dump(os.Stdout)
	// Output:
	// stream len=3 nodes=2 last=1009-0
	// node 1000-0: live=2 deleted=1 bytes=73
	//   master                "user"
	//   +0,0     same         "ann"
	//   +0,1     same deleted "bob"
	//   +7,0                  "error" "timeout"
	// node 1009-0: live=1 deleted=0 bytes=33
	//   master                "user"
	//   +0,0     same         "cy"
}

// A worker dies before it acknowledges a job. The job stays pending, and once it has been
// idle for a minute another worker claims it.
func Example_claim() {
	var jobs stream.Stream
	now := time.UnixMilli(1000)
	jobs.SetClock(func() time.Time { return now })
	workers, _ := jobs.CreateGroup("workers", stream.ID{})
	jobs.Add("task", "resize")

	fmt.Println("ann takes", workers.Read("ann", stream.ReadOptions{Count: 1})) // ann never acknowledges it
	fmt.Println("bob takes", workers.Read("bob", stream.ReadOptions{Count: 1}))

	stale := stream.AutoClaimOptions{MinIdle: time.Minute}
	fmt.Println("bob claims", workers.AutoClaim("bob", stale).Messages)
	now = now.Add(time.Minute)
	claimed := workers.AutoClaim("bob", stale).Messages
	fmt.Println("bob claims", claimed)

	for p := range workers.Pending(stream.ID{}, stream.MaxID()) {
		fmt.Println(p.ID, "is with", p.Consumer, "after", p.Deliveries, "deliveries")
	}
	workers.Ack(claimed[0].ID)
	fmt.Println("pending:", workers.PendingLen())
	// Output:
	// ann takes [{1000-0 [task resize]}]
	// bob takes []
	// bob claims []
	// bob claims [{1000-0 [task resize]}]
	// 1000-0 is with bob after 2 deliveries
	// pending: 0
}

// A range yields views of the entries, so reading them copies nothing.
func ExampleStream_RangeBackward() {
	var log stream.Stream
	for i, reading := range []string{"19", "21", "22", "20"} {
		log.AddAt(uint64(i+1)*1000, "celsius", reading)
	}
	for e := range log.RangeBackward(stream.ID{Millis: 2000}, stream.ID{Millis: 3000}) {
		for field, value := range e.Fields() {
			degrees, _ := value.Int()
			fmt.Println(e.ID, field, degrees)
		}
	}
	// Output:
	// 3000-0 celsius 22
	// 2000-0 celsius 21
}

func ExampleStream_TrimToLen() {
	var log stream.Stream
	for range 250 {
		log.Add("event", "tick")
	}
	log.TrimToLen(120, stream.TrimOptions{Approximate: true}) // a node holds 100
	fmt.Println(log.Len())
	log.TrimToLen(120, stream.TrimOptions{})
	fmt.Println(log.Len())
	// Output:
	// 150
	// 120
}
