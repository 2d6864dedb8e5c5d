package object

import "github.com/redisds/redisds/stream"

// A Stream is a log of entries with consumer groups, and has the methods of
// [stream.Stream]. The zero value represents a missing key, and uses the default
// [Config]. Once a stream has had an entry or a group, a keyspace keeps its key even when
// the stream is empty.
type Stream struct{ stream.Stream }

// NewStream returns a new stream. The config may be nil.
func NewStream(config *Config) *Stream {
	s := new(Stream)
	s.SetConfig(config)
	return s
}

// SetConfig changes the limits of s. A nil config means the defaults. Unlike the other
// objects, a Stream copies the limits and does not keep the pointer.
func (s *Stream) SetConfig(config *Config) {
	c := config.orZero()
	s.SetOptions(stream.Options{NodeMaxBytes: c.StreamNodeMaxBytes, NodeMaxEntries: c.StreamNodeMaxEntries})
}

// Type returns [TypeStream].
func (*Stream) Type() Type { return TypeStream }

// Encoding returns [EncodingStream].
func (*Stream) Encoding() Encoding { return EncodingStream }

// Clone returns a copy of s with its groups, in O(n), like COPY.
func (s *Stream) Clone() *Stream { return &Stream{*s.Stream.Clone()} }

// CloneObject implements [Object].
func (s *Stream) CloneObject() Object { return s.Clone() }

func (*Stream) sealed() {}
