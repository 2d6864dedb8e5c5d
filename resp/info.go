package resp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/redisds/redisds/internal/command"
)

func clock(*session, []string) command.Reply {
	now := time.Now()
	return []command.Reply{strconv.FormatInt(now.Unix(), 10), strconv.Itoa(now.Nanosecond() / 1000)}
}

// info returns the fields of Redis's INFO that apply to a keyspace.
func info(s *session, args []string) command.Reply {
	stats, options, keys := s.db.Stats(), s.db.Options(), ""
	if n := s.db.Len(); n > 0 {
		keys = fmt.Sprintf("db0:keys=%d\n", n)
	}
	wants := func(names ...string) bool {
		return slices.ContainsFunc(args, func(arg string) bool { return slices.Contains(names, command.Upper(arg)) })
	}
	var sections []string
	for _, section := range [][2]string{
		{"Server", "redis_version:" + version + "\nredis_mode:standalone\nserver_name:redisds\n"},
		{"Memory", fmt.Sprintf("used_memory:%d\nmaxmemory:%d\nmaxmemory_policy:%s\n", stats.Memory, options.MaxMemory, options.Policy)},
		{"Persistence", "loading:0\n"},
		{"Stats", fmt.Sprintf("expired_keys:%d\nevicted_keys:%d\n", stats.Expirations, stats.Evictions)},
		{"Replication", "role:master\nconnected_slaves:0\n"},
		{"Cluster", "cluster_enabled:0\n"},
		{"Keyspace", keys},
	} {
		if len(args) == 0 || wants(strings.ToUpper(section[0]), "ALL", "DEFAULT", "EVERYTHING") {
			sections = append(sections, "# "+section[0]+"\n"+section[1])
		}
	}
	return verbatim(strings.ReplaceAll(strings.Join(sections, "\n"), "\n", lineEnd))
}

// describeCommands implements COMMAND COUNT and COMMAND LIST, for the commands on keys.
// redis-cli asks for COMMAND DOCS, and uses its built-in help when that fails.
func describeCommands(_ *session, args []string) command.Reply {
	if len(args) == 1 {
		switch names := command.Names(); command.Upper(args[0]) {
		case "COUNT":
			return int64(len(names))
		case "LIST":
			list := make([]command.Reply, len(names))
			for i, name := range names {
				list[i] = strings.ToLower(name)
			}
			return list
		}
	}
	return errorf("'command' is not supported, except for COMMAND COUNT and COMMAND LIST")
}
