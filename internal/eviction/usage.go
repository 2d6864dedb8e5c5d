package eviction

// A Usage is what eviction knows of an entry, in 24 bits as in Redis. Under LRU
// they are the tick of its last use. Under LFU the top 16 are a coarser stamp
// of its last use, and the bottom 8 a logarithmic count of uses.
//
// Redis's clock ticks once a second, and a Go program can replace its whole cache in that
// time. This clock counts accesses instead. A lap is as many accesses as there are
// entries, and the clock ticks about TicksPerLap times in a lap, however long that takes.
type Usage uint32

// The measures of the clock.
const (
	UsageBits   = 24
	TicksPerLap = 128

	// At the start of each epoch, every usage must be passed through Aged, which limits
	// ages to maxAge. No age can then reach 2^24 and wrap to zero before the next epoch.
	EpochTicks = 1 << 22
	maxAge     = 1 << 23

	usageMask = 1<<UsageBits - 1
)

// FirstCount is the LFU count of a new entry. It is above zero so that the entry has time
// to be used again.
const FirstCount = 5

const (
	ticksPerStamp  = 2 * TicksPerLap
	stampsPerDecay = 8
	logFactor      = 10
	maxCount       = 255
)

// A Moment is a reading of the clocks.
type Moment struct {
	Ticks uint64

	// An LFU count drops by one for every StampsPerDecay stamps without a use.
	Stamp, StampsPerDecay int64
}

// At returns the moment of a tick, for counts that decay by accesses.
func At(ticks uint64) Moment { return Moment{ticks, int64(ticks / ticksPerStamp), stampsPerDecay} }

// Tick returns the usage of an entry that was last used at the given tick.
func Tick(ticks uint64) Usage { return Usage(ticks & usageMask) }

// Age returns the ticks since the last use.
func (u Usage) Age(ticks uint64) uint32 { return (uint32(ticks) - uint32(u)) & usageMask }

// WithCount returns the LFU usage of an entry that is used now.
func (now Moment) WithCount(count uint8) Usage { return Usage(uint16(now.Stamp))<<8 | Usage(count) }

func (now Moment) idle(u Usage) int64 { return int64(uint16(now.Stamp) - uint16(u>>8)) }

// Count returns the LFU count of u after its decay.
func (now Moment) Count(u Usage) uint8 {
	count := int64(u & maxCount)
	if idle := now.idle(u); idle >= now.StampsPerDecay {
		count -= min(count, idle/now.StampsPerDecay)
	}
	return uint8(count)
}

// fadesAt returns the stamp at which the count of u will have decayed to nothing.
// That orders entries by count, and those with equal counts by their last use.
func (now Moment) fadesAt(u Usage) int64 {
	return now.Stamp - now.idle(u) + int64(u&maxCount)*now.StampsPerDecay
}

// First returns the usage of a new entry.
func (r Rule) First(now Moment) Usage {
	if r.Order == ByFrequency {
		return now.WithCount(FirstCount)
	}
	return Tick(now.Ticks)
}

// Used returns u after one more use. The higher an LFU count is, the less likely a use is
// to raise it. random is the random number that decides.
func (r Rule) Used(u Usage, now Moment, random uint32) Usage {
	if r.Order != ByFrequency {
		return Tick(now.Ticks) // under every other policy too, in case it becomes LRU
	}
	count := now.Count(u)
	odds := uint64(max(count, FirstCount)-FirstCount)*logFactor + 1
	if count < maxCount && uint64(random)*odds>>32 == 0 {
		count++
	}
	return now.WithCount(count)
}

// Aged returns a usage that ranks as u does, and is safe for another epoch. It keeps
// any bits above the 24.
func (r Rule) Aged(u Usage, now Moment) Usage {
	switch {
	case r.Order == ByFrequency:
		return now.WithCount(now.Count(u))
	case u.Age(now.Ticks) > maxAge:
		return u&^usageMask | Tick(now.Ticks-maxAge)
	}
	return u
}
