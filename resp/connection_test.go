package resp

import (
	"bufio"
	"context"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/internal/testkit"
	"github.com/redisds/redisds/keyspace"
)

func TestPipelineMayBeWrittenWholeBeforeAnyReplyIsRead(t *testing.T) {
	const depth = 20_000
	bothWays(t, func(t *testing.T, _ *keyspace.DB, connect func() *peer) {
		p, value := connect(), strings.Repeat("v", 100)
		p.send(append([]string{"BLPOP q 0"}, slices.Repeat([]string{"ECHO " + value}, depth)...)...)
		connect().play("RPUSH q go")
		assert.Equal(t, "*2 $q $go", p.receive())
		for range depth {
			require.Equal(t, "$"+value, p.receive())
		}
	})
}

func TestLargeValueAndPlainLines(t *testing.T) {
	bothWays(t, func(t *testing.T, _ *keyspace.DB, connect func() *peer) {
		p := connect()
		for _, size := range []int{16<<10 - 2, 16<<10 - 1, 16 << 10, 1 << 20} {
			value := strings.Repeat("0123456789", size/10+1)[:size]
			assert.Equal(t, "$"+value, p.do("ECHO "+value))
		}
		_, err := io.WriteString(p, "\r\n*0\r\nset k 'a b'\nget k\r\n")
		require.NoError(t, err)
		assert.Equal(t, []string{"+OK", "$a b"}, []string{p.receive(), p.receive()})
	})
}

func TestCommandsThatWereSentStillRunAfterAClose(t *testing.T) {
	bothWays(t, func(t *testing.T, db *keyspace.DB, connect func() *peer) {
		p := connect()
		p.send("SET a 1", "WATCH a", "MULTI", "SET b 2")
		require.NoError(t, p.Close())
		synctest.Wait()
		assert.Equal(t, []string{"a"}, slices.Collect(db.Keys("*")))
	})
}

func TestDeadlinesAndClosing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db := newDB(t)
		conn, err := Dialer(db)(t.Context(), "tcp", "anywhere:6379")
		require.NoError(t, err)
		p := newPeer(t, conn)
		p.send("BLPOP q 0")
		require.NoError(t, p.SetDeadline(time.Now().Add(time.Hour)))
		time.AfterFunc(time.Second, func() { _ = p.SetReadDeadline(time.Now().Add(time.Second)) })
		start := time.Now()
		_, err = p.Read(make([]byte, 1))
		require.ErrorIs(t, err, os.ErrDeadlineExceeded)
		assert.True(t, err.(net.Error).Timeout()) //nolint:errorlint // as clients do
		assert.Equal(t, 2*time.Second, time.Since(start))

		require.NoError(t, p.SetWriteDeadline(time.Now()))
		_, err = p.Write([]byte("PING\r\n"))
		require.ErrorIs(t, err, os.ErrDeadlineExceeded)

		require.NoError(t, p.SetDeadline(time.Time{}))
		time.AfterFunc(time.Second, func() { _ = p.Close() })
		_, err = p.Read(make([]byte, 1))
		require.ErrorIs(t, err, net.ErrClosed)
		_, err = p.Write([]byte("PING\r\n"))
		require.ErrorIs(t, err, net.ErrClosed)

		ended, cancel := context.WithCancel(t.Context())
		cancel()
		_, err = Dialer(db)(ended, "", "")
		assert.ErrorIs(t, err, context.Canceled)
	})
}

func TestClosedConnectionSaysSoEvenIfTheSessionEndedFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		conn, err := Dialer(newDB(t))(t.Context(), "", "")
		require.NoError(t, err)
		assert.Equal(t, "+OK", newPeer(t, conn).do("QUIT"))
		synctest.Wait()
		_, err = conn.Read(make([]byte, 1))
		require.ErrorIs(t, err, io.EOF)

		require.NoError(t, conn.Close())
		_, err = conn.Read(make([]byte, 1))
		require.ErrorIs(t, err, net.ErrClosed)
		_, err = conn.Write([]byte("PING\r\n"))
		assert.ErrorIs(t, err, net.ErrClosed)
	})
}

func TestServeConnSaysWhyItEnded(t *testing.T) {
	for input, want := range map[string]string{
		"QUIT\r\n": "", "PING\r\n": "deadline exceeded", "BLPOP q 0\r\n": "deadline exceeded", "*x\r\n": "Protocol error",
	} {
		synctest.Test(t, func(t *testing.T) {
			ours, theirs := net.Pipe()
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			go func() {
				_, _ = io.WriteString(theirs, input)
				_, _ = io.Copy(io.Discard, theirs)
			}()
			if err := ServeConn(ctx, newDB(t), ours); want == "" {
				assert.NoError(t, err)
			} else {
				assert.ErrorContains(t, err, want)
			}
		})
	}
}

func smallLimits() limits {
	return limits{argument: 100, request: 1000, line: 50, arguments: 20, queuedBytes: 500, queuedLen: 10, unread: 100_000}
}

func TestBreakingARuleGivesAnErrorAtOnceAndCloses(t *testing.T) {
	hundred := "$100\r\n" + strings.Repeat("x", 100) + lineEnd
	for input, want := range map[string]string{
		"*21\r\n":                   "invalid multibulk length; the limit is 20",
		"*99999999999999999999\r\n": "invalid multibulk length",
		"*1\r\n$101\r\n":            "invalid bulk length; the limit is 100",
		"*1\r\n$-1\r\n":             "invalid bulk length",
		"*1\r\n:1\r\n":              "expected '$', got ':'",
		"*1\r\n$1\r\nab\r\n":        "longer than its length",
		"get 'k\r\n":                "unbalanced quotes",
		"POST / HTTP/1.1\r\n":       "looks like HTTP",

		strings.Repeat("x", 20_000):                                               "too big inline request",
		"*20\r\n" + strings.Repeat(hundred, 10) + "$1\r\n":                        "too big request",
		"MULTI\r\n" + strings.Repeat("PING\r\n", 11):                              "too many commands",
		"WATCH a b c d e f g h i j k\r\n":                                         "too many commands and watched keys",
		"MULTI\r\n" + strings.Repeat(encoded("ECHO "+strings.Repeat("x", 99)), 4): "too big transaction",
	} {
		for _, connect := range []connector{inMemory, onPipe} {
			synctest.Test(t, func(t *testing.T) {
				p := connect(t, newDB(t), smallLimits())
				_, _ = io.WriteString(p, input)
				reply := p.receive()
				for strings.HasPrefix(reply, "+") {
					reply = p.receive()
				}
				assert.Regexp(t, "^-ERR Protocol error: ", reply)
				assert.Contains(t, reply, want)
				assert.Equal(t, "EOF", p.receive())
			})
		}
	}
}

func TestClientThatNeverReadsOrWritesBehindABlockIsCutOff(t *testing.T) {
	for first, want := range map[string]string{"PING": "unread replies", "BLPOP q 0": "behind a blocked command"} {
		synctest.Test(t, func(t *testing.T) {
			db := newDB(t)
			p := inMemory(t, db, smallLimits())
			p.send(first)
			var err error
			for i := 0; i < 1e5 && err == nil; i++ {
				_, err = io.WriteString(p, encoded("ECHO "+strings.Repeat("x", 99)))
			}
			assert.ErrorContains(t, err, want)
			assert.Contains(t, p.receive(), want)

			ours, theirs := net.Pipe()
			go func() {
				for _, err := io.WriteString(theirs, first+lineEnd); err == nil; {
					_, err = io.WriteString(theirs, "ECHO "+strings.Repeat("x", 40)+lineEnd)
					time.Sleep(time.Millisecond)
				}
			}()
			assert.ErrorContains(t, serveConn(t.Context(), db, ours, smallLimits()), want)
			time.Sleep(time.Second)
		})
	}
}

func TestDeclaredLengthAllocatesNothing(t *testing.T) {
	p := parser{in: bufio.NewReader(strings.NewReader("*1000000\r\n$500000000\r\nonly this")), limits: standardLimits()}
	assert.Less(t, testkit.Allocated(func() {
		_, err := p.next()
		assert.ErrorIs(t, err, io.EOF)
	}), int64(10_000))
}

// Whatever parses must parse again the same once it is encoded, however its bytes are split.
func FuzzParser(f *testing.F) {
	for _, seed := range []string{encoded("SET k v") + encoded(`GET ""`), "get 'a b'\r\n\n*0\r\n*-1\r\nping\n", "*2\r\n$20\r\n01234567890123456789\r\n$0\r\n\r\n", "*1\r\n$01\r\na\r\n", "*1\r\n$1\na\r\n*1\r\n$2\r\n\r\n\r\n"} {
		f.Add([]byte(seed))
	}
	parseAll := func(r io.Reader, size int, limits limits) (requests [][]string, err error) {
		for p := (parser{in: bufio.NewReaderSize(r, size), limits: limits}); ; {
			args, err := p.next()
			if err != nil {
				return requests, err
			}
			requests = append(requests, slices.Clone(args))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, _ := parseAll(strings.NewReader(string(data)), 4096, smallLimits())
		split, _ := parseAll(iotest.OneByteReader(strings.NewReader(string(data))), 16, smallLimits())
		require.Equal(t, whole, split)

		e := encoder{out: newQueue(0), limit: 1 << 30}
		for _, args := range whole {
			e.header('*', int64(len(args)))
			for _, arg := range args {
				e.reply(arg)
			}
		}
		e.flush()
		e.out.finish(net.ErrClosed)
		again, err := parseAll(e.out, 64, standardLimits())
		require.ErrorIs(t, err, io.EOF)
		require.Equal(t, whole, again)
	})
}
