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
	low, high := box.at(), box.at().plus(box.size())
	kept := b.points[:0]
	for i := range b.points {
		if point := xyzOf(&b.points[i], 0); !low.atMost(point) || !point.below(high) {
			kept = append(kept, b.points[i])
		}
	}
	b.points = kept
	for axis := range len(box.At) {
		if box.End(axis) == b.whole.Size[axis] {
			continue
		}
		corner := low.with(axis, box.End(axis))
		stops, isFree := slide(corner, placed)
		if !isFree {
			continue
		}
		for along := range len(box.At) {
			if along != axis {
				b.addPoint(corner.with(along, stops.array()[along]))
			}
		}
		// Sliding may take a point off the top that would have supported an item.
		if axis == Y && b.support > 0 {
			b.addPoint(corner)
		}
	}
}

func (b *Bin[V]) addPoint(point xyz) {
	for i := range b.points {
		if xyzOf(&b.points[i], 0).equals(point) {
			return
		}
	}
	var origin V
	b.points = append(b.points, origin)
	set(&b.points[len(b.points)-1], point)
}

// slide returns where a point stops if it moves towards 0 along each axis, unless it is inside a box.
func slide[V Vector](point xyz, placed []Box[V]) (stops xyz, isFree bool) {
	for i := range placed {
		at := placed[i].at()
		if !at.atMost(point) {
			continue
		}
		// A box stops the point if it ends before it along one axis only.
		switch end := at.plus(placed[i].size()); nearSides &^ point.less(end) {
		case 0:
			return stops, false
		case 1 << (2 * X):
			stops.x = max(stops.x, end.x)
		case 1 << (2 * Y):
			stops.y = max(stops.y, end.y)
		case 1 << (2 * Z):
			stops.z = max(stops.z, end.z)
		}
	}
	return stops, true
}
