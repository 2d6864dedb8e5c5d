package resp

import (
	"errors"
	"strings"

	"github.com/redisds/redisds/internal/command"
	"github.com/redisds/redisds/internal/number"
)

// version is the version of Redis whose data commands are supported. Clients use it to
// choose which commands to send.
const version = "7.4.0"

func hello(s *session, args []string) command.Reply {
	resp3, name := s.encoder.resp3, s.name
	if len(args) > 0 {
		protocol, valid := number.ParseInt(args[0])
		switch {
		case !valid:
			return errorf("Protocol version is not an integer or out of range")
		case protocol != 2 && protocol != 3:
			return errors.New("NOPROTO unsupported protocol version")
		}
		resp3, args = protocol == 3, args[1:]
	}
	for len(args) > 0 {
		switch option := command.Upper(args[0]); {
		case option == "AUTH" && len(args) >= 3:
			args = args[3:]
		case option == "SETNAME" && len(args) >= 2:
			name, args = args[1], args[2:]
		default:
			return errorf("Syntax error in HELLO option '%.128s'", args[0])
		}
	}
	if err := s.setName(name); err != nil {
		return err
	}
	protocol := int64(2)
	if s.encoder.resp3 = resp3; resp3 {
		protocol = 3
	}
	return command.Map{
		"server", "redis", "version", version, "proto", protocol, "id", s.id,
		"mode", "standalone", "role", "master", "modules",
		[]command.Reply{},
	}
}

// auth accepts any password, so that a client configured for a real server also works
// here.
func auth(_ *session, args []string) command.Reply {
	if len(args) > 2 {
		return errorf("syntax error")
	}
	return ok
}

func (s *session) setName(name string) error {
	if strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errorf("Client names cannot contain spaces, newlines or special characters.")
	}
	s.name = name
	return nil
}

func client(s *session, args []string) command.Reply {
	switch sub := command.Upper(args[0]); {
	case sub == "ID" && len(args) == 1:
		return s.id
	case sub == "GETNAME" && len(args) == 1 && s.name == "":
		return nil
	case sub == "GETNAME" && len(args) == 1:
		return s.name
	case sub == "SETNAME" && len(args) == 2:
		if err := s.setName(args[1]); err != nil {
			return err
		}
		return ok
	case sub == "SETINFO" && len(args) == 3: // no command lists the clients, so the information is not stored
		return ok
	case sub == "TRACKING", sub == "CACHING":
		return errorf("'client|%s' is not supported: redisds has no client-side caching; in rueidis, set DisableCache", strings.ToLower(sub))
	}
	return errorf("unknown subcommand or wrong number of arguments for '%.128s'. There are ID, GETNAME, SETNAME and SETINFO.", args[0])
}

func reset(s *session, _ []string) command.Reply {
	s.discard()
	s.name, s.encoder.resp3 = "", false
	return command.Status("RESET")
}

func quit(s *session, _ []string) command.Reply {
	s.quitting = true
	return ok
}
