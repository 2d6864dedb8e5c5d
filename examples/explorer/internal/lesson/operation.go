package lesson

import (
	"fmt"
	"strconv"
	"strings"
)

// An Operation is something that a reader can type.
type Operation struct {
	// Usage is the verb and the names of its arguments. If it ends in "...", more arguments
	// may follow. An argument in brackets may be left out.
	Usage string
	Help  string
	run   func(args []string) error
}

func (c call) run(operations []Operation) error {
	var verbs []string
	for _, op := range operations {
		words := strings.Fields(op.Usage)
		if verbs = append(verbs, words[0]); words[0] != c.verb {
			continue
		}
		most := len(words) - 1
		if len(c.args) < most-strings.Count(op.Usage, "[") || len(c.args) > most && !strings.HasSuffix(op.Usage, "...") {
			return fmt.Errorf("write it as “%s”", op.Usage)
		}
		return op.run(c.args)
	}
	return fmt.Errorf("%s is not an operation of this lesson, which has %s", quote(c.verb), list(verbs))
}

// each makes an operation that does the same with each of its arguments.
func each(do func(arg string) error) func([]string) error {
	return func(args []string) error {
		for _, arg := range args {
			if err := do(arg); err != nil {
				return err
			}
		}
		return nil
	}
}

// eachPair is each for arguments that come in twos.
func eachPair(do func(first, second string) error) func([]string) error {
	return func(args []string) error {
		if len(args)%2 == 1 {
			return fmt.Errorf("the arguments come in pairs, and %s is left over", quote(args[len(args)-1]))
		}
		for i := 0; i < len(args); i += 2 {
			if err := do(args[i], args[i+1]); err != nil {
				return err
			}
		}
		return nil
	}
}

// number reads an argument that must be from low to high.
func number[T int | int64](name, arg string, low, high T) (T, error) {
	n, err := strconv.ParseInt(arg, 10, 64)
	if err != nil || n < int64(low) || n > int64(high) {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d, not %s", name, low, high, quote(arg))
	}
	return T(n), nil
}

// short fails if an argument is too long to draw whole.
func short(name, arg string, limit int) error {
	if len(arg) > limit {
		return fmt.Errorf("%s may have at most %d bytes in this lesson, and %s has %d", name, limit, quote(arg), len(arg))
	}
	return nil
}
