package resp_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"net"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/resp"
)

// Normally you pass the function to a client library: redis.Options{Dialer:
// resp.Dialer(db)}. This example shows the bytes that such a client would send and
// receive.
func ExampleDialer() {
	db, _ := keyspace.New(keyspace.Options{})
	conn, _ := resp.Dialer(db)(context.Background(), "", "")
	defer conn.Close()

	io.WriteString(conn, "*3\r\n$3\r\nSET\r\n$4\r\nname\r\n$3\r\nann\r\n"+"GET name\r\n"+"QUIT\r\n")
	replies, _ := io.ReadAll(conn)
	fmt.Printf("%q\n", replies)
	fmt.Println(db.Get("name"))
	// Output:
	// "+OK\r\n$3\r\nann\r\n+OK\r\n"
	// ann true <nil>
}

// A port on loopback lets you look into a running program with redis-cli.
func ExampleServeConn() {
	db, _ := keyspace.New(keyspace.Options{})
	ctx, stop := context.WithCancel(context.Background())
	defer stop()

	listener, err := net.Listen("tcp", "127.0.0.1:0") // never a public address: there is no authentication
	if err != nil {
		log.Print(err)
		return
	}
	defer listener.Close()
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go resp.ServeConn(ctx, db, conn)
		}
	}()

	conn, _ := net.Dial("tcp", listener.Addr().String())
	defer conn.Close()
	io.WriteString(conn, "INCR hits\r\nQUIT\r\n")
	replies, _ := io.ReadAll(conn)
	fmt.Printf("%q\n", replies)
	// Output:
	// ":1\r\n+OK\r\n"
}
