package command

import (
	"context"
	"iter"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

// A call is one command that is being run. It remembers its first error. After an error,
// parsing continues and returns zero values, and no key is read or changed. So a command
// can be written without error checks, in the order in which Redis checks its arguments.
type call struct {
	db    *keyspace.DB
	tx    *keyspace.Tx // the transaction in progress, if any
	scope scope        // tx if there is one, and otherwise db
	block func(wait func(context.Context))
	name  string
	args  []string // the arguments not yet consumed
	err   error
	undo  func()
}

// A scope is what a DB and a Tx have in common.
type scope interface {
	keyspace.Scope
	Get(key string) (string, bool, error)
	Set(key, value string, options keyspace.SetOptions) (bool, error)
	IncrBy(key string, delta int64) (int64, error)
	Type(key string) (object.Type, bool)
	Inspect(key string, read func(keyspace.Info)) bool
	Delete(keys ...string) int
	Rename(src, dst string, replace bool) (bool, error)
	Copy(src, dst string, replace bool) (bool, error)
	ExpireAtIf(key string, deadline time.Time, cond keyspace.ExpireCondition) bool
	Persist(key string) bool
	Deadline(key string) (time.Time, bool)

	Len() int
	Clear()
	RandomKey() (string, bool)
	Keys(pattern string) iter.Seq[string]
	Scan(cursor uint64, options keyspace.ScanOptions) ([]string, uint64)
}

// check records err if it is the first error, and reports whether the call still has no
// error.
func (c *call) check(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return c.err == nil
}

// require records err unless cond holds, and reports whether the call still has no error.
func (c *call) require(cond bool, err error) bool {
	if cond {
		return c.err == nil
	}
	return c.check(err)
}

func (c *call) failed() bool { return c.err != nil }

func (c *call) wrongArity() error {
	return errorf("wrong number of arguments for '%s' command", strings.ToLower(c.name))
}

// more reports whether there are options left to read.
func (c *call) more() bool { return len(c.args) > 0 && c.err == nil }

// next consumes and returns the next argument.
func (c *call) next() string {
	if len(c.args) == 0 {
		c.check(errSyntax)
		return ""
	}
	arg := c.args[0]
	c.args = c.args[1:]
	return arg
}

func (c *call) keyword() string { return Upper(c.next()) }

// accept consumes the next argument if it is the given keyword, and reports whether it
// was.
func (c *call) accept(keyword string) bool {
	found := c.more() && Upper(c.args[0]) == keyword
	if found {
		c.next()
	}
	return found
}

// option is like accept, but matches the keyword only if a value follows it.
func (c *call) option(keyword string) bool { return len(c.args) > 1 && c.accept(keyword) }

// dropRepeats removes duplicates from the remaining arguments, and keeps the first of
// each.
func (c *call) dropRepeats() {
	seen := map[string]bool{}
	c.args = slices.DeleteFunc(slices.Clone(c.args), func(arg string) bool {
		repeated := seen[arg]
		seen[arg] = true
		return repeated
	})
}

// end checks that no argument is left.
func (c *call) end() bool { return c.require(len(c.args) == 0, errSyntax) }

func (c *call) int64() int64 { return c.int64Or(object.ErrNotInteger) }

// int64Or consumes an integer, or fails with problem.
func (c *call) int64Or(problem error) int64 {
	n, valid := number.ParseInt(c.next())
	c.require(valid, problem)
	return n
}

// int consumes an index or a count. On 32-bit machines, it clamps a number that does not
// fit.
func (c *call) int() int { return saturated(c.int64()) }

func saturated(n int64) int { return int(min(max(n, -math.MaxInt), math.MaxInt)) }

// count consumes an integer that is not negative, or fails with problem.
func (c *call) count(problem error) int {
	n, valid := number.ParseInt(c.next())
	c.require(valid && n >= 0, problem)
	return int(min(max(n, 0), math.MaxInt))
}

// positive consumes an integer above 0, or fails with problem.
func (c *call) positive(problem error) int {
	n := c.count(problem)
	c.require(n > 0, problem)
	return n
}

// take consumes n arguments. At least n must remain.
func (c *call) take(n int) []string {
	taken := c.args[:n:n]
	c.args = c.args[n:]
	return taken
}

// float consumes a score, or fails with problem.
func (c *call) float(problem error) float64 {
	x, valid := number.ParseScore(c.next())
	c.require(valid, problem)
	return x
}

// view, update and shrink do not share a helper. If the keyspace's function were an
// argument, f would escape to the heap, and each command would allocate f and all that it
// captures.

func view[O object.Object](c *call, key string, f func(O) reply) (result reply) {
	if !c.failed() {
		c.check(keyspace.View(c.scope, key, func(o O) error { result = f(o); return nil }))
	}
	return result
}

func update[O object.Object](c *call, key string, f func(O) reply) (result reply) {
	if !c.failed() {
		c.check(keyspace.Update(c.scope, key, func(o O) error { result = f(o); return nil }))
	}
	return result
}

func shrink[O object.Object](c *call, key string, f func(O) reply) (result reply) {
	if !c.failed() {
		c.check(keyspace.Shrink(c.scope, key, func(o O) error { result = f(o); return nil }))
	}
	return result
}

// transact runs f with keys locked; view, update and shrink then use that lock.
func (c *call) transact(keys []string, f func(*keyspace.Tx) reply) reply {
	return c.within(func(run func(*keyspace.Tx) error) error { return c.db.Transact(keys, run) }, f)
}

func (c *call) within(transaction func(func(*keyspace.Tx) error) error, f func(*keyspace.Tx) reply) (result reply) {
	switch {
	case c.failed():
	case c.tx != nil: // EXEC has locked the keys of all its commands
		result = f(c.tx)
	default:
		c.check(transaction(func(tx *keyspace.Tx) error {
			c.tx, c.scope = tx, tx
			result = f(tx)
			return nil
		}))
		c.tx, c.scope = nil, c.db
	}
	return result
}

// length is the command that counts the elements of an O.
func length[O object.Object](c *call) reply {
	return view(c, c.next(), func(o O) reply { return integer(o.Len()) })
}

// operands consumes the remaining arguments as keys of the transaction in progress, and
// returns their objects.
func operands[O object.Object](c *call) (objects []O) {
	for c.more() {
		view(c, c.next(), func(o O) reply { objects = append(objects, o); return nil })
	}
	return objects
}

// store puts a result under key, and answers with its length.
func (c *call) store(tx *keyspace.Tx, key string, result object.Object) reply {
	n := result.Len()
	if !c.failed() {
		c.check(tx.Put(key, result))
	}
	return integer(n)
}
