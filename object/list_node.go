package object

import (
	"io"

	"github.com/redisds/redisds/quicklist"
)

// oneNode is the form that Unpack gives a quicklist: just the ziplist of its only node.
// It is converted to a real quicklist before that node could fill, so the bytes stay the
// same as Redis's.
type oneNode struct {
	zipSequence
	options quicklist.Options
}

func (*oneNode) encoding() Encoding { return EncodingQuicklist }

// hasRoom reports whether the node can certainly hold length values including v. Its size
// stays near maxPacked, well below the 4 KiB that any Fill allows.
func (n *oneNode) hasRoom(v string, length int) bool {
	return len(v) <= maxPacked-n.Size() && (n.options.Fill <= 0 || length <= n.options.Fill)
}

// clone returns a real quicklist.
func (n *oneNode) clone() sequence {
	q, err := quicklist.New[string](n.options)
	must(err)
	q.PushZiplist(n.Clone())
	return quickSequence{q}
}

func (n *oneNode) ziplists() ([][]byte, bool) {
	if n.Len() == 0 {
		return nil, true
	}
	return n.zipSequence.ziplists()
}

func (n *oneNode) Dump(w io.Writer) error { return n.clone().Dump(w) }
