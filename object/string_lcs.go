package object

import (
	"fmt"
	"slices"
)

// An LCSMatch is a run of bytes that two strings share: where it starts in each,
// and its length.
type LCSMatch struct{ A, B, Len int }

// LCS returns a longest common subsequence of a and b, like STRALGO LCS. The result lists
// its contiguous runs, from the last to the first. It takes O(len(a) × len(b)) time, and
// len(a) × len(b) bits of memory. It fails with [ErrTooLarge] if (len(a)+1) × (len(b)+1)
// is above 2^27. Redis 7 has that limit too, but 6.2 has none.
func LCS(a, b string) ([]LCSMatch, error) {
	if int64(len(a)+1)*int64(len(b)+1) > MaxStringLen/4 {
		return nil, fmt.Errorf("%w: the table for comparing %d bytes with %d", ErrTooLarge, len(a), len(b))
	}
	if a == "" || b == "" {
		return nil, nil
	}
	// Row i holds the lengths for a[:i] and each prefix of b. Only the last row is
	// kept, with a bit for each cell: whether the best way to it skips a byte of a.
	skipsA := make([]byte, len(a)*len(b)/8+1)
	row := make([]int32, len(b)+1)
	for i := range len(a) {
		diagonal := int32(0)
		for j := range len(b) {
			above, cell := row[j+1], i*len(b)+j
			switch {
			case a[i] == b[j]:
				row[j+1] = diagonal + 1
			case above > row[j]:
				skipsA[cell/8] |= 1 << (cell % 8)
			default:
				row[j+1] = row[j]
			}
			diagonal = above
		}
	}

	var matches []LCSMatch
	for i, j := len(a)-1, len(b)-1; i >= 0 && j >= 0; {
		switch cell, last := i*len(b)+j, len(matches)-1; {
		case a[i] != b[j] && skipsA[cell/8]>>(cell%8)&1 == 1:
			i--
		case a[i] != b[j]:
			j--
		case last >= 0 && matches[last].A == i+1 && matches[last].B == j+1:
			matches[last], i, j = LCSMatch{i, j, matches[last].Len + 1}, i-1, j-1
		default:
			matches, i, j = append(matches, LCSMatch{i, j, 1}), i-1, j-1
		}
	}
	return slices.Clip(matches), nil
}
