package command_test

import (
	"fmt"

	"github.com/redisds/redisds/command"
	"github.com/redisds/redisds/keyspace"
)

func ExampleDo() {
	db, _ := keyspace.New(keyspace.Options{})
	fmt.Println(command.Do(db, "ZADD", "board", "10", "ann", "25", "bob"))
	fmt.Println(command.Do(db, "ZRANGE", "board", "0", "-1", "REV", "WITHSCORES"))
	fmt.Println(command.Do(db, "GET", "board"))
	// Output:
	// 2 <nil>
	// [bob 25 ann 10] <nil>
	// <nil> WRONGTYPE Operation against a key holding the wrong kind of value
}

// A set stays an intset until a member that is not an integer is added.
func Example_encoding() {
	db, _ := keyspace.New(keyspace.Options{})
	for _, member := range []string{"1", "2", "three"} {
		command.Do(db, "SADD", "s", member)
		encoding, _ := command.Do(db, "OBJECT", "ENCODING", "s")
		fmt.Println(member, encoding)
	}
	// Output:
	// 1 intset
	// 2 intset
	// three hashtable
}

func ExampleStatus() {
	db, _ := keyspace.New(keyspace.Options{})
	for _, args := range [][]string{{"SET", "k", "OK"}, {"GET", "k"}, {"STRLEN", "k"}, {"GET", "missing"}} {
		reply, _ := command.Do(db, args...)
		fmt.Printf("%T %[1]v\n", reply)
	}
	// Output:
	// command.Status OK
	// string OK
	// int64 2
	// <nil> <nil>
}
