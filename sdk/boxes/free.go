package boxes

import (
	"math/bits"
)

// Free returns the maximal free boxes of b: the empty boxes that cannot grow in any
// direction. They overlap each other, and an item overlaps no other exactly when it
// lies inside one of them. In two dimensions they are the free rectangles of MaxRects.
func (b *Bin[V]) Free() []Box[V] {
	if b.freeSeen < len(b.boxes) {
		b.updateFree()
	}
	return b.free[:len(b.free):len(b.free)]
}

// FreeAfter returns what [Bin.Free] would be with one more box in b. It overwrites
// buffer, which may be nil, and uses its memory.
func (b *Bin[V]) FreeAfter(at, size V, buffer []Box[V]) []Box[V] {
	var memory [2][usualNear]int32
	box := Box[V]{At: at, Size: size}
	near, cut := box.meets(b.Free(), memory[0][:0], memory[1][:0])
	return carve(append(buffer[:0], b.free...), &box, near, cut)
}

// usualNear is how many free boxes an item meets at most, unless its bin is crowded.
const usualNear = 32

func (b *Bin[V]) updateFree() {
	var memory [2][usualNear]int32
	near, cut := memory[0][:0], memory[1][:0]
	for ; b.freeSeen < len(b.boxes); b.freeSeen++ {
		box := &b.boxes[b.freeSeen]
		near, cut = box.meets(b.free, near[:0], cut[:0])
		b.uncut = len(b.free) - len(cut)
		b.free = carve(b.free, box, near, cut)
		b.carveLinings(near, cut)
	}
}

// meets appends to near the index of each free box that b touches or overlaps, and to cut that
// of each one that it overlaps.
func (b *Box[V]) meets(free []Box[V], near, cut []int32) (_, _ []int32) {
	low, high := b.at(), b.at().plus(b.size())
	for i := range free {
		if at, size := free[i].at(), free[i].size(); touch(low, high, at, size) {
			near = append(near, int32(i))
			if overlap(low, high, at, size) {
				cut = append(cut, int32(i))
			}
		}
	}
	return near, cut
}

// carve takes box out of the maximal free boxes, in place. Those that it does not cut are still
// maximal, and come first. Then come the maximal parts of the others.
//
// A part lies against the new box, so only a near free box can contain it. And it does so
// exactly when the cut one sticks out of it on no side but the one that the part has lost.
func carve[V Vector](free []Box[V], box *Box[V], near, cut []int32) []Box[V] {
	for _, i := range cut {
		low, high := free[i].at(), free[i].at().plus(free[i].size())
		var contained sides
		for _, j := range near {
			at := free[j].at()
			out := low.less(at) | at.plus(free[j].size()).less(high)<<1
			if out&(out-1) != 0 {
				out = 0
			}
			contained |= out
		}
		free = appendParts(free, &free[i], box, contained.opposite())
	}
	return deleteAt(free, cut)
}

// appendParts appends what is left of a free box on each side of a box that cuts it, but for some sides.
func appendParts[V Vector](dst []Box[V], free, box *Box[V], except sides) []Box[V] {
	at, boxAt := free.at(), box.at()
	out := at.less(boxAt) | boxAt.plus(box.size()).less(at.plus(free.size()))<<1
	for out &^= except; out != 0; out &= out - 1 {
		dst = append(dst, *free)
		s, part := side(bits.TrailingZeros(uint(out))), &dst[len(dst)-1]
		if axis := s.axis(); s&1 == 0 {
			part.Size[axis] = box.At[axis] - free.At[axis]
		} else {
			part.At[axis], part.Size[axis] = box.End(axis), free.End(axis)-box.End(axis)
		}
	}
	return dst
}

// deleteAt removes the elements with the given ascending indices, and keeps the order of the rest.
func deleteAt[T any](list []T, indices []int32) []T {
	for gone, i := range indices {
		end := len(list)
		if gone+1 < len(indices) {
			end = int(indices[gone+1])
		}
		copy(list[int(i)-gone:], list[i+1:end])
	}
	return list[:len(list)-len(indices)]
}
