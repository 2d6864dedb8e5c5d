package store

// usage is what eviction knows of an entry, in 24 bits as in Redis. Under LRU
// they are the tick of its last use. Under LFU the top 16 are a coarser stamp
// of its last use, and the bottom 8 a logarithmic count of uses.
//
// Redis's clock ticks once a second, in which a process can turn its whole
// cache over. This one counts accesses: about ticksPerLap ticks pass in as many
// accesses as there are entries, however fast or slow those come.
type usage uint32

const (
	usageMask       = 1<<24 - 1
	removed   usage = 1 << 24

	ticksPerLap = 128

	// At the start of each epoch, ages are cut down to maxAge. None can then
	// reach 2^24 before the next, and be taken for young.
	epochTicks = 1 << 22
	maxAge     = 1 << 23

	ticksPerStamp  = 2 * ticksPerLap
	stampsPerDecay = 8
	firstCount     = 5 // so that a newcomer has time to be used again
	logFactor      = 10
	maxCount       = 255
)

// An lfuClock is the present stamp, and how many without a use lower a count by one.
type lfuClock struct{ now, perDecay int64 }

func (s *Store[K, V]) lfuClock() lfuClock {
	if s.config.DecayPeriod != nil {
		return lfuClock{s.config.DecayPeriod(), 1}
	}
	return lfuClock{int64(s.ticks.Load() / ticksPerStamp), stampsPerDecay}
}

func (c lfuClock) stamp(count uint32) usage { return usage(uint16(c.now))<<8 | usage(count) }

func (c lfuClock) idle(u usage) int64 { return int64(uint16(c.now) - uint16(u>>8)) }

// count returns the count of u after its decay.
func (c lfuClock) count(u usage) uint32 {
	count := uint32(u & maxCount)
	if idle := c.idle(u); idle >= c.perDecay {
		count -= min(count, uint32(idle/c.perDecay))
	}
	return count
}

// fadesAt returns the stamp at which the count of u will have decayed to nothing.
// That orders entries by count, and those with equal counts by their last use.
func (c lfuClock) fadesAt(u usage) int64 { return c.now - c.idle(u) + int64(u&maxCount)*c.perDecay }

// age returns the ticks since the last use.
func (u usage) age(now uint64) uint64 { return (now - uint64(u)) & usageMask }

func (s *Store[K, V]) firstUsage() usage {
	if s.bound.Load().order == byFrequency {
		return s.lfuClock().stamp(firstCount)
	}
	return usage(s.ticks.Load() & usageMask)
}

// Frequency returns the LFU count of e. It means something only under LFU.
func (s *Store[K, V]) Frequency(e *Entry[K, V]) uint8 { return uint8(s.lfuClock().count(e.usage())) }

func (s *Store[K, V]) setFrequency(e *Entry[K, V], count uint8) {
	if count > 0 && s.bound.Load().order == byFrequency {
		e.setUsage(s.lfuClock().stamp(uint32(count)))
	}
}

// touch records a use of e under stripe st, and reports as count does.
func (sh *shard[K, V]) touch(e *Entry[K, V], st *stripe) (newEpoch bool) {
	s := sh.store
	u := usage(s.ticks.Load() & usageMask) // under every other policy too, in case it becomes LRU
	if s.bound.Load().order == byFrequency {
		// The higher the count, the less likely a use is to raise it.
		clock := s.lfuClock()
		count := clock.count(e.usage())
		if count < maxCount && (count <= firstCount || st.below((count-firstCount)*logFactor+1) == 0) {
			count++
		}
		u = clock.stamp(count)
	}
	if u != e.usage() { // not writing lets other processors keep their copy of a hot entry
		e.setUsage(u)
	}
	return sh.count(st)
}

// count notes an access, and now and then moves the clock. If that begins an
// epoch, the caller must run age once it holds no lock.
func (sh *shard[K, V]) count(st *stripe) (newEpoch bool) {
	if st.accesses++; st.accesses < sh.entries.Len()*len(sh.store.shards)/ticksPerLap {
		return false
	}
	st.accesses = 0
	return sh.store.ticks.Add(1)%epochTicks == 0
}

// age keeps the oldest entries from looking young when the clock wraps. It takes
// O(n) once in 2^22 ticks, which is more than 30,000 accesses for each entry.
func (s *Store[K, V]) age() {
	for i := range s.shards {
		s.Visit(i, func(e *Entry[K, V]) {
			if now, clock := s.ticks.Load(), s.lfuClock(); s.bound.Load().order == byFrequency {
				e.setUsage(clock.stamp(clock.count(e.usage())))
			} else if e.usage().age(now) > maxAge {
				e.setUsage(usage((now - maxAge) & usageMask))
			}
		})
	}
}
