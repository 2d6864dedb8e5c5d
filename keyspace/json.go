package keyspace

import "github.com/redisds/redisds/internal/nojson"

// noJSON is embedded in DB, so that these methods with value receivers do not copy a
// lock.
type noJSON struct{}

var jsonAdvice = nojson.Advice{Type: "keyspace.DB", Instead: "use Save and Load"}

// MarshalJSON always returns an error. Without it, encoding/json would silently write {}.
// Use [DB.Save] instead.
func (noJSON) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error, unless data is null or {}. Use [DB.Load] instead.
func (noJSON) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
