package evaluate

import (
	"hash/maphash"
	"math/bits"
	"slices"
)

// A memo remembers the scores of recent schedules in a fixed number of entries.
//
// Schedules are known by a 128-bit hash with a random seed: the odds that a whole
// run confuses two are below 10^-25. Entries are written in a ring, so most look-ups
// touch only the index, which is small enough to stay in a cache.
type memo struct {
	seeds [2]maphash.Seed
	ring  []memoEntry // its length is a power of two
	next  int         // the place in the ring to write next
	index []uint32    // by some bits of a key: more bits of it, above a place in the ring
}

const placeBits = 20

type memoEntry struct {
	key   [2]uint64
	score float64
	// awaited is 1 + the index of the episode that is working the score out, or 0.
	awaited int
}

func (m *memo) reset(instances int) {
	const entriesEach = 256
	size := 1 << min(placeBits, bits.Len(uint(instances*entriesEach-1)))
	m.seeds, m.next = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, 0
	m.ring = slices.Grow(m.ring[:0], size)[:size] // the new seeds disown the old entries
	m.index = slices.Grow(m.index[:0], 2*size)[:2*size]
	clear(m.index)
}

// A probe is the search for a schedule of an instance.
type probe struct {
	instance int
	key      [2]uint64
	lead     uint32 // what the index says
}

func (m *memo) probe(instance int, schedule []byte) probe {
	return probe{instance: instance, key: [2]uint64{maphash.Bytes(m.seeds[0], schedule) + uint64(instance), maphash.Bytes(m.seeds[1], schedule)}}
}

func (m *memo) slot(p *probe) *uint32 { return &m.index[p.key[0]&uint64(len(m.index)-1)] }

// consult fills in the leads. It is a loop of its own so that its cache misses overlap.
func (m *memo) consult(probes []probe) {
	for i := range probes {
		probes[i].lead = *m.slot(&probes[i])
	}
}

// claim returns the entry of a schedule. If it is not known, that is the oldest one, for
// the caller to fill in.
func (m *memo) claim(p *probe) (entry *memoEntry, known bool) {
	const places = 1<<placeBits - 1
	tag := uint32(p.key[1]) &^ places
	if p.lead&^places == tag {
		if entry = &m.ring[p.lead&places]; entry.key == p.key {
			return entry, true
		}
	}
	entry = &m.ring[m.next]
	entry.key, *m.slot(p) = p.key, tag|uint32(m.next)
	m.next = (m.next + 1) & (len(m.ring) - 1)
	return entry, false
}
