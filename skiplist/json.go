package skiplist

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "skiplist.List", Instead: "encode what All yields, and put it back with Insert"}

// MarshalJSON always returns an error. Without this method, encoding/json would silently
// write {} and lose the contents. Encode the pairs that All yields instead.
func (List[M, S]) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (*List[M, S]) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
