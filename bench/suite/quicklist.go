package suite

import (
	"container/list"
	"strings"

	"github.com/gammazero/deque"

	"github.com/redisds/redisds/bench/contest"
	"github.com/redisds/redisds/quicklist"
)

const (
	stdList   = "container/list"
	ringDeque = "gammazero/deque"
)

func fillQuicklist(values []string, options quicklist.Options) *quicklist.List[string] {
	l, err := quicklist.New[string](options)
	must(err)
	for _, v := range values {
		l.PushBack(v)
	}
	return l
}

func fillStdList(values []string) *list.List {
	l := list.New()
	for _, v := range values {
		l.PushBack(v)
	}
	return l
}

func fillDeque(values []string) *deque.Deque[string] {
	d := new(deque.Deque[string])
	for _, v := range values {
		d.PushBack(v)
	}
	return d
}

func quicklistContests(s Scale) []*contest.Contest {
	const keyLen = 13
	contests := s.atEverySize("quicklist",
		job{"push back, then pop front", contest.Nanoseconds, targets{stdList: 2}, 1, func(n int) []contest.Side {
			values := makeKeys(0, n, stringKey)
			pass := func(name string, fillAndDrain func() (bytes int)) contest.Side {
				return contest.Timed(name, repeated(s.Work, n, func() { expect(fillAndDrain(), n*keyLen) }))
			}
			return []contest.Side{
				pass(ours, func() (bytes int) {
					for l := fillQuicklist(values, quicklist.Options{}); l.Len() > 0; {
						v, _ := l.PopFront()
						bytes += len(v)
					}
					return bytes
				}),
				pass(stdList, func() (bytes int) {
					for l := fillStdList(values); l.Len() > 0; {
						bytes += len(l.Remove(l.Front()).(string))
					}
					return bytes
				}),
				pass(ringDeque, func() (bytes int) {
					for d := fillDeque(values); d.Len() > 0; {
						bytes += len(d.PopFront())
					}
					return bytes
				}),
			}
		}},
		job{"memory, with the strings", contest.Bytes, targets{stdList: 5, ringDeque: 2}, 1, func(n int) []contest.Side {
			values := makeKeys(0, n, stringKey)
			own := func() []string { return makeKeys(0, n, func(i int) string { return strings.Clone(values[i]) }) }
			return []contest.Side{
				contest.Heap(ours, n, func() *quicklist.List[string] { return fillQuicklist(own(), quicklist.Options{}) }),
				contest.Heap(stdList, n, func() *list.List { return fillStdList(own()) }),
				contest.Heap(ringDeque, n, func() *deque.Deque[string] { return fillDeque(own()) }),
			}
		}},
	)

	// If an end moved the whole node, 64 KiB nodes would be far slower than 4 KiB.
	ends := job{"push front, then pop back, 64 KiB nodes", contest.Nanoseconds, nil, 0, func(n int) []contest.Side {
		values := makeKeys(0, n, stringKey)
		side := func(name string, fill int) contest.Side {
			return contest.Timed(name, repeated(s.Work, n, func() {
				l := fillQuicklist(nil, quicklist.Options{Fill: fill})
				for _, v := range values {
					l.PushFront(v)
				}
				for range values {
					l.PopBack()
				}
			}))
		}
		return []contest.Side{side(ours, -5), side("ours, 4 KiB nodes", -1)}
	}}
	return append(contests, ends.at("quicklist", s.Headline))
}
