package schedule

import (
	"hash/maphash"
	"math/bits"
	"slices"
)

// A scoreCache holds the scores of recent schedules, in a bounded number of entries.
//
// The key of a schedule is a 128-bit hash with a random seed, so the chance that a whole
// run confuses two schedules is below 10^-25. New entries overwrite the oldest ones, in a
// ring. A separate index leads to them; it is small, so most misses never touch the ring.
type scoreCache struct {
	seeds [2]maphash.Seed
	ring  []cacheEntry // its length is a power of two
	next  int          // the position in the ring that is overwritten next
	most  int          // the length of the ring once it has grown
	added int          // entries, since the last change of size
	// index is addressed by the first half of a key. The low bits of an element are a
	// position in the ring. Its high bits are a tag, taken from the second half of the key.
	index []uint32
}

const positionBits = 20

type cacheEntry struct {
	key   [2]uint64
	score float64
	// pending is 0 once the score is known. Until then it is the number, from 1, of the
	// episode in the batch that will give the score.
	pending int
}

// reset empties the cache. It starts small, since it often serves only a few candidates.
func (c *scoreCache) reset(instances int) {
	const entriesEach, entriesAtFirst = 256, 8
	c.most = 1 << min(positionBits, bits.Len(uint(instances*entriesEach-1)))
	c.resize(c.most / (entriesEach / entriesAtFirst))
}

// isOutgrown reports whether the cache is full, and may be larger.
func (c *scoreCache) isOutgrown() bool { return len(c.ring) < c.most && c.added >= len(c.ring) }

// grow gives the cache its full size, and so empties it. No entry may be pending.
func (c *scoreCache) grow() { c.resize(c.most) }

func (c *scoreCache) resize(size int) {
	// Old entries may stay, because no key made with the new seeds will match them.
	c.seeds, c.next, c.added = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}, 0, 0
	c.ring = slices.Grow(c.ring[:0], size)[:size]
	c.index = slices.Grow(c.index[:0], 2*size)[:2*size]
	clear(c.index)
}

// A lookup is the search for one schedule of one instance.
type lookup struct {
	instance int
	key      [2]uint64
	element  uint32 // of the index
}

func (c *scoreCache) newLookup(instance int, schedule []byte) lookup {
	return lookup{instance: instance, key: [2]uint64{maphash.Bytes(c.seeds[0], schedule) + uint64(instance), maphash.Bytes(c.seeds[1], schedule)}}
}

func (c *scoreCache) elementFor(l *lookup) *uint32 { return &c.index[l.key[0]&uint64(len(c.index)-1)] }

// readIndex does the first half of each lookup. In a loop of its own, the processor can
// wait for many reads from memory at the same time.
func (c *scoreCache) readIndex(lookups []lookup) {
	for i := range lookups {
		lookups[i].element = *c.elementFor(&lookups[i])
	}
}

// findOrAdd returns the entry of a schedule. If none is found, the caller must fill in the new one.
func (c *scoreCache) findOrAdd(l *lookup) (entry *cacheEntry, found bool) {
	const positionMask = 1<<positionBits - 1
	tag := uint32(l.key[1]) &^ positionMask
	if l.element&^positionMask == tag {
		if entry = &c.ring[l.element&positionMask]; entry.key == l.key {
			return entry, true
		}
	}
	entry = &c.ring[c.next]
	entry.key, *c.elementFor(l) = l.key, tag|uint32(c.next)
	c.next, c.added = (c.next+1)&(len(c.ring)-1), c.added+1
	return entry, false
}
