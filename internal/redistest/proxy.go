package redistest

import (
	"net"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// A Direction is the way that bytes pass through a proxy.
type Direction int

// The directions.
const (
	ToServer Direction = iota
	ToClient
)

// A Relay sees each chunk, of at most 16 KiB, before a proxy passes it on. It may
// delay the chunk, edit it in place, or return false to hang up. Calls can overlap.
type Relay func(direction Direction, chunk []byte) bool

// ProxyFor joins a free loopback port to addr for the length of a test, and returns
// that port's address.
func ProxyFor(t testing.TB, addr string, relay Relay) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	var running sync.WaitGroup
	t.Cleanup(func() {
		require.NoError(t, listener.Close())
		running.Wait()
	})
	running.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			server, err := net.Dial("tcp", addr)
			if err != nil {
				_ = client.Close() // that tells the client of the failure
				continue
			}
			running.Go(func() { forward(client, server, ToServer, relay) })
			running.Go(func() { forward(server, client, ToClient, relay) })
		}
	})
	return listener.Addr().String()
}

// forward closes both connections when either ends, so that the opposite direction ends
// too.
func forward(from, to net.Conn, direction Direction, relay Relay) {
	defer func() { _, _ = from.Close(), to.Close() }() // the opposite direction may have closed them
	chunk := make([]byte, 16<<10)
	if socket, ok := from.(*net.TCPConn); ok {
		_ = socket.SetReadBuffer(4 * len(chunk)) // the sender should feel a delay, where the system allows
	}
	for {
		n, err := from.Read(chunk)
		if err != nil || !relay(direction, chunk[:n]) {
			return
		}
		if _, err := to.Write(chunk[:n]); err != nil {
			return
		}
	}
}
