package object

import "github.com/redisds/redisds/internal/nojson"

var jsonAdvice = nojson.Advice{Type: "an object", Instead: "use rdb.Marshal and rdb.Unmarshal, or encode what its methods return"}

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Use rdb.Marshal instead.
func (String) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (*String) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Use rdb.Marshal instead.
func (List) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (*List) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Use rdb.Marshal instead.
func (Hash) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (*Hash) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Use rdb.Marshal instead.
func (Set) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (*Set) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Use rdb.Marshal instead.
func (ZSet) MarshalJSON() ([]byte, error) { return jsonAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (*ZSet) UnmarshalJSON(data []byte) error { return jsonAdvice.Unmarshal(data) }
