package command

import (
	"iter"

	"github.com/redisds/redisds/internal/number"
)

func integer(n int) reply { return int64(n) }

func boolean(b bool) reply {
	if b {
		return int64(1)
	}
	return int64(0)
}

func optional(s string, present bool) reply {
	if present {
		return s
	}
	return nil
}

func scoreText(score float64) string {
	return string(number.AppendScore(make([]byte, 0, number.MaxScoreLen), score))
}

func double(score float64, present bool) reply {
	if present {
		return Double(scoreText(score))
	}
	return nil
}

// pairsIf states the type of a list of names, each followed by its value if withValues is set.
func pairsIf[P Pairs | ScoredPairs](withValues bool, items []reply) reply {
	if withValues {
		return P(items)
	}
	return items
}

// newArray has room for a small collection, whose reply would otherwise grow four times.
func newArray() []reply { return make([]reply, 0, 10) }

// scoredMembers lists members, with their scores if withScores is set.
func scoredMembers(members iter.Seq2[string, float64], withScores bool) reply {
	items := newArray()
	for member, score := range members {
		if items = append(items, member); withScores {
			items = append(items, scoreText(score))
		}
	}
	return pairsIf[ScoredPairs](withScores, items)
}

func array(values iter.Seq[string]) []reply {
	items := newArray()
	for v := range values {
		items = append(items, v)
	}
	return items
}

// firstReplies returns the replies for the first count values. If there are any values,
// count must be positive.
func firstReplies[T any](values iter.Seq[T], count int, answer func(T) reply) []reply {
	items := newArray()
	for v := range values {
		if items = append(items, answer(v)); len(items) == count {
			break
		}
	}
	return items
}

// each answers for every argument in turn.
func each(args []string, answer func(string) reply) reply {
	items := make([]reply, len(args))
	for i, arg := range args {
		items[i] = answer(arg)
	}
	return items
}

// sharingLong wraps read so that a long string is read only once, however often it is
// requested. A short string is cheaper to copy again than to remember.
func sharingLong[K comparable](read func(K) reply) func(K) reply {
	const longestCopied = 64
	var long map[K]reply
	return func(key K) reply {
		if value, known := long[key]; known {
			return value
		}
		value := read(key)
		if text, _ := value.(string); len(text) > longestCopied {
			if long == nil {
				long = map[K]reply{}
			}
			long[key] = value
		}
		return value
	}
}

// tally counts the arguments for which do returns true.
func tally(args []string, do func(string) bool) reply {
	n := 0
	for _, arg := range args {
		if do(arg) {
			n++
		}
	}
	return integer(n)
}

// flat lists keys, each followed by its value if withValues is set.
func flat(pairs iter.Seq2[string, string], withValues bool) []reply {
	items := newArray()
	for key, value := range pairs {
		items = appendPair(items, key, value, withValues)
	}
	return items
}

func appendPair(items []reply, key, value string, withValue bool) []reply {
	if withValue {
		return append(items, key, value)
	}
	return append(items, key)
}

func withScoreText(scored iter.Seq2[string, float64]) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		scored(func(member string, score float64) bool { return yield(member, scoreText(score)) })
	}
}

// upTo yields what next gives, until that runs out or count is reached.
func upTo(count int, next func() (string, bool)) iter.Seq[string] {
	return func(yield func(string) bool) {
		for range count {
			if v, more := next(); !more || !yield(v) {
				return
			}
		}
	}
}
