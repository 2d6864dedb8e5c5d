package skiplist

import "math/bits"

const maxHeight = 32

// randomHeight returns h with probability ¾ × ¼^(h-1): each further level
// takes two more zero bits.
func (l *List[M, S]) randomHeight() int {
	return min(1+bits.TrailingZeros64(l.random.Uint64())/2, maxHeight)
}

// raise adds empty levels until there are height of them.
func (l *List[M, S]) raise(p *path, height int) {
	for ; l.height < height; l.height++ {
		if l.height == len(l.levels) {
			l.levels = append(l.levels, newLevel[M, S](l.height > 0))
		}
		if l.height > 0 {
			l.levels[l.height].link(head).span = uint32(l.len + 1)
		}
		p.cells[l.height], p.passed[l.height] = head, 0
	}
}

// buildTower inserts k at the end of p, its search path.
func (l *List[M, S]) buildTower(p *path, k *key[M, S], height int) {
	l.raise(p, height)
	for i := range height {
		if l.levels[i].cells(p.cells[i]/blockLen) == blockLen {
			l.makeRoom(p, i)
			l.followRank(p, int(p.passed[0]))
		}
	}

	for i := range height {
		v, left := &l.levels[i], p.cells[i]
		v.insertAfter(left, k)
		l.shiftDowns(p, i, left, +1)
		if i > 0 {
			// The new cell cuts the link from its left in two.
			toNew := p.passed[0] - p.passed[i] + 1
			*v.link(left + 1) = link{span: v.link(left).span + 1 - toNew, down: p.cells[i-1] + 1}
			v.link(left).span = toNew
		}
	}
	// The links that pass over the tower are one step longer.
	for i := height; i < l.height; i++ {
		l.levels[i].link(p.cells[i]).span++
	}
	l.len++
	l.peak = max(l.peak, l.len)
	l.changes, l.insertions = l.changes+1, l.insertions+1
}

// removeTower deletes the element at the end of p, and returns its height. The
// path then leads to the element that followed.
func (l *List[M, S]) removeTower(p *path) int {
	height, merged := l.heightAt(p), false
	for i := range height {
		v, left := &l.levels[i], p.cells[i]
		r := v.next(left)
		if i > 0 {
			v.link(left).span += v.link(r).span - 1
		}
		v.remove(r)
		l.shiftDowns(p, i, r, -1)
		merged = l.mergeAround(p, i, r/blockLen) || merged
	}
	for i := height; i < l.height; i++ {
		l.levels[i].link(p.cells[i]).span--
	}
	for l.height > 1 && l.levels[l.height-1].len == 0 {
		l.height--
	}
	l.len--
	l.changes++
	if merged {
		l.followRank(p, int(p.passed[0]))
	}
	return height
}

// heightAt returns the height of the tower that p leads to. That is the number of levels
// on which the link from p's cell ends at that tower.
func (l *List[M, S]) heightAt(p *path) int {
	height := 1
	for height < l.height && p.passed[height]+l.levels[height].link(p.cells[height]).span == p.passed[0]+1 {
		height++
	}
	return height
}
