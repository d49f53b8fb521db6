package boxes

// Contact returns the share of a box's surface, or of a rectangle's perimeter, that
// would touch the walls of b and its items.
func (b *Bin[V]) Contact(at, size V) float64 {
	box, faces := Box[V]{At: at, Size: size}, facesOf(&size)
	var touched [3]int
	for s := range side(2 * len(at)) {
		if box.plane(s) == b.whole.plane(s) {
			touched[s.axis()] += faces.area[s.axis()]
		} else {
			touched[s.axis()] += b.touched(&box, s)
		}
	}
	return faces.share(&touched)
}

// MostContact returns a bound on the [Bin.Contact] of a size in a free box of another size. Of
// two opposite sides only one can touch, unless the size fills the free box between them.
func MostContact[V Vector](free, size V) float64 {
	faces := facesOf(&size)
	return faces.most(tightAxes(&free, &size))
}

// faces holds the area of a side of a box across each axis, and the whole surface.
type faces struct {
	area    [3]int
	surface float64
}

func facesOf[V Vector](size *V) faces {
	s := xyzOf(size, 1)
	x, y, z := s.y*s.z, s.x*s.z, s.x*s.y*(len(*size)-2) // A rectangle has no sides across Z.
	return faces{[3]int{x, y, z}, float64(2*x) + float64(2*y) + float64(2*z)}
}

// share returns the share of the surface that some area across each axis makes up.
func (f *faces) share(area *[3]int) float64 {
	return (float64(area[X]) + float64(area[Y]) + float64(area[Z])) / f.surface
}

// most is [MostContact] for the given [tightAxes].
func (f *faces) most(tight int) float64 {
	return f.share(&[3]int{f.area[X] << (tight & 1), f.area[Y] << (tight >> Y & 1), f.area[Z] << (tight >> Z & 1)})
}
