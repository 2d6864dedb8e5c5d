package resp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/redisds/redisds/internal/command"
)

const ok = command.Status("OK")

func errorf(format string, args ...any) error { return fmt.Errorf("ERR "+format, args...) }

// A request is either a command on the keys or a connection command.
type request struct {
	data command.Request
	own  ownCommand
}

// An ownCommand is a connection command, which works on the session. Its reply may be an
// error.
type ownCommand struct {
	arity       int // the number of words, with the name; -n means at least n
	run         func(s *session, args []string) command.Reply
	isImmediate bool // MULTI does not queue it
	notInMulti  bool
}

func ownCommandNamed(name command.Name) ownCommand {
	switch string(name.Bytes()) {
	case "MULTI":
		return ownCommand{arity: 1, run: multi, isImmediate: true}
	case "EXEC":
		return ownCommand{arity: 1, run: exec, isImmediate: true}
	case "DISCARD":
		return ownCommand{arity: 1, run: discard, isImmediate: true}
	case "WATCH":
		return ownCommand{arity: -2, run: watch, isImmediate: true}
	case "UNWATCH":
		return ownCommand{arity: 1, run: unwatch}
	case "RESET":
		return ownCommand{arity: 1, run: reset, isImmediate: true}
	case "QUIT":
		return ownCommand{arity: -1, run: quit, isImmediate: true}
	case "HELLO":
		return ownCommand{arity: -1, run: hello, notInMulti: true}
	case "AUTH":
		return ownCommand{arity: -2, run: auth}
	case "CLIENT":
		return ownCommand{arity: -2, run: client}
	case "COMMAND":
		return ownCommand{arity: -1, run: describeCommands}
	case "INFO":
		return ownCommand{arity: -1, run: info}
	case "TIME":
		return ownCommand{arity: 1, run: clock}
	}
	return ownCommand{}
}

// errHTTP closes a connection that sends HTTP, because a web page can make a browser send
// a request to a port on loopback, with commands in its body.
var errHTTP = protocolError("this looks like HTTP")

// lookUp finds the command for args. Its error is the one to send to the client.
func (s *session) lookUp(args []string) (request, error) {
	name := command.NameOf(args[0])
	switch own := ownCommandNamed(name); {
	case own.run == nil:
	case !command.FitsArity(own.arity, len(args)):
		return request{}, errorf("wrong number of arguments for '%s' command", strings.ToLower(args[0]))
	default:
		return request{own: own}, nil
	}
	data, err := command.Parse(name, args)
	if err != nil && errors.Is(err, command.ErrUnknown) {
		err = refusal(string(name.Bytes()), err)
	}
	return request{data: data}, err
}

// refusal returns an error that says why a Redis command is not supported. For any other
// name, it returns unknown.
func refusal(name string, unknown error) error {
	var what string
	switch name {
	case "POST", "HOST:":
		return errHTTP
	case "CLUSTER", "READONLY", "READWRITE", "ASKING":
		return errorf("This instance has cluster support disabled") // clients look for these words
	case "EVAL", "EVAL_RO", "EVALSHA", "EVALSHA_RO", "SCRIPT", "FCALL", "FCALL_RO", "FUNCTION":
		what = "scripts or functions; use MULTI and WATCH"
	case "SUBSCRIBE", "PSUBSCRIBE", "SSUBSCRIBE", "UNSUBSCRIBE", "PUNSUBSCRIBE", "SUNSUBSCRIBE", "PUBLISH", "SPUBLISH", "PUBSUB":
		what = "subscriptions; use a stream"
	case "HEXPIRE", "HEXPIREAT", "HPEXPIRE", "HPEXPIREAT", "HEXPIRETIME", "HPEXPIRETIME", "HTTL", "HPTTL", "HPERSIST", "HGETEX", "HSETEX":
		what = "TTLs on hash fields; use a key for each"
	case "SAVE", "BGSAVE", "BGREWRITEAOF", "LASTSAVE", "SHUTDOWN", "REPLICAOF", "SLAVEOF", "MONITOR", "ACL", "SLOWLOG", "LATENCY", "WAIT", "MIGRATE":
		what = "server administration; the program that owns the keyspace saves it"
	default:
		return unknown
	}
	return errorf("'%s' is not supported: redisds has no %s", strings.ToLower(name), what)
}
