package rax

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "rax.Tree", Instead: "encode what All yields, and put it back with Set"}

// MarshalJSON always returns an error. Without this method, encoding/json would silently
// write {} and lose the contents. Encode the pairs that All yields instead.
func (Tree[V]) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*Tree[V]) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
