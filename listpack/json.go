package listpack

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "listpack.List", Instead: "use MarshalBinary and UnmarshalBinary"}

// MarshalJSON always returns an error. Without it, encoding/json would silently write {}.
// Use MarshalBinary instead.
func (List[T]) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*List[T]) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
