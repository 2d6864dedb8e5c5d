package store

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
)

// A lock is a reader-writer lock on which readers do not meet. A reader takes one
// stripe, the same that its processor took last time, and a writer takes them all.
// With a single mutex or counter, each read would have to fetch its cache line
// from whichever processor read last, which costs more than the lookup.
type lock struct{ stripes []stripe }

// A stripe also holds what a reader needs to write.
type stripe struct {
	sync.Mutex
	hits, misses uint64
	accesses     int // since it last moved the clock
	random       rand.PCG
	_            [80]byte // to two cache lines, as processors fetch them in pairs
}

// More stripes would slow writers by more than they help readers.
const maxStripes = 4

func (l *lock) init(stripes int) {
	l.stripes = make([]stripe, stripes)
	for i := range l.stripes {
		l.stripes[i].random.Seed(rand.Uint64(), rand.Uint64())
	}
}

func (l *lock) Lock() {
	for i := range l.stripes {
		l.stripes[i].Lock()
	}
}

func (l *lock) Unlock() {
	for i := range l.stripes {
		l.stripes[i].Unlock()
	}
}

// own returns the stripe whose fields a writer uses.
func (l *lock) own() *stripe { return &l.stripes[0] }

// below returns a random number below n.
func (st *stripe) below(n uint32) uint32 { return uint32(st.random.Uint64() >> 32 * uint64(n) >> 32) }

// lanes deals out stripe numbers, so that a processor tends to keep its own: a
// sync.Pool gives back what the same processor last put in.
type lanes struct {
	count   int
	pool    sync.Pool
	numbers [maxStripes]int
	dealt   atomic.Uint32
}

func newLanes(several bool) *lanes {
	l := &lanes{count: 1}
	if several {
		l.count = min(runtime.GOMAXPROCS(0), maxStripes)
	}
	for i := range l.numbers {
		l.numbers[i] = i
	}
	return l
}

func (l *lanes) mine() int {
	number, _ := l.pool.Get().(*int)
	if number == nil {
		number = &l.numbers[l.dealt.Add(1)%uint32(l.count)]
	}
	l.pool.Put(number)
	return *number
}
