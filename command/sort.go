package command

import (
	"cmp"
	"slices"
	"strings"

	"github.com/redisds/redisds/internal/number"
	"github.com/redisds/redisds/keyspace"
	"github.com/redisds/redisds/object"
	"github.com/redisds/redisds/zset"
)

// A sortQuery is one SORT.
type sortQuery struct {
	key               string
	dst, by           *string
	gets              []string
	descending, alpha bool
	unsorted          bool // BY had no star
	offset, count     int
}

func (c *call) sortQuery() *sortQuery {
	q := &sortQuery{key: c.next(), count: -1}
	for c.more() {
		switch word := c.keyword(); {
		case word == "ASC", word == "DESC":
			q.descending = word == "DESC"
		case word == "ALPHA":
			q.alpha = true
		case word == "LIMIT" && len(c.args) >= 2:
			q.offset, q.count = max(c.int(), 0), c.int()
		case word == "STORE":
			q.dst = new(c.next())
		case word == "BY":
			q.by = new(c.next())
			q.unsorted = q.unsorted || !strings.Contains(*q.by, "*")
		case word == "GET":
			q.gets = append(q.gets, c.next())
		default:
			c.check(errSyntax)
		}
	}
	return q
}

func sortKey(c *call) reply {
	q := c.sortQuery()
	run := func(tx *keyspace.Tx) reply { return q.answer(c, tx, q.sorted(c, tx, q.elements(c, tx))) }
	switch {
	case q.by != nil || q.gets != nil: // a pattern can lead to any key
		return c.within(c.db.TransactAll, run)
	case q.dst != nil:
		return c.transact([]string{q.key, *q.dst}, run)
	}
	return c.transact([]string{q.key}, run)
}

func (q *sortQuery) elements(c *call, tx *keyspace.Tx) (elements []string) {
	if !tx.Exists(q.key) {
		return nil
	}
	view(c, q.key, func(o object.Object) reply {
		switch o := o.(type) {
		case *object.List:
			elements = slices.Collect(o.Values())
		case *object.ZSet:
			for member := range o.All() {
				elements = append(elements, member)
			}
		case *object.Set:
			if elements = slices.Collect(o.All()); q.unsorted && q.dst != nil { // what is stored must not depend on chance
				q.unsorted, q.alpha, q.by = false, true, nil
			}
			q.descending = q.descending && !q.unsorted // a set has no order to reverse
		default:
			c.check(keyspace.ErrWrongType)
		}
		return nil
	})
	return elements
}

// expand puts element in place of the first star of "key*" or "key*->field".
func expand(pattern, element string) (key, field string, ok bool) {
	before, after, ok := strings.Cut(pattern, "*")
	if rest, field, _ := strings.Cut(after, "->"); field != "" {
		return before + element + rest, field, ok
	}
	return before + element + after, "", ok
}

// lookUp returns what a pattern gives for an element. Another type counts as missing.
func lookUp(tx *keyspace.Tx, pattern, element string) (value string, found bool) {
	switch key, field, leads := expand(pattern, element); {
	case pattern == "#":
		return element, true
	case leads && field == "":
		value, found, _ = tx.Get(key)
	case leads:
		_ = keyspace.View(tx, key, func(h *object.Hash) error { value, found = h.Get(field); return nil })
	}
	return value, found
}

func (q *sortQuery) sorted(c *call, tx *keyspace.Tx, elements []string) []string {
	type weight struct {
		number float64
		text   string
	}
	if !q.unsorted {
		weights := make(map[string]weight, len(elements))
		for _, element := range elements {
			text, found := element, true
			if q.by != nil {
				text, found = lookUp(tx, *q.by, element)
			}
			if !q.alpha {
				text, _, _ = strings.Cut(text, "\x00") // Redis reads it as a C string
				x, valid := number.ParseScore(strings.TrimLeft(cmp.Or(text, "0"), " \t\n\v\f\r"))
				weights[element] = weight{number: x}
				c.require(valid, errUnsortable)
			} else if found {
				weights[element] = weight{1, text} // after those that have none
			}
		}
		slices.SortFunc(elements, func(a, b string) int {
			x, y := weights[a], weights[b]
			return cmp.Or(cmp.Compare(x.number, y.number), strings.Compare(x.text, y.text), strings.Compare(a, b))
		})
	}
	if q.descending {
		slices.Reverse(elements)
	}
	w := zset.Window{End: len(elements)}.Limit(q.offset, q.count)
	return elements[w.Start:w.End]
}

var errUnsortable = errorf("One or more scores can't be converted into double")

func (q *sortQuery) answer(c *call, tx *keyspace.Tx, elements []string) reply {
	gets := q.gets
	if gets == nil {
		gets = []string{"#"}
	}
	items := []reply{}
	for _, element := range elements {
		for _, pattern := range gets {
			items = append(items, optional(lookUp(tx, pattern, element)))
		}
	}
	if q.dst == nil {
		return items
	}
	list, err := object.NewList(tx.Config())
	if !c.check(err) {
		return nil
	}
	for _, item := range items {
		text, _ := item.(string)
		list.PushBack(text)
	}
	return c.store(tx, *q.dst, list)
}
