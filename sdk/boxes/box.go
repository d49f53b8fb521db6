package boxes

// A Vector is a point or a size, with a number for each axis.
type Vector interface{ [2]int | [3]int }

// The axes, as indices of a [Vector]. Y points up.
const (
	X = iota
	Y
	Z
)

// Volume returns the product of the sides: in two dimensions, the area.
func Volume[V Vector](size V) int {
	volume := 1
	for axis := range len(size) {
		volume *= size[axis]
	}
	return volume
}

// A Box is a part of a bin. At is its corner nearest to 0.
type Box[V Vector] struct{ At, Size V }

// End returns where b ends along an axis.
func (b *Box[V]) End(axis int) int { return b.At[axis] + b.Size[axis] }

// Holds reports whether b is at least as large as size along every axis.
func (b *Box[V]) Holds(size V) bool {
	for axis := range len(size) {
		if size[axis] > b.Size[axis] {
			return false
		}
	}
	return true
}

// Facing returns the area that two boxes share when seen along an axis: in two
// dimensions, the length.
func (b *Box[V]) Facing(other *Box[V], axis int) int {
	area := 1
	for across := range len(b.At) {
		if across != axis {
			area *= max(0, min(b.End(across), other.End(across))-max(b.At[across], other.At[across]))
		}
	}
	return area
}
