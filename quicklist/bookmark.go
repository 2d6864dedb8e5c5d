package quicklist

import (
	"errors"
	"slices"

	"github.com/redisds/redisds/internal/bytestring"
)

// MaxBookmarks is the maximum number of bookmarks in a list. It is small because removing
// a node checks every bookmark.
const MaxBookmarks = 15

// ErrTooManyBookmarks means that a list already has [MaxBookmarks].
var ErrTooManyBookmarks = errors.New("quicklist: too many bookmarks")

type bookmark[T bytestring.Type] struct {
	name string
	node *node[T]
}

// SetBookmark gives a name to the node that holds index i, like quicklistBookmarkCreate.
// A long walk can use a bookmark to resume after the list has changed. SetBookmark takes
// O(nodes), and panics if i is out of range.
//
// If the node is deleted, the bookmark moves to the next node, or is deleted if there is
// none. If the node merges with another, the bookmark moves to the merged node, so a
// resumed walk may see some values again.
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

// moveBookmarks moves the bookmarks of node from to node to, or deletes them if to is
// nil.
func (l *List[T]) moveBookmarks(from, to *node[T]) {
	for i := range l.bookmarks {
		if l.bookmarks[i].node == from {
			l.bookmarks[i].node = to
		}
	}
	l.bookmarks = slices.DeleteFunc(l.bookmarks, func(b bookmark[T]) bool { return b.node == nil })
}
