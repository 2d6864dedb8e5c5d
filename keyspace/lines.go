package keyspace

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/redisds/redisds/dict"
	"github.com/redisds/redisds/linkedlist"
	"github.com/redisds/redisds/object"
)

// waitingLines holds the lines (queues) of waiters for the keys of one shard. A waiter
// joins a line under the shard's lock, so that it misses no change. The lines also have
// their own lock, which is held only briefly, so that a waiter can leave while the shard
// is locked.
type waitingLines struct {
	count atomic.Int32 // the number of lines
	mu    sync.Mutex
	byKey *dict.Dict[string, []*line] // nil when there are none; a map would never shrink
}

// A lineName identifies a line. A key has one line for each type or consumer group that
// waiters want, so serving one line never has to skip waiters that want something else.
type lineName struct {
	key string
	want
}

type want struct {
	kind    object.Type
	inGroup bool // the waiter reads a stream through a consumer group
	group   string
}

// competes reports whether an element that one waiter takes is unavailable to the others.
func (w want) competes() bool { return w.kind != object.TypeStream || w.inGroup }

type line struct {
	name    lineName
	places  linkedlist.List[*place]
	stalled bool // the goroutine that changed the key could not serve the line, so its first waiter must
}

type place struct {
	waiter *waiter
	lines  *waitingLines
	line   *line // nil once the waiter has left
	node   *linkedlist.Node[*place]
}

// any reports whether somebody may be waiting for a key of the shard.
func (ls *waitingLines) any() bool { return ls.count.Load() != 0 }

func (ls *waitingLines) join(name lineName, w *waiter) *place {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.byKey == nil {
		ls.byKey = new(dict.Dict[string, []*line])
	}
	l := ls.find(name)
	if l == nil {
		name.key, name.group = strings.Clone(name.key), strings.Clone(name.group) // they may outlast the caller's buffer
		l = &line{name: name}
		ls.byKey.Set(name.key, append(ls.of(name.key), l))
		ls.count.Add(1)
	}
	p := &place{waiter: w, lines: ls, line: l}
	p.node = l.places.PushBack(p)
	return p
}

// first returns the first unclaimed waiter in a line, or nil. The caller must serve that
// waiter or call stall.
func (ls *waitingLines) first(name lineName) *waiter {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	for l := ls.find(name); l != nil && l.places.Len() > 0; {
		p := l.places.Front().Value()
		if l.stalled = false; !p.waiter.claimed.Load() {
			return p.waiter
		}
		ls.remove(p)
	}
	return nil
}

// all returns the waiters of a line.
func (ls *waitingLines) all(name lineName) (waiters []*waiter) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if l := ls.find(name); l != nil {
		for p := range l.places.Values() {
			waiters = append(waiters, p.waiter)
		}
	}
	return waiters
}

// appendWants appends the want of each line for key.
func (ls *waitingLines) appendWants(wants []want, key string) []want {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	for _, l := range ls.of(key) {
		wants = append(wants, l.name.want)
	}
	return wants
}

func (ls *waitingLines) of(key string) (lines []*line) {
	if ls.byKey != nil {
		lines, _ = ls.byKey.Get(key)
	}
	return lines
}

func (ls *waitingLines) find(name lineName) *line {
	for _, l := range ls.of(name.key) {
		if l.name.want == name.want {
			return l
		}
	}
	return nil
}

// noteRemoval tells the consumer groups that wait for key that it has expired or been
// evicted. The caller is in the middle of the removal and cannot serve them, so the first
// waiter of each line is asked to do so.
func (ls *waitingLines) noteRemoval(key string) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	for _, l := range ls.of(key) {
		if l.name.inGroup {
			l.stalled = true
			l.nudge()
		}
	}
}

// stall marks a line as stalled: whichever waiter is first, now or later, must serve it.
func (ls *waitingLines) stall(name lineName) {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if l := ls.find(name); l != nil {
		l.stalled = true
		l.nudge()
	}
}

func (l *line) nudge() {
	if front := l.places.Front(); l.stalled && front != nil {
		select {
		case front.Value().waiter.nudged <- struct{}{}:
		default:
		}
	}
}

func (ls *waitingLines) remove(p *place) {
	l := p.line
	l.places.Remove(p.node)
	if p.line = nil; l.places.Len() > 0 {
		return
	}
	switch rest := slices.DeleteFunc(ls.of(l.name.key), func(other *line) bool { return other == l }); {
	case ls.count.Add(-1) == 0:
		ls.byKey = nil
	case len(rest) == 0:
		ls.byKey.Delete(l.name.key)
	default:
		ls.byKey.Set(l.name.key, rest)
	}
}

// isStalled reports whether p is first in a stalled line.
func (p *place) isStalled() bool {
	p.lines.mu.Lock()
	defer p.lines.mu.Unlock()
	return p.line != nil && p.line.stalled && p.line.places.Front() == p.node
}

func (p *place) leave() {
	p.lines.mu.Lock()
	defer p.lines.mu.Unlock()
	if l := p.line; l != nil {
		wasFirst := l.places.Front() == p.node
		if p.lines.remove(p); wasFirst {
			l.nudge()
		}
	}
}

// appendKeys appends the keys that have a line.
func (ls *waitingLines) appendKeys(keys []string) []string {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.byKey != nil {
		keys = slices.AppendSeq(keys, ls.byKey.Keys())
	}
	return keys
}
