package quicklist

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "quicklist.List", Instead: "encode slices.Collect(l.Values()), and put the values back with PushBack"}

// MarshalJSON always returns an error. Without this method, encoding/json would silently
// write {} and lose the contents. Encode slices.Collect(l.Values()) instead.
func (List[T]) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*List[T]) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
