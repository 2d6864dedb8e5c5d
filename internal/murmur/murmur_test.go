package murmur

import (
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/assert"
)

// SMHasher identifies an implementation by hashing the hashes of 256 keys.
func TestMatchesSMHasherVerificationValue(t *testing.T) {
	var key, hashes []byte
	for i := range 256 {
		hashes = binary.LittleEndian.AppendUint64(hashes, Sum64(key, uint64(256-i)))
		key = append(key, byte(i))
	}
	assert.Equal(t, uint32(0x1F0D3804), uint32(Sum64(string(hashes), 0)))
}
