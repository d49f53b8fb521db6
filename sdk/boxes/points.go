package boxes

import "slices"

// Points returns the extreme points of b (Crainic, Perboli and Tadei, 2008), oldest
// first. Each item adds the corners next to its own along each axis, slid towards 0
// along each other axis until they meet an item or a wall. No point is inside an item,
// but whether a box fits there is for [Bin.Fits] to say.
func (b *Bin[V]) Points() []V {
	for ; b.pointsSeen < len(b.boxes); b.pointsSeen++ {
		b.addPoints(b.boxes[:b.pointsSeen+1])
	}
	return slices.Clip(b.points)
}

// addPoints brings the points up to date with the last of the placed boxes.
func (b *Bin[V]) addPoints(placed []Box[V]) {
	box := &placed[len(placed)-1]
	b.points = slices.DeleteFunc(b.points, func(point V) bool { return box.covers(point, -1) })
	add := func(point V) {
		if !slices.Contains(b.points, point) {
			b.points = append(b.points, point)
		}
	}
	for axis := range len(box.At) {
		corner := box.At
		corner[axis] = box.End(axis)
		if !b.whole.covers(corner, -1) || slices.ContainsFunc(placed, func(other Box[V]) bool { return other.covers(corner, -1) }) {
			continue
		}
		for along := range len(corner) {
			if along != axis {
				add(slide(corner, along, placed))
			}
		}
		// Sliding may take a point off the top that would have supported an item.
		if axis == Y && b.support > 0 {
			add(corner)
		}
	}
}

// slide moves a free point towards 0 along an axis, as far as it goes.
func slide[V Vector](point V, axis int, placed []Box[V]) V {
	stop := 0
	for i := range placed {
		if end := placed[i].End(axis); end > stop && end <= point[axis] && placed[i].covers(point, axis) {
			stop = end
		}
	}
	point[axis] = stop
	return point
}

// covers reports whether b spans the point on every axis but the ignored one.
func (b *Box[V]) covers(point V, ignored int) bool {
	for axis := range len(point) {
		if axis != ignored && uint(point[axis]-b.At[axis]) >= uint(b.Size[axis]) {
			return false
		}
	}
	return true
}
