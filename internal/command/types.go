package command

// A Reply is nil, an int64, a string, a []Reply, or one of the types below. RESP3
// distinguishes those types, and RESP2 mostly does not.
type Reply = any

type reply = Reply

type (
	// A Status is a status reply such as OK or PONG, as opposed to a string of data.
	Status string
	// A Double is a floating-point number, as text.
	Double string
	// A NullArray is the nil reply of a command that otherwise returns an array.
	NullArray struct{}
	// A Set is an array whose order means nothing.
	Set []Reply
	// A Map holds alternating names and values.
	Map []Reply
	// A NestedMap is a Map that RESP2 gives as an array of pairs.
	NestedMap []Reply
	// Pairs holds alternating names and values, which RESP3 sends as an array of pairs.
	Pairs []Reply
	// ScoredPairs are Pairs whose values are strings that RESP3 gives as doubles.
	ScoredPairs []Reply
)

const ok = Status("OK")

// Flatten returns r in the type that it has in RESP2. It does not look inside an array.
func Flatten(r Reply) Reply {
	switch r := r.(type) {
	case Double:
		return string(r)
	case Set:
		return []Reply(r)
	case Map:
		return []Reply(r)
	case Pairs:
		return []Reply(r)
	case ScoredPairs:
		return []Reply(r)
	case NestedMap:
		pairs := make([]Reply, len(r)/2)
		for i := range pairs {
			pairs[i] = []Reply(r[2*i : 2*i+2 : 2*i+2])
		}
		return pairs
	}
	return r
}
