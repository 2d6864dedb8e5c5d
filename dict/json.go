package dict

import "github.com/redisds/redisds/internal/nojson"

// noJSON is embedded, so that its methods copy nothing of a Dict.
type noJSON struct{}

var jsonAdvice = nojson.Advice{Type: "dict.Dict", Instead: "encode maps.Collect(d.All()), and put the entries back with Set"}

// MarshalJSON always returns an error. Without this method, encoding/json would silently
// write {} and lose the contents. Encode maps.Collect(d.All()) instead.
func (noJSON) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}.
func (noJSON) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
