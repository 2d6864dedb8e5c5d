package stream

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "stream.Stream", Instead: "encode the messages that After returns"}

// MarshalJSON always returns an error. Without it, encoding/json would silently write {}.
// Encode the messages that [Stream.After] returns instead.
func (Stream) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*Stream) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
