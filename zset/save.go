package zset

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"

	"github.com/redisds/redisds/internal/atomicfile"
	"github.com/redisds/redisds/internal/checked"
	"github.com/redisds/redisds/internal/frames"
)

// A saved board is this header and then a checksummed stream of gob values: the number of
// members, and then pages of members and scores, best first.
const (
	fileMagic   = "RDSBOARD"
	fileVersion = 1
	pageLen     = 4096
)

type page[M comparable, S Score] struct {
	Members []M
	Scores  []S
}

// ErrCorrupt means that a saved board is damaged or truncated, or that the data is not a
// saved board.
var ErrCorrupt = frames.ErrCorrupt

// Save writes a snapshot of the board to w, including the order of ties, in O(n). Writes
// to the board wait only while it is copied in memory, and never wait for w.
//
// Members may be of any type that [encoding/gob] can encode. Save fails if a member would
// not decode to the same value, such as a struct with unexported fields.
func (b *Leaderboard[M, S]) Save(w io.Writer) error {
	standings := b.Standings()
	if _, err := w.Write(append([]byte(fileMagic), fileVersion)); err != nil {
		return err
	}
	stream := frames.NewWriter(w)
	encoder := gob.NewEncoder(stream)
	if err := encoder.Encode(len(standings)); err != nil {
		return err
	}
	var p page[M, S]
	for rows := range slices.Chunk(standings, pageLen) {
		p.Members, p.Scores = p.Members[:0], p.Scores[:0]
		for _, s := range rows {
			p.Members, p.Scores = append(p.Members, s.Member), append(p.Scores, s.Score)
		}
		if err := checkCarried(p.Members); err != nil {
			return err
		}
		if err := encoder.Encode(&p); err != nil {
			return err
		}
	}
	return stream.Close()
}

// checkCarried encodes members and decodes them again, since gob drops unexported fields
// without an error. Plain strings and numbers need no check.
func checkCarried[M comparable](members []M) error {
	if t := reflect.TypeFor[M](); reflect.PointerTo(t).NumMethod() == 0 && (t.Kind() == reflect.String || t.Kind() <= reflect.Complex128) {
		return nil
	}
	var back []M
	var buffer bytes.Buffer
	if err := cmp.Or(gob.NewEncoder(&buffer).Encode(members), gob.NewDecoder(&buffer).Decode(&back)); err != nil {
		return fmt.Errorf("zset: cannot save members of type %v: %w", reflect.TypeFor[M](), err)
	}
	for i, member := range members {
		if member != back[i] && !reflect.DeepEqual(member, back[i]) {
			return fmt.Errorf("zset: cannot save member %+v: gob would load it as %+v", member, back[i])
		}
	}
	return nil
}

// Load atomically replaces the contents of b with a board that Save wrote, in O(n). It
// reads exactly the bytes that Save wrote, and b keeps its own [LeaderboardOptions].
//
// If Load fails, b is unchanged. The error is [ErrCorrupt] for damage,
// [errors.ErrUnsupported] for a board from a later release, or an error from gob if the
// members or scores have other types. Errors from r and from [Leaderboard.Restore] are
// passed on.
func (b *Leaderboard[M, S]) Load(r io.Reader) error {
	standings, err := readBoard[M, S](r)
	if err != nil {
		return fmt.Errorf("zset: loading a board: %w", err)
	}
	return b.Restore(standings)
}

func readBoard[M comparable, S Score](r io.Reader) ([]Standing[M, S], error) {
	header := make([]byte, len(fileMagic)+1)
	switch err := frames.ReadFull(r, header); {
	case err != nil:
		return nil, err
	case string(header[:len(fileMagic)]) != fileMagic:
		return nil, fmt.Errorf("%w: it is not a saved board", ErrCorrupt)
	case header[len(fileMagic)] != fileVersion:
		return nil, fmt.Errorf("%w: version %d", errors.ErrUnsupported, header[len(fileMagic)])
	}
	return readPages[M, S](gob.NewDecoder(frames.NewReader(r)))
}

// readPages trusts no number in the stream, since a checksum can be forged: it allocates
// only for the members that it has read.
func readPages[M comparable, S Score](decoder *gob.Decoder) (standings []Standing[M, S], err error) {
	var count int
	if err := decoder.Decode(&count); err != nil {
		return nil, frames.EndedEarly(err)
	}
	for {
		var p page[M, S]
		switch err := decoder.Decode(&p); {
		case errors.Is(err, io.EOF) && len(standings) == count:
			return standings, nil
		case err != nil:
			return nil, frames.EndedEarly(err)
		case len(p.Members) != len(p.Scores):
			return nil, fmt.Errorf("%w: %d members with %d scores", ErrCorrupt, len(p.Members), len(p.Scores))
		case len(standings)+len(p.Members) > count:
			return nil, fmt.Errorf("%w: more than the %d members that it declares", ErrCorrupt, count)
		case !allComparable(p.Members):
			return nil, fmt.Errorf("%w: a member cannot be compared", ErrCorrupt)
		}
		for i, member := range p.Members {
			standings = append(standings, Standing[M, S]{Member: member, Score: p.Scores[i]})
		}
	}
}

// allComparable reports whether == works on members. An interface may hold a slice.
func allComparable[M comparable](members []M) (ok bool) {
	defer func() { ok = recover() == nil }()
	for _, member := range members {
		_ = checked.IsNaN(member)
	}
	return true
}

// SaveFile is like [Leaderboard.Save], but writes to a file. The old file is replaced
// only when the new one is complete and synced to disk. Calls may overlap: when a call
// returns nil, the file holds every score that was submitted before that call. A new file
// can be read only by its owner.
func (b *Leaderboard[M, S]) SaveFile(path string) error {
	b.saving.Lock()
	defer b.saving.Unlock()
	return atomicfile.Replace(path, b.Save)
}

// LoadFile is like [Leaderboard.Load], but reads a file. If the file does not exist, the
// error wraps [os.ErrNotExist].
func (b *Leaderboard[M, S]) LoadFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	return b.Load(file)
}
