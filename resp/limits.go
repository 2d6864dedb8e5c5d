package resp

import (
	"fmt"

	"github.com/redisds/redisds/object"
)

// limits holds the limits that the package documentation lists. Tests make them smaller.
type limits struct {
	argument, request, line int // bytes
	arguments               int
	queuedBytes, queuedLen  int
	unread                  int
}

func standardLimits() limits {
	const gib, million = 1 << 30, 1 << 20
	return limits{
		argument: object.MaxStringLen, request: gib, line: 64 << 10, arguments: million,
		queuedBytes: gib, queuedLen: million, unread: gib,
	}
}

// A protocolError ends a connection. Its client is told why.
type protocolError string

func (e protocolError) Error() string { return "Protocol error: " + string(e) }

func tooMuch(what string, limit int) error {
	return protocolError(fmt.Sprintf("%s; the limit is %d", what, limit))
}
