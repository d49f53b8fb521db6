package boxes

// Touching calls visit for each place in a bin where the current item has its support, and a
// [Bin.Contact] over a threshold. The places are the [Box.Corners] of [State.Fitting], in that
// order. A place that comes again may or may not be left out, so that must make no difference.
//
// Visit returns the threshold from then on, which must not fall. The higher it is, the less there is to do.
func (s *State[V]) Touching(bin *Bin[V], threshold float64, visit func(at, size V, contact float64) float64) {
	free, linings, shapes := bin.Free(), bin.linings(), s.Shapes()
	if !holdsAny(free, shapes) {
		return
	}
	for k := range shapes {
		shape, size := &shapes[k], xyzOf(&shapes[k], 1)
		faces, round := facesOf(shape), s.tried.newRound()
		widest := widestGap(size, faces.surface, threshold)
		for i := nextFit(free, linings, 0, size, widest); i < len(free); i = nextFit(free, linings, i+1, size, widest) {
			tight := tightAxes(&free[i].Size, shape)
			if faces.most(tight) <= threshold {
				continue
			}
			if tight == 0 && linings != nil && !s.tried.addCorners(round, &free[i], &linings[i], size, widest) {
				continue
			}
			var touched cornerAreas
			touched.add(s.patchesOf(bin, linings, i), free[i].size(), size, tight)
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
