package boxes

import "slices"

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

// Touching calls visit for each place in a bin where the current item has its support, and a
// [Bin.Contact] over a threshold. The places are the [Box.Corners] of [State.Fitting], in that
// order, but one that comes again may be left out. Visit returns the threshold from then on,
// which must not fall. The higher it is, the less there is to do.
func (s *State[V]) Touching(bin *Bin[V], threshold float64, visit func(at, size V, contact float64) float64) {
	free, linings, shapes := bin.Free(), bin.linings(), s.Shapes()
	if !holdsAny(free, shapes) {
		return
	}
	for k := range shapes {
		shape, size := &shapes[k], xyzOf(&shapes[k], 1)
		faces := facesOf(shape)
		s.tried.clear()
		widest := widestGap(size, faces.surface, threshold)
		for i := nextFit(free, linings, 0, size, widest); i < len(free); i = nextFit(free, linings, i+1, size, widest) {
			tight := tightAxes(&free[i].Size, shape)
			if faces.most(tight) <= threshold || tight == 0 && linings != nil && !s.tried.addCorners(&free[i], &linings[i], size, widest) {
				continue
			}
			var touched [8][3]int
			addTouched(&touched, s.patchesOf(bin, linings, i), free[i].size().array(), size.array(), tight)
			for far := range 1 << len(*shape) {
				if contact := faces.share(&touched[far]); contact > threshold && far&tight == 0 {
					if at := free[i].corner(shape, far); bin.Supported(at, *shape) {
						threshold = visit(at, *shape, contact)
						widest = widestGap(size, faces.surface, threshold)
					}
				}
			}
		}
	}
}

// nextFit returns the first index from i on of a free box that holds a size, or len(free). It passes
// over those whose gap is wider than given, unless the size fills them along some axis.
func nextFit[V Vector](free []Box[V], linings []lining, i int, size xyz, widest int) int {
	for ; i < len(free); i++ {
		have := free[i].size()
		if i < len(linings) && int(linings[i].gap) > widest && have.x != size.x && have.y != size.y && (have.z != size.z || len(free[i].At) == 2) {
			continue
		}
		if size.atMost(have) {
			break
		}
	}
	return i
}

// patchesOf returns the patches of the free box of a bin with the given index.
func (s *State[V]) patchesOf(bin *Bin[V], linings []lining, i int) []patch {
	if linings != nil && linings[i].patches != nil {
		return linings[i].patches
	}
	s.patches = bin.appendPatches(s.patches[:0], &bin.free[i])
	if linings != nil {
		gaps := bin.gapsOf(&bin.free[i], s.patches)
		linings[i] = lining{slices.Clone(s.patches), gaps, slices.Min(gaps[:])}
	}
	return s.patches
}

// addTouched adds what a size would touch across each axis, in each [Box.corner] of a free box.
func addTouched(touched *[8][3]int, patches []patch, free, size [3]int, tight int) {
	for i := range patches {
		p := &patches[i]
		axis := p.side.axis()
		u, v := across(axis)
		nearU, farU := max(0, min(p.u1, size[u])-p.u0), max(0, p.u1-max(p.u0, free[u]-size[u]))
		nearV, farV := max(0, min(p.v1, size[v])-p.v0), max(0, p.v1-max(p.v0, free[v]-size[v]))
		corner := int(p.side&1) << axis &^ tight
		touched[corner][axis] += nearU * nearV
		touched[corner|1<<u][axis] += farU * nearV
		touched[corner|1<<v][axis] += nearU * farV
		touched[corner|1<<u|1<<v][axis] += farU * farV
	}
}
