package adaptive

import (
	"math/bits"

	"github.com/redisds/redisds/internal/eviction"
)

// Samples is how many entries an eviction looks at, unless the user chooses.
const Samples = 8

const (
	counts  = 8
	ages    = 32
	classes = counts * ages
)

// BurstTicks is the interval within which uses count as one burst. Repeated uses in a
// burst say little about the future.
const BurstTicks = 8

// A usage here is an LRU's tick, with the count of uses in the bits above it.
func usage(ticks uint64, count uint32) eviction.Usage {
	return eviction.Tick(ticks) | eviction.Usage(count<<eviction.UsageBits)
}

func countOf(u eviction.Usage) uint32 { return uint32(u) >> eviction.UsageBits }

// Used returns u after a use at the given tick.
func Used(u eviction.Usage, now uint64) eviction.Usage {
	if u.Age(now) < BurstTicks {
		return usage(now, countOf(u))
	}
	return usage(now, min(countOf(u)+1, counts-1))
}

// Unremarkable reports whether a use now would change u too little to be worth recording:
// either the use is part of a burst, or the entry is recent and has the highest count.
func Unremarkable(u eviction.Usage, now uint64) bool {
	age := u.Age(now)
	return age < BurstTicks || countOf(u) == counts-1 && age < eviction.TicksPerLap/2
}

// classOf returns the class of u: those of one count lie together, youngest first.
func classOf(u eviction.Usage, now uint64) uint8 { return uint8(countOf(u)*ages + ageStep(u.Age(now))) }

// ageStep gives each doubling of age two steps, which start at 0 1 2 3 4 6 8 12 16 24
// and so on.
func ageStep(age uint32) uint32 {
	if age < 4 {
		return age
	}
	n := uint32(bits.Len32(age))
	return min(2*n-2+age>>(n-2)&1, ages-1)
}

// firstAge is the inverse of ageStep.
func firstAge(step int) float64 {
	if step < 4 {
		return float64(step)
	}
	return float64((2 + step&1) << (step/2 - 1))
}
