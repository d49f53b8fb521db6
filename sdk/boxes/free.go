package boxes

import "slices"

// Free returns the maximal free boxes of b: the empty boxes that cannot grow in any
// direction. They overlap each other, and an item overlaps no other exactly when it
// lies inside one of them. In two dimensions they are the free rectangles of MaxRects.
func (b *Bin[V]) Free() []Box[V] {
	for ; b.freeSeen < len(b.boxes); b.freeSeen++ {
		b.free = carve(b.free, &b.boxes[b.freeSeen])
	}
	return slices.Clip(b.free)
}

// FreeAfter returns what [Bin.Free] would be with one more box in b. It overwrites
// buffer, which may be nil, and uses its memory.
func (b *Bin[V]) FreeAfter(at, size V, buffer []Box[V]) []Box[V] {
	return carve(append(buffer[:0], b.Free()...), &Box[V]{At: at, Size: size})
}

// carve takes box out of the maximal free boxes, in place.
func carve[V Vector](free []Box[V], box *Box[V]) []Box[V] {
	before, kept := len(free), 0
	for i := range before {
		space := free[i]
		if !space.overlaps(box) {
			free[kept] = space
			kept++
			continue
		}
		for axis := range len(box.At) {
			if box.At[axis] > space.At[axis] {
				part := space
				part.Size[axis] = box.At[axis] - space.At[axis]
				free = append(free, part)
			}
			if box.End(axis) < space.End(axis) {
				part := space
				part.At[axis], part.Size[axis] = box.End(axis), space.End(axis)-box.End(axis)
				free = append(free, part)
			}
		}
	}
	// The boxes that were not cut are still maximal. Of equal parts the last is kept.
	for i := before; i < len(free); i++ {
		if part := &free[i]; !anyContains(free[i+1:], part) && !anyContains(free[:kept], part) {
			free[kept] = *part
			kept++
		}
	}
	return free[:kept]
}

func anyContains[V Vector](spaces []Box[V], box *Box[V]) bool {
	for i := range spaces {
		if spaces[i].contains(box) {
			return true
		}
	}
	return false
}
