package zset

import "github.com/redisds/redisds/internal/nojson"

var setAdvice = nojson.Advice{Type: "zset.Set", Instead: "encode what All yields, and put it back with Add"}

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Encode what All yields instead.
func (setJSON) MarshalJSON() ([]byte, error) { return setAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (setJSON) UnmarshalJSON(data []byte) error { return setAdvice.Unmarshal(data) }

var boardAdvice = nojson.Advice{Type: "zset.Leaderboard", Instead: "use Save and Load, or encode its Standings and pass them to Restore"}

// MarshalJSON always returns an error. Without it, encoding/json would write {} and lose
// the contents. Encode [Leaderboard.Standings] instead.
func (boardJSON) MarshalJSON() ([]byte, error) { return boardAdvice.Marshal() }

// UnmarshalJSON returns an error unless data is null or {}.
func (boardJSON) UnmarshalJSON(data []byte) error { return boardAdvice.Unmarshal(data) }

// These are embedded, so that a struct which holds a Set or a Leaderboard by value
// has the methods too, with no lock copied.
type (
	setJSON   struct{}
	boardJSON struct{}
)
