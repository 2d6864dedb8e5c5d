package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/redisds/redisds/sds"
)

// format writes a reply as redis-cli does. Lines after the first start with indent.
func format(reply any, indent string) string {
	switch reply := reply.(type) {
	case nil:
		return "(nil)"
	case int64:
		return fmt.Sprint("(integer) ", reply)
	case string:
		return sds.New(reply).Quote()
	case []any:
		if len(reply) == 0 {
			return "(empty array)"
		}
		width := len(strconv.Itoa(len(reply)))
		lines := make([]string, len(reply))
		for i, item := range reply {
			lines[i] = fmt.Sprintf("%*d) %s", width, i+1, format(item, indent+strings.Repeat(" ", width+2)))
		}
		return strings.Join(lines, "\n"+indent)
	}
	return fmt.Sprint(reply)
}
