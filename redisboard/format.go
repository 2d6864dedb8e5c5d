package redisboard

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"strconv"

	"github.com/redisds/redisds/zset"
)

const (
	doubleLen = 8
	recordLen = 2 * doubleLen // an arrival and a score

	// A double can hold every integer from -maxExact to maxExact exactly.
	maxExact = 1 << 53
)

// keyOf returns the name of one of a board's keys. A brace in the name may end the hash
// tag early, but it does so for all of the keys alike, and the tag is never empty. No part
// has a brace, so the last one marks the end of the name and no two boards share a key.
func keyOf(name, part string) string { return "{redisboard:" + name + "}:" + part }

// describeRules returns the text that is stored with a board, and that the script obeys.
func describeRules[M Member, S zset.Score](rules zset.LeaderboardOptions) string {
	scoring := [...]string{zset.KeepBest: "keep-best", zset.AddUp: "add-up", zset.KeepLatest: "keep-latest"}[rules.Scoring]
	order, ties := "highest-first", "first-come"
	if rules.LowestFirst {
		order = "lowest-first"
	}
	if rules.ShareTies {
		ties = "shared"
	}
	return fmt.Sprintf("scoring=%s order=%s ties=%s max-entries=%d members=%s scores=%s",
		scoring, order, ties, rules.MaxEntries, describeType[M](), describeType[S]())
}

// describeType names a type by its kind and size, so int is int64 on a 64-bit machine.
func describeType[T Member | zset.Score]() string {
	switch zero := reflect.Zero(reflect.TypeFor[T]()); {
	case zero.CanInt():
		return "int" + strconv.Itoa(zero.Type().Bits())
	case zero.CanUint():
		return "uint" + strconv.Itoa(zero.Type().Bits())
	default:
		return zero.Kind().String()
	}
}

// A codec converts members and scores to and from the bytes that the script works with.
type codec[M Member, S zset.Score] struct{}

func (codec[M, S]) encodeMember(member M) string {
	switch v := reflect.ValueOf(member); {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	default:
		return v.String()
	}
}

func (codec[M, S]) decodeMember(text string) (member M, err error) {
	switch v := reflect.ValueOf(&member).Elem(); {
	case v.CanInt():
		var n int64
		n, err = strconv.ParseInt(text, 10, v.Type().Bits())
		v.SetInt(n)
	case v.CanUint():
		var n uint64
		n, err = strconv.ParseUint(text, 10, v.Type().Bits())
		v.SetUint(n)
	default:
		v.SetString(text)
	}
	return member, err
}

// fits reports whether score is a float, or an integer of at most maxExact in size.
func (codec[M, S]) fits(score S) bool {
	isFloat, double := S(1)/2 != 0, float64(score)
	return isFloat || math.Abs(double) <= maxExact && S(double) == score
}

// encodeSubmission sends an integer that does not fit as an infinity. The script reports
// an overflow for it, and still returns the member's standing.
func (c codec[M, S]) encodeSubmission(member M, score S) string {
	double := float64(score)
	if !c.fits(score) {
		double = math.Inf(1)
	}
	return string(binary.BigEndian.AppendUint64(nil, math.Float64bits(double))) + c.encodeMember(member)
}

// decodeEntry returns the standing that an element of the sorted set holds, with no place.
func (c codec[M, S]) decodeEntry(entry string) (zset.Standing[M, S], error) {
	if len(entry) >= recordLen {
		if member, err := c.decodeMember(entry[recordLen:]); err == nil {
			return zset.Standing[M, S]{Member: member, Score: S(doubleAt(entry, 1))}, nil
		}
	}
	return zset.Standing[M, S]{}, fmt.Errorf("%w: %q is not an entry", zset.ErrCorrupt, entry)
}

// doubleAt returns the ith of the big-endian doubles that packed begins with.
func doubleAt(packed string, i int) float64 {
	return math.Float64frombits(binary.BigEndian.Uint64([]byte(packed[i*doubleLen:][:doubleLen])))
}
