package command

import (
	"cmp"
	"iter"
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

func (c *call) sortQuery(mayStore bool) *sortQuery {
	q := &sortQuery{key: c.next(), count: -1}
	for c.more() {
		switch word := c.keyword(); {
		case word == "ASC", word == "DESC":
			q.descending = word == "DESC"
		case word == "ALPHA":
			q.alpha = true
		case word == "LIMIT" && len(c.args) >= 2:
			q.offset, q.count = max(c.int(), 0), c.int()
		case word == "STORE" && mayStore:
			q.dst = new(c.next())
		case word == "BY":
			q.by = new(c.next())
			q.unsorted = q.unsorted || !leadsToKeys(*q.by)
		case word == "GET":
			q.gets = append(q.gets, c.next())
		default:
			c.check(errSyntax)
		}
	}
	if q.unsorted {
		q.by = nil
	}
	if q.gets == nil {
		q.gets = []string{elementItself}
	}
	return q
}

// keys is a [keySpec].
func (q *sortQuery) keys() (keys []string, all bool) {
	if q.dst != nil {
		keys = append(keys, *q.dst)
	}
	return append(keys, q.key), q.by != nil || slices.ContainsFunc(q.gets, leadsToKeys)
}

func sortKey(mayStore bool) func(*call) reply {
	return func(c *call) reply {
		q := c.sortQuery(mayStore)
		run := func(tx *keyspace.Tx) reply { return q.run(c, tx) }
		keys, all := q.keys()
		if all {
			return c.within(c.db.TransactAll, run)
		}
		return c.transact(keys, run)
	}
}

func (q *sortQuery) run(c *call, tx *keyspace.Tx) reply {
	if q.dst != nil && !c.requireRoom(tx, *q.dst) {
		return nil
	}
	patterns := newPatternReader(tx)
	elements := q.elements(c, tx, patterns)
	items := patterns.readAll(q.gets, elements)
	if q.dst != nil {
		return c.storeList(tx, *q.dst, items)
	}
	return slices.AppendSeq(make([]reply, 0, len(elements)*len(q.gets)), items)
}

// elements returns the elements within LIMIT, in the order of the reply.
func (q *sortQuery) elements(c *call, tx *keyspace.Tx, patterns patternReader) (elements []string) {
	if !tx.Exists(q.key) {
		return nil
	}
	view(c, q.key, func(o object.Object) reply {
		if o.Type() == object.TypeSet && q.unsorted {
			if q.dst != nil { // The stored order must be deterministic.
				q.unsorted, q.alpha = false, true
			} else { // A set has no order to reverse.
				q.descending = false
			}
		}
		whole := zset.Window{End: o.Len()}
		wanted := zset.Window{End: o.Len(), Backward: q.descending}.Limit(q.offset, q.count)
		if q.unsorted {
			elements = c.elementsIn(o, wanted)
		} else if elements = c.elementsIn(o, whole); q.sort(c, elements, patterns) {
			elements = elements[wanted.Start:wanted.End]
		}
		return nil
	})
	if c.failed() {
		return nil
	}
	if q.descending {
		slices.Reverse(elements)
	}
	return elements
}

// elementsIn returns the elements of a list, set or sorted set at the positions in
// w, from first to last. It reads none that comes after them.
func (c *call) elementsIn(o object.Object, w zset.Window) (elements []string) {
	switch o := o.(type) {
	case *object.List:
		if w.Len() > 0 {
			elements = slices.AppendSeq(make([]string, 0, w.Len()), o.Range(w.Start, w.End-1))
		}
	case *object.ZSet:
		elements = make([]string, 0, w.Len())
		for member := range o.Range(zset.Window{Start: w.Start, End: w.End}) {
			elements = append(elements, member)
		}
	case *object.Set:
		elements = make([]string, 0, w.Len())
		skip := w.Start
		for member := range o.All() {
			if len(elements) == w.Len() {
				break
			}
			if skip--; skip < 0 {
				elements = append(elements, member)
			}
		}
	default:
		c.check(keyspace.ErrWrongType)
	}
	return elements
}

// A sortWeight is what an element is sorted by: first the number, then the text.
type sortWeight struct {
	number float64
	text   string
}

// sort puts elements in ascending order, and reports whether the call still has no error.
func (q *sortQuery) sort(c *call, elements []string, patterns patternReader) bool {
	weights := make(map[string]sortWeight, len(elements))
	for _, element := range elements {
		if _, known := weights[element]; !known && !c.failed() {
			weights[element] = q.weigh(c, element, patterns)
		}
	}
	if c.failed() {
		return false
	}
	slices.SortFunc(elements, func(a, b string) int {
		x, y := weights[a], weights[b]
		return cmp.Or(cmp.Compare(x.number, y.number), strings.Compare(x.text, y.text), strings.Compare(a, b))
	})
	return true
}

var errUnsortable = errorf("One or more scores can't be converted into double")

func (q *sortQuery) weigh(c *call, element string, patterns patternReader) sortWeight {
	text, found := element, true
	if q.by != nil {
		text, found = patterns.read(*q.by, element).(string)
	}
	switch {
	case !found:
		return sortWeight{}
	case q.alpha:
		return sortWeight{1, text} // It sorts after those that have no text.
	}
	text, _, _ = strings.Cut(text, "\x00") // Redis reads it as a C string.
	x, valid := number.ParseScore(strings.TrimLeft(cmp.Or(text, "0"), " \t\n\v\f\r"))
	c.require(valid, errUnsortable)
	return sortWeight{number: x}
}

// storeList stores items as a list, with an empty string for each nil.
func (c *call) storeList(tx *keyspace.Tx, key string, items iter.Seq[reply]) reply {
	list, err := object.NewList(tx.Config())
	if !c.check(err) {
		return nil
	}
	for item := range items {
		text, _ := item.(string)
		list.PushBack(text)
	}
	return c.store(tx, key, list)
}
