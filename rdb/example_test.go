package rdb_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/rdb"
)

// A file is written and read a key at a time, so it may be larger than memory.
func Example() {
	var tags object.Set
	tags.Insert("go")
	tags.Insert("redis")
	token, _ := object.NewString("abc")

	var file bytes.Buffer
	w := rdb.NewWriter(&file, 2)
	w.Write(rdb.Record{Key: "tags", Object: &tags})
	w.Write(rdb.Record{Key: "token", Object: token, Deadline: time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC)})
	w.Close() // reports any earlier error too

	for r := rdb.NewReader(&file, nil); ; {
		record, err := r.Next()
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(record.Key, record.Object.Type(), record.Object.Len(), "expires:", !record.Deadline.IsZero())
	}
	// Output:
	// tags set 2 expires: false
	// token string 3 expires: true
	// EOF
}

// A compact value is stored as the bytes that it has in memory.
func ExampleMarshal() {
	var s object.Set
	s.Insert("1")
	s.Insert("2")
	payload := rdb.Marshal(&s)
	fmt.Printf("type     % x\nlength   % x\nintset   % x\nversion  % x\nCRC-64   % x\n",
		payload[:1], payload[1:2], payload[2:14], payload[14:16], payload[16:])

	payload[10]++
	_, err := rdb.Unmarshal(payload, nil)
	fmt.Println(err)
	// Output:
	// type     0b
	// length   0c
	// intset   02 00 00 00 02 00 00 00 01 00 02 00
	// version  09 00
	// CRC-64   bf 8b 69 7d 60 6d 43 9f
	// rdb: offset 24: corrupt data: wrong checksum
}

// A file that will hold a stream must say so in its version, before the first key.
func ExampleWriter_AllowStreams() {
	var events object.Stream
	events.Add("user", "ann")
	record := rdb.Record{Key: "events", Object: &events}

	var file bytes.Buffer
	fmt.Println(rdb.NewWriter(&file, 1).Write(record))

	w := rdb.NewWriter(&file, 1)
	w.AllowStreams()
	w.Write(record)
	fmt.Println(w.Close(), file.String()[:9])
	// Output:
	// rdb: a stream needs a file of version 10: call Writer.AllowStreams before the first record
	// <nil> REDIS0010
}

// An unsupported value is reported, and reading continues. Corrupt data ends the reading.
func ExampleError() {
	const file = "REDIS0009" +
		"\x07\x07profile\x81\x45\xe2\x52\x38\xdf\x91\x2c\x03\x00" + // a module's value
		"\x00\x04name\x03ann" +
		"\x00\x04city\x09Lis" // cut short

	for r := rdb.NewReader(strings.NewReader(file), nil); ; {
		record, err := r.Next()
		switch problem, _ := errors.AsType[*rdb.Error](err); {
		case err == nil:
			fmt.Println("read", record.Key)
		case errors.Is(err, io.EOF):
			return
		case problem.Skippable:
			fmt.Println("skipped", problem.Key, "-", problem.Err)
		default:
			fmt.Println(err)
			return
		}
	}
	// Output:
	// skipped profile - unsupported: a value of module ReJSON-RL
	// read name
	// rdb: offset 48, key "city": corrupt data: unexpected EOF
}
