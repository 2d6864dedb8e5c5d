package object

import (
	"errors"
	"io"
	"iter"
	"math/rand/v2"
	"strconv"

	"github.com/redisds/redisds/internal/footprint"
	"github.com/redisds/redisds/internal/pick"
	"github.com/redisds/redisds/ziplist"
)

// A Hash maps fields to values. The zero value is empty, with the default [Config].
type Hash struct {
	config *Config
	small  pairs
	large  *table[string] // nil until promoted
}

// NewHash returns an empty hash. The config may be nil.
func NewHash(config *Config) *Hash { return &Hash{config: config} }

// Encoding returns ziplist or hashtable.
func (h *Hash) Encoding() Encoding {
	if h.large != nil {
		return EncodingHashtable
	}
	return EncodingZiplist
}

// Len returns the number of fields in O(1), like HLEN.
func (h *Hash) Len() int {
	if h.large != nil {
		return h.large.Len()
	}
	return h.small.len()
}

// Get returns the value of field, if it is present, in O(n) or O(1), like HGET.
func (h *Hash) Get(field string) (string, bool) {
	if h.large != nil {
		return h.large.Peek(field)
	}
	if c, found := h.small.find(field); found {
		return c.Value(), true
	}
	return "", false
}

// AppendValue is like [Hash.Get], but appends the value to b instead of allocating a
// string.
func (h *Hash) AppendValue(b []byte, field string) ([]byte, bool) {
	if h.large != nil {
		value, found := h.large.Peek(field)
		return append(b, value...), found
	}
	if c, found := h.small.find(field); found {
		return c.Entry().AppendTo(b), true
	}
	return b, false
}

// Contains reports whether field is present, in O(n) or O(1), like HEXISTS.
func (h *Hash) Contains(field string) bool {
	if h.large != nil {
		return h.large.Contains(field)
	}
	_, found := h.small.find(field)
	return found
}

// Set stores value under field and reports whether the field is new, in O(n) or
// O(1), like HSET.
func (h *Hash) Set(field, value string) (added bool) {
	if h.large == nil {
		c := h.small.list.Cursor(0) // pairs.find, inlined: copying the cursor would be a tenth of Set's time
		found := c.Find(field, 2) && c.Next()
		fields := h.Len()
		if !found {
			fields++
		}
		switch {
		case !h.config.hashLimits().allow(&h.small.list, fields, field, value):
			h.promote()
		case found:
			size := h.small.list.Size()
			if must(c.Replace(value)); h.small.list.Size() < size {
				trim(&h.small.list)
			}
			return false
		default:
			h.small.insert(&c, field, value)
			return true
		}
	}
	// The dict keeps the key that it has, so only a new one needs copying.
	if !h.large.Contains(field) {
		field = h.large.text.keep(field)
	}
	old, replaced := h.large.Set(field, h.large.text.keep(value))
	h.large.text.drop(old)
	return !replaced
}

// Grow prepares h for n more fields. If they would exceed its limit, Grow promotes h now,
// which avoids filling a ziplist first. It panics if n is negative.
func (h *Hash) Grow(n int) {
	if outgrows(h.Len(), n, h.config.hashLimits().entries) && h.large == nil {
		h.promote()
	}
	if h.large != nil {
		h.large.Grow(n)
	}
}

func (h *Hash) promote() {
	h.large = newTable[string](h.config, h.Len())
	for field, value := range h.small.from(0) {
		h.Set(field.String(), value.String())
	}
	h.small = pairs{}
}

// SetIfAbsent is like [Hash.Set], but stores the value only if field is absent, like
// HSETNX.
func (h *Hash) SetIfAbsent(field, value string) (added bool) {
	return !h.Contains(field) && h.Set(field, value)
}

// IncrBy adds delta to the value of field, and returns the sum, like HINCRBY. A new field
// starts from 0. It fails with [ErrNotInteger] or [ErrOverflow].
func (h *Hash) IncrBy(field string, delta int64) (int64, error) {
	sum, err := addInt(h.numberAt(field), delta)
	if err == nil {
		h.Set(field, strconv.FormatInt(sum, 10))
	}
	return sum, err
}

// IncrByFloat is [String.IncrByFloat] for the value of field, like HINCRBYFLOAT.
func (h *Hash) IncrByFloat(field string, delta float64) (float64, error) {
	return viaDecimal(delta, func(delta string) (string, error) { return h.IncrByDecimal(field, delta) })
}

// IncrByDecimal is [String.IncrByDecimal] for the value of field.
func (h *Hash) IncrByDecimal(field, delta string) (string, error) {
	sum, err := addDecimal(h.numberAt(field), delta)
	if err == nil {
		h.Set(field, sum)
	}
	return sum, err
}

func (h *Hash) numberAt(field string) string {
	if value, found := h.Get(field); found {
		return value
	}
	return "0"
}

// Delete removes field and reports whether it was present, in O(n) or O(1),
// like HDEL.
func (h *Hash) Delete(field string) bool {
	if h.large == nil {
		return h.small.delete(field)
	}
	value, found := h.large.Delete(field)
	if found {
		h.large.text.drop(field)
		h.large.text.drop(value)
	}
	return found
}

// Clear makes h a new, empty hash with the same Config.
func (h *Hash) Clear() { *h = Hash{config: h.config} }

// All yields every field and its value, like HGETALL. The loop may change h;
// whether it then sees the changes depends on the encoding.
func (h *Hash) All() iter.Seq2[string, string] {
	return func(yield func(field, value string) bool) {
		if h.large != nil {
			h.large.All()(yield)
		} else {
			h.small.clone().from(0)(asText(yield))
		}
	}
}

func asText(yield func(field, value string) bool) func(field, value ziplist.Entry) bool {
	return func(field, value ziplist.Entry) bool { return yield(field.String(), value.String()) }
}

// Keys yields every field, like HKEYS. The loop may change h, as with [Hash.All].
func (h *Hash) Keys() iter.Seq[string] {
	return func(yield func(string) bool) { h.All()(func(field, _ string) bool { return yield(field) }) }
}

// Values yields every value, like HVALS. The loop may change h, as with [Hash.All].
func (h *Hash) Values() iter.Seq[string] {
	return func(yield func(string) bool) { h.All()(func(_, value string) bool { return yield(value) }) }
}

// Scan visits a few fields and returns the next cursor, like HSCAN: see [dict.Dict.Scan].
// In the ziplist encoding, one call visits every field.
func (h *Hash) Scan(cursor uint64, visit func(field, value string)) uint64 {
	if h.large != nil {
		return h.large.Scan(cursor, visit)
	}
	for field, value := range h.All() {
		visit(field, value)
	}
	return 0
}

// Random returns a uniformly chosen field, if there is one, in O(n) or O(1), like
// HRANDFIELD. A nil r means the generator of math/rand/v2.
func (h *Hash) Random(r *rand.Rand) (field, value string, ok bool) {
	if h.large != nil {
		return h.large.Random(r)
	}
	if h.Len() == 0 {
		return "", "", false
	}
	i := 2 * pick.One(r, h.Len())
	return h.small.list.Nth(i), h.small.list.Nth(i + 1), true
}

// Sample yields count different fields, or all if there are fewer, in O(n) or O(count),
// like HRANDFIELD with a count. The loop may change h, as with [Hash.All].
func (h *Hash) Sample(r *rand.Rand, count int) iter.Seq2[string, string] {
	return func(yield func(field, value string) bool) {
		if h.large != nil {
			h.large.Sample(r, count)(yield)
		} else {
			h.small.sample(r, count)(asText(yield))
		}
	}
}

// Clone returns a copy of h in the same encoding, in O(n), like COPY.
func (h *Hash) Clone() *Hash {
	if h.large != nil {
		return &Hash{config: h.config, large: h.large.clone()}
	}
	return &Hash{config: h.config, small: *h.small.clone()}
}

// Ziplist returns the bytes that Redis would hold, if the encoding is ziplist.
func (h *Hash) Ziplist() ([]byte, bool) {
	if h.large != nil {
		return nil, false
	}
	return bytesOf(&h.small.list), true
}

// MemoryUsage implements [Object].
func (h *Hash) MemoryUsage() int {
	if h.large != nil {
		return footprint.Of[Hash]() + h.large.memoryUsage()
	}
	return footprint.Of[Hash]() + h.small.list.Cap()
}

// Dump implements [Object].
func (h *Hash) Dump(w io.Writer) error {
	if h.large != nil {
		return h.large.Dump(w)
	}
	return h.small.list.Dump(w)
}

// Validate implements [Object].
func (h *Hash) Validate() error {
	if h.large == nil {
		return h.small.validate()
	}
	var recount textUsage
	for field, value := range h.All() {
		recount.add(field)
		recount.add(value)
	}
	return errors.Join(h.large.Validate(), h.large.text.check(recount))
}
