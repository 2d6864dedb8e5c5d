package quicklist

import (
	"github.com/redisds/redisds/internal/bytestring"
	"github.com/redisds/redisds/internal/position"
)

// DeleteRange removes up to count values, starting at index i, like quicklistDelRange. It
// removes whole nodes without reading them, so it takes O(nodes + fill). It panics if i
// is out of range or count is negative.
func (l *List[T]) DeleteRange(i, count int) {
	i, count = position.Run(i, count, l.len)
	if count == 0 {
		return
	}
	for n, i := l.locate(i); count > 0; i = 0 {
		next, taken := n.next, min(count, n.len()-i)
		if taken == n.len() {
			l.unlink(n, next)
		} else {
			l.edit(n, func() error { return n.entries.DeleteRange(i, taken) })
			l.settle(n)
		}
		n, count = next, count-taken
	}
	l.settleDelete()
}

// Remove deletes values equal to v and returns how many it deleted, like LREM. A positive
// count deletes the first count matches, a negative count the last -count, and zero
// deletes all. It takes O(n), plus O(fill) for each value deleted.
func (l *List[T]) Remove(v T, count int) int {
	v = bytestring.Detach(v)
	n, sign, before := l.head, +1, l.len
	if count < 0 {
		n, sign = l.tail, -1
	}
	for n != nil {
		left := 0
		if count != 0 {
			if left = count - sign*(before-l.len); left == 0 {
				break
			}
		}
		following := n.next
		if count < 0 {
			following = n.prev
		}
		if n.index(v) >= 0 {
			l.removeFrom(n, v, left)
		}
		n = following
	}
	l.settleDelete()
	return before - l.len
}

// removeFrom is Remove for one node, which has v at least once.
func (l *List[T]) removeFrom(n *node[T], v T, count int) {
	if n.len() > 1 {
		l.edit(n, func() error {
			_, err := n.entries.Remove(v, count)
			return err
		})
		if n.len() > 0 {
			l.settle(n)
			return
		}
	}
	l.unlink(n, n.next)
}
