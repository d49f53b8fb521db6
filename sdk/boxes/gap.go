package boxes

import "math"

// Most corners of the free boxes in a crowded bin are in mid-air: their sides touch items, but
// somewhere else. Seen from a corner, each side begins with a bare strip of some width. The sum
// of those widths is the gap of the corner, and rules it out at a glance whatever the item is.

// gapsOf returns the gap of each [Box.corner] of a free box, or less if it is too wide to store.
func (b *Bin[V]) gapsOf(free *Box[V], patches []patch) (gaps [8]int32) {
	const far = math.MaxInt32
	var bare [6][4]int // by side, the strips at both ends of u and of v
	for s := range 2 * len(free.At) {
		bare[s] = [4]int{far, far, far, far}
	}
	size := free.size().array()
	for _, p := range patches {
		u, v := across(p.side.axis())
		strips := &bare[p.side]
		*strips = [4]int{min(strips[0], p.u0), min(strips[1], size[u]-p.u1), min(strips[2], p.v0), min(strips[3], size[v]-p.v1)}
	}
	for corner := range gaps {
		sum := 0
		for axis := range len(free.At) {
			u, v := across(axis)
			strips := &bare[2*axis+corner>>axis&1]
			sum += max(strips[corner>>u&1], strips[2+corner>>v&1])
		}
		// A rectangle has four corners, and nothing supports an item in the upper ones.
		if corner >= 1<<len(free.At) || b.support > 0 && corner>>Y&1 == 1 {
			sum = far
		}
		gaps[corner] = int32(min(sum, far))
	}
	return gaps
}

// widestGap returns the widest gap of a corner in which a size may have a contact over
// the threshold, unless it fills its free box along some axis. It may err on the wide side.
//
// The size touches with half its surface at most. From that, each bare strip takes a whole side, or
// else at least its width times the shortest length.
func widestGap(size xyz, surface, threshold float64) int {
	const roundingError = 1e-9
	if threshold >= 0.5 {
		return -1
	}
	bare := float64((0.5 - threshold + roundingError) * surface)
	if bare >= float64(min(size.x*size.y, size.y*size.z, size.x*size.z)) {
		return math.MaxInt
	}
	return int(bare) / min(size.x, size.y, size.z)
}
