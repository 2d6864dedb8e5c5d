package store

// usage is what eviction knows of an entry, in 24 bits as in Redis. Under LRU
// they are the tick of its last use. Under LFU the top 16 are the decay period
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

	ticksPerDecay = 32 * ticksPerLap
	firstCount    = 5 // so that a newcomer has time to be used again
	logFactor     = 10
	maxCount      = 255
)

func (s *Store[K, V]) period() uint16 {
	if s.config.DecayPeriod != nil {
		return s.config.DecayPeriod()
	}
	return uint16(s.ticks.Load() / ticksPerDecay)
}

func counted(period uint16, count uint32) usage { return usage(period)<<8 | usage(count) }

// count returns the LFU count, less one for each period without a use.
func (u usage) count(period uint16) uint32 {
	count := uint32(u & maxCount)
	return count - min(count, uint32(period-uint16(u>>8)))
}

// age returns the ticks since the last use.
func (u usage) age(now uint64) uint64 { return (now - uint64(u)) & usageMask }

func (s *Store[K, V]) firstUsage() usage {
	if s.bound.Load().order == byFrequency {
		return counted(s.period(), firstCount)
	}
	return usage(s.ticks.Load() & usageMask)
}

// Frequency returns the LFU count of e. It means something only under LFU.
func (s *Store[K, V]) Frequency(e *Entry[K, V]) int { return int(e.usage.count(s.period())) }

// touch records a use of e.
func (sh *shard[K, V]) touch(e *Entry[K, V]) {
	s, u := sh.store, e.usage
	switch s.bound.Load().order {
	case byRecency:
		u = usage(s.ticks.Load() & usageMask)
	case byFrequency:
		// The higher the count, the less likely a use is to raise it.
		period := s.period()
		count := u.count(period)
		if count < maxCount && (count <= firstCount || sh.below((count-firstCount)*logFactor+1) == 0) {
			count++
		}
		u = counted(period, count)
	case byDeadline, atRandom, noOrder:
		return
	}
	if u != e.usage { // not writing lets other processors keep their copy of a hot entry
		e.usage = u
	}
	sh.count()
}

// count notes an access, and now and then moves the clock.
func (sh *shard[K, V]) count() {
	if sh.accesses++; sh.accesses*ticksPerLap < sh.entries.Len()*len(sh.store.shards) {
		return
	}
	if sh.accesses = 0; sh.store.ticks.Add(1)%epochTicks == 0 {
		sh.mustAge, sh.errands = true, true
	}
}

// age keeps the oldest entries from looking young when the clock wraps. It takes
// O(n) once in 2^22 ticks, which is more than 30,000 accesses for each entry.
func (s *Store[K, V]) age() {
	for i := range s.shards {
		s.Visit(i, func(e *Entry[K, V]) {
			if now, period := s.ticks.Load(), s.period(); s.bound.Load().order == byFrequency {
				e.usage = counted(period, e.usage.count(period))
			} else if e.usage.age(now) > maxAge {
				e.usage = usage((now - maxAge) & usageMask)
			}
		})
	}
}
