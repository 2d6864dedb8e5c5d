package command

import (
	"slices"

	"github.com/redisds/redisds/internal/number"
)

// A keySpec finds the keys among a command's arguments, so that a transaction can lock
// them before it runs anything. It may return extra keys but must not miss any, even if
// the arguments turn out to be invalid. The arity has already been checked.
type keySpec func(args []string) (keys []string, all bool)

func noKey([]string) ([]string, bool) { return nil, false }

func wholeKeyspace([]string) ([]string, bool) { return nil, true }

func firstKey(args []string) ([]string, bool) { return args[:1], false }

func twoKeys(args []string) ([]string, bool) { return args[:2], false }

func onlyKeys(args []string) ([]string, bool) { return args, false }

func afterWord(args []string) ([]string, bool) { return args[1:], false }

func beforeTimeout(args []string) ([]string, bool) { return args[:len(args)-1], false }

// subcommandKey is for a key that follows a subcommand, unless that is HELP.
func subcommandKey(args []string) ([]string, bool) { return args[1:min(len(args), 2)], false }

func keysOfPairs(args []string) (keys []string, _ bool) {
	for pair := range slices.Chunk(args, 2) {
		keys = append(keys, pair[0])
	}
	return keys, false
}

// countedAt is for a list of keys that follows their count, which is argument i.
func countedAt(i int) keySpec {
	return func(args []string) ([]string, bool) {
		n, _ := number.ParseInt(args[i])
		return args[i+1:][:min(max(n, 0), int64(len(args)-i-1))], false
	}
}

func storeAndCounted(args []string) ([]string, bool) {
	sources, _ := countedAt(1)(args)
	return append(args[:1:1], sources...), false
}

// afterKeyword is for keys that follow a keyword. It returns every argument after the
// first one that equals the keyword, even if that one is really a name, such as a
// group's.
func afterKeyword(keyword string) keySpec {
	return func(args []string) ([]string, bool) {
		return args[slices.IndexFunc(args, func(arg string) bool { return Upper(arg) == keyword })+1:], false
	}
}

func sortKeys(args []string) ([]string, bool) { return (&call{args: args}).sortQuery(true).keys() }
