package command

import (
	"slices"
	"strings"

	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
)

func stralgo(c *call) reply {
	c.require(c.accept("LCS"), errSyntax)
	var operands []string
	var byKey, wantLen, wantIndexes, withMatchLen bool
	minLen := 0
	for c.more() {
		switch word := c.keyword(); word {
		case "IDX":
			wantIndexes = true
		case "LEN":
			wantLen = true
		case "WITHMATCHLEN":
			withMatchLen = true
		case "MINMATCHLEN":
			minLen = c.int()
		case "STRINGS", "KEYS":
			given := []string{c.next(), c.next()}
			c.require(operands == nil, errorf("Either use STRINGS or KEYS"))
			operands, byKey = given, word == "KEYS"
		default:
			c.check(errSyntax)
		}
	}
	if byKey {
		operands = c.stringsAt(operands)
	}
	c.require(operands != nil, errorf("Please specify two strings: STRINGS or KEYS options are mandatory"))
	if !c.require(!wantLen || !wantIndexes, errorf("If you want both the length and indexes, please just use IDX.")) {
		return nil
	}
	matches, err := object.LCS(operands[0], operands[1])
	c.check(reword(err, object.ErrTooLarge, "Insufficient memory, transient memory for LCS exceeds proto-max-bulk-len"))

	var common strings.Builder
	for _, m := range slices.Backward(matches) {
		common.WriteString(operands[0][m.A : m.A+m.Len])
	}
	switch {
	case wantLen:
		return integer(common.Len())
	case wantIndexes:
		return []reply{"matches", matchList(matches, minLen, withMatchLen), "len", integer(common.Len())}
	}
	return common.String()
}

func (c *call) stringsAt(keys []string) []string {
	values := make([]string, len(keys))
	c.transact(keys, func(tx *keyspace.Tx) reply {
		for i, key := range keys {
			var err error
			values[i], _, err = tx.Get(key)
			c.check(reword(err, keyspace.ErrWrongType, "The specified keys must contain string values"))
		}
		return nil
	})
	return values
}

func matchList(matches []object.LCSMatch, minLen int, withLen bool) reply {
	items := []reply{}
	for _, m := range matches {
		span := func(start int) reply { return []reply{integer(start), integer(start + m.Len - 1)} }
		switch {
		case m.Len < minLen:
		case withLen:
			items = append(items, []reply{span(m.A), span(m.B), integer(m.Len)})
		default:
			items = append(items, []reply{span(m.A), span(m.B)})
		}
	}
	return items
}
