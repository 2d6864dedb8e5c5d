package adaptive

import (
	"iter"
	"math"
	"sync/atomic"

	"github.com/redisds/redisds/internal/eviction"
)

const (
	// The model learns at most once in lessonTicks ticks, and once in lessonAccesses
	// accesses. Learning takes some microseconds, and the second limit keeps it rare in a
	// small cache, whose clock ticks at nearly every access.
	lessonTicks, lessonAccesses = 32, 384

	memory    = 0.98 // the share of the evidence that is left after a lap
	priorHits = 2    // the weight of the initial estimate, in hits
)

// A Model holds the worth of each class: the hits that an entry can be expected to
// earn for each tick that it is kept. It is safe for concurrent use.
type Model struct {
	worth [classes]atomic.Uint32 // the bits of a float32

	learnedAt atomic.Uint64
	learning  atomic.Bool // the goroutine that sets it may use hits and exposure

	// The evidence, which decays over time: the hits in each class, and the total ticks
	// that entries spent in each class.
	hits, exposure [classes]float32
}

// NewModel returns a model that has only its initial estimate, in which recently and
// frequently used entries are worth most.
func NewModel() *Model {
	m := new(Model)
	m.appraise()
	return m
}

func (m *Model) worthOf(u eviction.Usage, now uint64) float32 {
	return math.Float32frombits(m.worth[classOf(u, now)].Load())
}

// Rank returns the eviction rank of an entry that takes room units of space. The lowest
// rank is evicted first. Of two entries that are worth the same, the older ranks lower.
func (m *Model) Rank(u eviction.Usage, now uint64, room float32) int64 {
	// Positive floats sort as their bits do.
	return int64(math.Float32bits(m.worthOf(u, now)/room))<<eviction.UsageBits - int64(u.Age(now))
}

// Learn updates the model from the tallies of a cache with the given number of entries.
// It does nothing if no update is due, or if another goroutine is doing one.
func (m *Model) Learn(now uint64, entries int, tallies iter.Seq[*Tally]) {
	if !m.due(now, entries) || !m.learning.CompareAndSwap(false, true) {
		return
	}
	defer m.learning.Store(false)
	if !m.due(now, entries) {
		return
	}
	var c census
	for t := range tallies {
		c.collect(t)
	}
	elapsed := float64(now - m.learnedAt.Swap(now))
	left := float32(math.Pow(memory, elapsed/eviction.TicksPerLap))
	for class := range classes {
		m.hits[class] = m.hits[class]*left + float32(c.hits[class])
		m.exposure[class] = m.exposure[class]*left + float32(elapsed*c.population(class, float64(entries)))
	}
	m.appraise()
}

func (m *Model) due(now uint64, entries int) bool {
	return now >= m.learnedAt.Load()+uint64(max(lessonTicks, lessonAccesses/max(entries/eviction.TicksPerLap, 1)))
}

// appraise turns the evidence into worths.
//
// An entry that is not hit ages into the next class with the same count. So its worth is
// not just the hit rate of its current class: keeping it through an age with few hits may
// pay if a later age has many. appraise therefore tries each age up to which the entry
// could be kept, and takes the best ratio of hits to time held.
func (m *Model) appraise() {
	for count := range counts {
		var chance, stay [ages]float64 // of a hit within a step, and the ticks spent in that step
		for step := range ages {
			rate := m.hitRate(count, step)
			chance[step] = -math.Expm1(-rate * (firstAge(step+1) - firstAge(step)))
			stay[step] = chance[step] / rate
		}
		// A hit on a popular entry also keeps it in the cache for the hits to follow.
		bonus := math.Sqrt(float64(1 + count))
		for step := range ages {
			bestHits, bestTicks := 0.0, 1.0
			hits, ticks, waiting := 0.0, 0.0, 1.0
			for until := step; until < ages && waiting > 1e-6; until++ {
				hits, ticks, waiting = hits+waiting*chance[until], ticks+waiting*stay[until], waiting*(1-chance[until])
				if hits*bestTicks > bestHits*ticks {
					bestHits, bestTicks = hits, ticks
				}
			}
			m.worth[count*ages+step].Store(math.Float32bits(float32(bestHits / bestTicks * bonus)))
		}
	}
}

// hitRate returns the hits per tick of an entry in a class. The initial estimate
// dominates until the evidence outweighs it.
func (m *Model) hitRate(count, step int) float64 {
	class, guess := count*ages+step, 4*float64(1+count)/(firstAge(step)+16)
	return (float64(m.hits[class]) + priorHits) / (float64(m.exposure[class]) + priorHits/guess)
}
