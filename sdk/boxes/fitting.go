package boxes

import "iter"

// Fitting yields each maximal free box of a bin with each shape of the item that it holds.
func (s *State[V]) Fitting(bin *Bin[V]) iter.Seq2[*Box[V], V] {
	return func(yield func(*Box[V], V) bool) {
		free := bin.Free()
		for _, size := range s.Shapes() {
			need := xyzOf(&size, 1)
			for i := range free {
				if need.atMost(free[i].size()) && !yield(&free[i], size) {
					return
				}
			}
		}
	}
}

// Corners yields each distinct place in a corner of b for a size that b holds.
func (b *Box[V]) Corners(size V) iter.Seq[V] {
	return func(yield func(V) bool) {
		tight := tightAxes(&b.Size, &size)
		for far := range 1 << len(size) {
			if far&tight == 0 && !yield(b.corner(&size, far)) {
				return
			}
		}
	}
}

// corner returns the place of a size in b that is at the far end of some axes, given a bit each.
func (b *Box[V]) corner(size *V, far int) V {
	at := b.At
	for axis := range len(at) {
		at[axis] += far >> axis & 1 * (b.Size[axis] - (*size)[axis])
	}
	return at
}

// tightAxes returns the axes along which a size fills a free box, a bit each.
func tightAxes[V Vector](free, size *V) (tight int) {
	for axis := range len(*size) {
		if (*size)[axis] == (*free)[axis] {
			tight |= 1 << axis
		}
	}
	return tight
}
