package evaluate

import (
	"hash/maphash"
	"math/bits"
)

// A memo remembers the scores of recent schedules in a fixed number of entries.
//
// Schedules are known by a 128-bit hash with a random seed: the odds that a whole
// run confuses two are below 10^-25.
type memo struct {
	seeds   [2]maphash.Seed
	width   int // entries for each instance, a power of two
	entries []memoEntry
}

type memoEntry struct {
	key   [2]uint64
	score float64
	// awaited is 1 + the index of the episode that is working the score out, or 0.
	awaited int
}

func (m *memo) reset(instances int) {
	const most, mostEach = 1 << 20, 512
	m.seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}
	m.width = min(mostEach, 1<<bits.Len(uint(most/instances/2)))
	if size := instances * m.width; size != len(m.entries) {
		m.entries = make([]memoEntry, size) // else the new seeds disown the old entries
	}
}

// A probe is where a schedule belongs in the memo.
type probe struct {
	instance int
	key      [2]uint64
	entry    *memoEntry
	known    bool // whether the entry holds that schedule
}

func (m *memo) locate(instance int, schedule []byte) probe {
	key := [2]uint64{maphash.Bytes(m.seeds[0], schedule), maphash.Bytes(m.seeds[1], schedule)}
	return probe{instance: instance, key: key, entry: &m.entries[instance*m.width+int(key[0])&(m.width-1)]}
}

// claim finds out which of the schedules are known, and gives the others' entries to
// them, for the caller to fill in. It is a loop of its own, without a branch, so that
// its cache misses overlap.
func claim(probes []probe) {
	for i := range probes {
		p := &probes[i]
		p.known = (p.entry.key[0]^p.key[0])|(p.entry.key[1]^p.key[1]) == 0
		p.entry.key = p.key
	}
}
