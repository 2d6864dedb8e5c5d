package stream

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// An ID identifies an entry. The zero ID is less than the ID of every entry.
type ID struct {
	Millis uint64 // Unix time in milliseconds, unless the caller chooses the IDs
	Seq    uint64 // distinguishes entries with the same Millis
}

// MaxID returns the last possible ID.
func MaxID() ID { return ID{math.MaxUint64, math.MaxUint64} }

// ParseID parses an ID in the form that [ID.String] returns, or a number of milliseconds
// alone. It fails with [ErrID].
func ParseID(text string) (ID, error) {
	before, after, hasSeq := strings.Cut(text, "-")
	if !hasSeq {
		after = "0"
	}
	millis, err := strconv.ParseUint(before, 10, 64)
	seq, seqErr := strconv.ParseUint(after, 10, 64)
	if err != nil || seqErr != nil {
		return ID{}, fmt.Errorf("%w: %.50q is not milliseconds, a dash and a number", ErrID, text)
	}
	return ID{millis, seq}, nil
}

// String returns the two numbers with a dash between, as in 1700000000000-3.
func (id ID) String() string {
	text := strconv.AppendUint(make([]byte, 0, 41), id.Millis, 10)
	return string(strconv.AppendUint(append(text, '-'), id.Seq, 10))
}

// Compare orders id and other, and returns -1, 0 or +1.
func (id ID) Compare(other ID) int {
	return cmp.Or(cmp.Compare(id.Millis, other.Millis), cmp.Compare(id.Seq, other.Seq))
}

func (id ID) before(other ID) bool {
	return id.Millis < other.Millis || id.Millis == other.Millis && id.Seq < other.Seq
}

// Next returns the least ID after id, or false if id is the last possible.
func (id ID) Next() (ID, bool) {
	if id.Seq == math.MaxUint64 {
		return ID{id.Millis + 1, 0}, id.Millis < math.MaxUint64
	}
	return ID{id.Millis, id.Seq + 1}, true
}

// Prev returns the greatest ID before id, or false if id is zero.
func (id ID) Prev() (ID, bool) {
	if id.Seq == 0 {
		return ID{id.Millis - 1, math.MaxUint64}, id.Millis > 0
	}
	return ID{id.Millis, id.Seq - 1}, true
}

// A key is an ID in a radix tree. Big-endian bytes sort as the numbers do.
type key [16]byte

func (id ID) key() (k key) {
	binary.BigEndian.PutUint64(k[:], id.Millis)
	binary.BigEndian.PutUint64(k[8:], id.Seq)
	return k
}
