package boxes

import "slices"

// Largest returns the sizes of the free boxes of b that no other exceeds along every axis, each
// once. An item fits some free box exactly when it fits one of these sizes. They come by
// decreasing length along the last axis, and then along X.
func (b *Bin[V]) Largest() []V {
	l := &b.largest
	switch free := b.Free(); {
	case len(l.front) > 0 && l.seen == len(b.boxes):
		return slices.Clip(l.sizes)
	case len(l.front) > 0 && l.seen == len(b.boxes)-1:
		l.follow(&b.boxes[l.seen], free[b.uncut:])
	default:
		l.front, l.smaller = l.front[:0], l.smaller[:0]
		l.add(free)
	}
	l.seen, l.sizes = len(b.boxes), appendSizes(l.sizes[:0], l.front)
	return slices.Clip(l.sizes)
}

// LargestAfter returns what [Bin.Largest] would be with one more box in b. It
// overwrites buffer, which may be nil, and uses its memory.
func (b *Bin[V]) LargestAfter(at, size V, buffer []V) []V {
	b.Largest()
	box, l := Box[V]{At: at, Size: size}, &b.largest
	low, high := box.at(), box.at().plus(box.size())
	front, open := l.after[:0], l.open[:0]
	for i := range l.front {
		if free := &l.front[i]; overlap(low, high, free.at(), free.size()) {
			open = appendParts(open, free, &box, 0)
		} else {
			front = append(front, *free)
		}
	}
	for i := range l.smaller {
		s := &l.smaller[i]
		if !overlap(low, high, s.than.at(), s.than.size()) {
			continue
		}
		if overlap(low, high, s.free.at(), s.free.size()) {
			open = appendParts(open, &s.free, &box, 0)
		} else {
			open = append(open, s.free)
		}
	}
	for i := range open {
		front = joinFront(front, &open[i], nil)
	}
	l.after, l.open = front, open
	return appendSizes(buffer[:0], front)
}

func appendSizes[V Vector](dst []V, boxes []Box[V]) []V {
	for i := range boxes {
		dst = append(dst, boxes[i].Size)
	}
	return dst
}

// largest divides the free boxes of a bin into the Pareto front of their sizes, and the rest.
// A new item cuts few of them, so few have to be compared again.
type largest[V Vector] struct {
	seen    int // how many items it has seen, unless the front is empty
	front   []Box[V]
	smaller []smaller[V]
	sizes   []V // of the front

	// These are buffers for the boxes that are to be compared, and for the front of a trial.
	open, after []Box[V]
}

// A smaller free box stays out of the front while another one, which is at least as large, is not cut.
type smaller[V Vector] struct{ free, than Box[V] }

// follow takes note of a new item, and of the free boxes that it has made.
func (l *largest[V]) follow(box *Box[V], parts []Box[V]) {
	low, high := box.at(), box.at().plus(box.size())
	kept := l.front[:0]
	for i := range l.front {
		if free := &l.front[i]; !overlap(low, high, free.at(), free.size()) {
			kept = append(kept, *free)
		}
	}
	l.front, l.open = kept, append(l.open[:0], parts...)
	for i := len(l.smaller) - 1; i >= 0; i-- {
		s := &l.smaller[i]
		if !overlap(low, high, s.free.at(), s.free.size()) {
			if !overlap(low, high, s.than.at(), s.than.size()) {
				continue
			}
			l.open = append(l.open, s.free)
		}
		last := len(l.smaller) - 1
		*s, l.smaller = l.smaller[last], l.smaller[:last]
	}
	l.add(l.open)
}

func (l *largest[V]) add(free []Box[V]) {
	for i := range free {
		l.front = joinFront(l.front, &free[i], &l.smaller)
	}
}

// joinFront adds a free box to a front, unless one there is at least as large. Those that are left
// out or pushed out are appended to rest, if that is not nil.
func joinFront[V Vector](front []Box[V], free *Box[V], rest *[]smaller[V]) []Box[V] {
	size, last := free.size(), len(free.Size)-1
	deeper := 0 // how many are at least as large along the last axis
	for n := len(front); n > 0; n /= 2 {
		if front[deeper+(n-1)/2].Size[last] >= free.Size[last] {
			deeper += (n + 1) / 2
		}
	}
	// The least deep of them are the largest along the other axes.
	for i := deeper - 1; i >= 0; i-- {
		if size.atMost(front[i].size()) {
			if rest != nil {
				*rest = append(*rest, smaller[V]{*free, front[i]})
			}
			return front
		}
	}
	for deeper > 0 && front[deeper-1].Size[last] == free.Size[last] && front[deeper-1].Size[X] <= size.x {
		deeper--
	}
	// The new box takes its place, and each later one that stays moves up behind it.
	kept, next := deeper, *free
	for i := deeper; i < len(front); i++ {
		if !front[i].size().atMost(size) {
			front[kept], next = next, front[i]
			kept++
		} else if rest != nil {
			*rest = append(*rest, smaller[V]{front[i], *free})
		}
	}
	return append(front[:kept], next)
}
