package boxes

import "math"

// gap rules out most free boxes of a crowded bin at a glance, whatever the item is. They end in
// mid-air: their sides touch items, but not in a corner.
//
// Seen from a corner, a side begins with a bare strip of some width. The gap is the least sum of
// those widths in any corner. If items need support, only the corners at the bottom count.
func (b *Bin[V]) gap(free *Box[V], patches []patch) int {
	const far = math.MaxInt / 4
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
	gap := far
	for corner := range 1 << len(free.At) {
		sum := 0
		for axis := range len(free.At) {
			u, v := across(axis)
			strips := &bare[2*axis+corner>>axis&1]
			sum += max(strips[corner>>u&1], strips[2+corner>>v&1])
		}
		if b.support == 0 || corner>>Y&1 == 0 {
			gap = min(gap, sum)
		}
	}
	return gap
}

// widestGap returns the widest [Bin.gap] of a free box in which a size may have a contact over
// the threshold, unless it fills the free box along some axis. It may err on the wide side.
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
