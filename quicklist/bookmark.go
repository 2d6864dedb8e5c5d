package quicklist

import (
	"errors"
	"slices"

	"github.com/redisds/redisds/internal/bytestring"
)

// MaxBookmarks is the most bookmarks that a list holds. Every one of them is
// looked at whenever a node goes.
const MaxBookmarks = 15

// ErrTooManyBookmarks means that a list already has [MaxBookmarks].
var ErrTooManyBookmarks = errors.New("quicklist: too many bookmarks")

type bookmark[T bytestring.Type] struct {
	name string
	node *node[T]
}

// SetBookmark names the node that holds index i, like quicklistBookmarkCreate,
// so that a long walk can pause while the list changes. If the node is deleted
// the bookmark passes to the next one, or goes if there is none. If it merges, the
// bookmark stays with its values, so a resumed walk may see earlier ones again.
// It takes O(nodes), and panics if i is out of range.
func (l *List[T]) SetBookmark(name string, i int) error {
	n, _ := l.locate(i)
	switch at := l.findBookmark(name); {
	case at >= 0:
		l.bookmarks[at].node = n
	case len(l.bookmarks) == MaxBookmarks:
		return ErrTooManyBookmarks
	default:
		l.bookmarks = append(l.bookmarks, bookmark[T]{name, n})
	}
	return nil
}

// Bookmark returns the index at which the named node now starts, in O(nodes),
// like quicklistBookmarkFind.
func (l *List[T]) Bookmark(name string) (index int, ok bool) {
	at := l.findBookmark(name)
	if at < 0 {
		return 0, false
	}
	for n := l.bookmarks[at].node.prev; n != nil; n = n.prev {
		index += n.len()
	}
	return index, true
}

// DeleteBookmark removes a bookmark and reports whether it was there, like
// quicklistBookmarkDelete.
func (l *List[T]) DeleteBookmark(name string) bool {
	at := l.findBookmark(name)
	if at >= 0 {
		l.bookmarks = slices.Delete(l.bookmarks, at, at+1)
	}
	return at >= 0
}

func (l *List[T]) findBookmark(name string) int {
	return slices.IndexFunc(l.bookmarks, func(b bookmark[T]) bool { return b.name == name })
}

// moveBookmarks hands the bookmarks of one node to another, or drops them if
// that is nil.
func (l *List[T]) moveBookmarks(from, to *node[T]) {
	for i := range l.bookmarks {
		if l.bookmarks[i].node == from {
			l.bookmarks[i].node = to
		}
	}
	l.bookmarks = slices.DeleteFunc(l.bookmarks, func(b bookmark[T]) bool { return b.node == nil })
}
