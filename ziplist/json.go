package ziplist

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "ziplist.List", Instead: "use MarshalBinary and UnmarshalBinary"}

// MarshalJSON always returns an error. Without this method, encoding/json would silently
// write {} and lose the contents. Use MarshalBinary instead.
func (List[T]) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*List[T]) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
