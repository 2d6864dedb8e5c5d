package command

import (
	"errors"
	"math"
	"strings"

	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func bitmapCommands() map[string]command {
	return map[string]command{
		"BITCOUNT":    {-2, firstKey, bitCount},
		"BITFIELD":    {-2, firstKey, bitField},
		"BITFIELD_RO": {-2, firstKey, bitField},
		"BITOP":       {-4, afterWord, bitOp},
		"BITPOS":      {-3, firstKey, bitPos},
		"GETBIT":      {3, firstKey, getBit},
		"SETBIT":      {4, firstKey, setBit},
	}
}

var errBitOffset = errorf("bit offset is not an integer or out of range")

// bitOffset parses an offset in units of unit bits.
func (c *call) bitOffset(text string, unit int) int64 {
	n, valid := number.ParseInt(text)
	offset, err := checked.Multiply(n, int64(unit))
	c.require(valid && err == nil && offset >= 0 && offset/8 < object.MaxStringLen, errBitOffset)
	return offset
}

func isMissing(s *object.String) bool { return *s == object.String{} }

func getBit(c *call) reply {
	key, offset := c.next(), c.bitOffset(c.next(), 1)
	return view(c, key, func(s *object.String) reply { return boolean(s.Bit(offset)) })
}

func setBit(c *call) reply {
	key, offset, bit := c.next(), c.bitOffset(c.next(), 1), c.next()
	if bit != "0" && bit != "1" {
		c.check(errorf("bit is not an integer or out of range"))
	}
	return update(c, key, func(s *object.String) reply {
		old, err := s.SetBit(offset, bit == "1")
		c.check(err)
		return boolean(old)
	})
}

func bitCount(c *call) reply {
	return view(c, c.next(), func(s *object.String) reply {
		if !c.more() || isMissing(s) {
			return s.BitCount(0, -1)
		}
		c.require(len(c.args) == 2 || len(c.args) == 3, errSyntax)
		first, last := c.int64(), c.int64()
		if last < first && first < 0 { // Redis sees that this range is empty before it reads the unit
			return integer(0)
		}
		if c.more() && c.either("BYTE", "BIT") {
			return s.BitCountInBits(first, last)
		}
		return s.BitCount(saturated(first), saturated(last))
	})
}

func bitPos(c *call) reply {
	key, bit := c.next(), c.int64()
	if bit != 0 && bit != 1 {
		c.check(errorf("The bit argument must be 1 or 0."))
	}
	return view(c, key, func(s *object.String) reply {
		if isMissing(s) {
			return -bit
		}
		bounds, open := [2]int64{0, math.MaxInt64}, len(c.args) < 2
		c.require(len(c.args) <= 3, errSyntax)
		if c.more() {
			bounds[0] = c.int64()
		}
		inBits := false
		if len(c.args) == 2 { // Redis reads the unit before the end
			last := c.take(1)
			inBits, c.args = c.either("BYTE", "BIT"), last
		}
		if c.more() {
			bounds[1] = c.int64()
		}
		var offset int64
		var found bool
		if inBits {
			offset, found = s.FindBitInBits(bit == 1, bounds[0], bounds[1])
		} else {
			offset, found = s.FindBit(bit == 1, saturated(bounds[0]), saturated(bounds[1]))
		}
		switch {
		case found:
			return offset
		case bit == 0 && open && max(bounds[0], 0) < int64(s.Len()): // if no end is given, the zero bits past the end count
			return 8 * int64(s.Len())
		}
		return integer(-1)
	})
}

var bitOperations = map[string]func(*object.String, ...*object.String) *object.String{
	"AND": (*object.String).And, "OR": (*object.String).Or, "XOR": (*object.String).Xor,
	"NOT": func(s *object.String, _ ...*object.String) *object.String { return s.Not() },
}

func bitOp(c *call) reply {
	name := c.keyword()
	if c.require(bitOperations[name] != nil, errSyntax); name == "NOT" && len(c.args) != 2 {
		c.check(errorf("BITOP NOT must be called with a single source key."))
	}
	return c.transactInto(c.args[0], c.args, func(tx *keyspace.Tx) reply {
		dst, sources := c.next(), operands[*object.String](c)
		if c.failed() {
			return nil
		}
		return c.store(tx, dst, bitOperations[name](sources[0], sources[1:]...))
	})
}

// A fieldOperation is one GET, SET or INCRBY of a BITFIELD.
type fieldOperation struct {
	verb  string
	field object.BitField
	value int64
}

var overflows = map[string]object.Overflow{"WRAP": object.OverflowWrap, "SAT": object.OverflowSaturate, "FAIL": object.OverflowFail}

func (c *call) fieldOperations() (operations []fieldOperation, writes bool) {
	overflow := object.OverflowWrap
	for c.more() {
		switch verb := c.keyword(); {
		case verb == "OVERFLOW" && len(c.args) >= 1:
			var known bool
			if overflow, known = overflows[c.keyword()]; !known {
				c.check(errorf("Invalid OVERFLOW type specified"))
			}
		case verb == "GET" && len(c.args) >= 2:
			operations = append(operations, fieldOperation{verb: verb, field: c.field(overflow)})
		case (verb == "SET" || verb == "INCRBY") && len(c.args) >= 3:
			operations, writes = append(operations, fieldOperation{verb, c.field(overflow), c.int64()}), true
		default:
			c.check(errSyntax)
		}
	}
	return operations, writes
}

// field consumes a type such as u8, and an offset. An offset that starts with # counts
// whole fields instead of bits.
func (c *call) field(overflow object.Overflow) object.BitField {
	kind := c.next()
	f := object.BitField{Signed: strings.HasPrefix(kind, "i"), Overflow: overflow}
	if f.Signed || strings.HasPrefix(kind, "u") {
		bits, _ := number.ParseInt(kind[1:])
		f.Bits = int(min(max(bits, 0), 65))
	}
	if f.Validate() != nil {
		c.check(errorf("Invalid bitfield type. Use something like i16 u8. Note that u64 is not supported but i64 is."))
	}
	if text, whole := strings.CutPrefix(c.next(), "#"); whole {
		f.Offset = c.bitOffset(text, f.Bits)
	} else {
		f.Offset = c.bitOffset(text, 1)
	}
	c.require(f.Validate() == nil, errBitOffset)
	return f
}

func bitField(c *call) reply {
	key, access := c.next(), view[*object.String]
	operations, writes := c.fieldOperations()
	if writes {
		if access = update[*object.String]; c.name == "BITFIELD_RO" {
			c.check(errorf("BITFIELD_RO only supports the GET subcommand"))
		}
	}
	return access(c, key, func(s *object.String) reply {
		items := make([]reply, len(operations))
		for i, op := range operations {
			if n, err := op.apply(s); !errors.Is(err, object.ErrOverflow) && c.check(err) {
				items[i] = n
			}
		}
		return items
	})
}

func (op fieldOperation) apply(s *object.String) (int64, error) {
	switch op.verb {
	case "SET":
		return s.SetField(op.field, op.value)
	case "INCRBY":
		return s.IncrField(op.field, op.value)
	}
	return s.Field(op.field)
}
