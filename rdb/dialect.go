package rdb

import (
	"fmt"
	"strconv"
	"strings"
)

const (
	redisMagic  = "REDIS"
	valkeyMagic = "VALKEY"
	headerSize  = 9 // a magic word, and digits for the rest

	writtenVersion = 9
	streamVersion  = 10 // written only for a stream, whose counters version 9 would lose
	firstChecked   = 5
	lastComplete   = 12 // up to here, every type and opcode is known
	firstValkey    = 80

	// Types are numbered upward from 0, and opcodes downward from 255. Some builds of
	// Redis have opcodes from 100 on, so only a lower number is surely a type.
	lowestOpcode = 100
)

// A dialect is one server's version of the format. Redis and Valkey agree on the types up
// to 21 and the opcodes from 244, and disagree about the numbers in between.
type dialect struct {
	isValkey bool
	version  int
}

func (d dialect) isRedisFrom(version int) bool { return !d.isValkey && d.version >= version }

func (d dialect) isValkeyFrom(version int) bool { return d.isValkey && d.version >= version }

func (d dialect) isComplete() bool { return !d.isValkey && d.version <= lastComplete }

func (d dialect) String() string {
	if d.isValkey {
		return fmt.Sprintf("Valkey's RDB version %d", d.version)
	}
	return fmt.Sprintf("Redis's RDB version %d", d.version)
}

// dialectOfPayload goes by the version alone, as a payload has no magic word.
func dialectOfPayload(version uint16) dialect {
	return dialect{isValkey: version >= firstValkey, version: int(version)}
}

// readHeader sets the dialect of a file.
func (in *input) readHeader() {
	const compressedMagic = "VCS"
	header := string(in.take(headerSize))
	digits, isRedis := strings.CutPrefix(header, redisMagic)
	isValkey := false
	if !isRedis {
		digits, isValkey = strings.CutPrefix(header, valkeyMagic)
	}
	switch version, err := strconv.ParseUint(digits, 10, 16); {
	case strings.HasPrefix(header, compressedMagic):
		in.fail(unsupported("a file that Valkey has compressed as a whole; save it with rdbcompression yes"))
	case !isRedis && !isValkey || err != nil || version == 0:
		in.corrupt("not an RDB file")
	case isValkey && version < firstValkey:
		in.fail(unsupported(dialect{isValkey, int(version)}.String()))
	default:
		in.dialect = dialect{isValkey, int(version)}
	}
}

// unknown stops the reading at a number whose meaning is not known. In a version that
// this package knows completely, that is corruption. In a later one, it may be a new
// feature.
func (in *input) unknown(what string, number uint64) {
	if in.dialect.isComplete() {
		in.corrupt("unknown %s %d", what, number)
	} else {
		in.fail(unsupported(fmt.Sprintf("unknown %s %d in %s", what, number, in.dialect)))
	}
}
