package cache

import "github.com/redisds/redisds/internal/nojson"

// noJSON gives a Cache its JSON methods. They need value receivers, and on the Cache
// itself those would copy a lock.
type noJSON struct{}

var jsonAdvice = nojson.Advice{Type: "cache.Cache", Instead: "encode what Entries yields, and pass that to Restore"}

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Encode what [Cache.Entries] yields instead.
func (noJSON) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (noJSON) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
