package boxes

// manyBins is how many bins must be open for a [sizeTree] to pay.
const manyBins = 256

// Search calls visit for the open bins that have a free box which holds a shape of the current
// item, once each. Among many bins it takes far less time than a loop. The order may differ from
// run to run, so break ties by [Bin.Number].
//
// It may pass over a free box if wanted refuses it, or refuses a smaller or equal size in the same
// or an older bin. So wanted should say whether a shape could beat the best place so far, in a free
// box of at least the given size, in a bin of at least the given number.
func (s *State[V]) Search(wanted func(free, shape V, bin int) bool, visit func(*Bin[V])) {
	shapes := s.Shapes()
	if s.open >= manyBins {
		if s.sizes == nil {
			s.sizes = newSizeTree(s.whole.Size)
		}
		s.sizes.search(s.Bins(), shapes, wanted, visit)
		return
	}
	volume := s.Size()
	for number, bin := range s.Bins() {
		if bin.room < volume || !holdsAny(bin.Free(), shapes) {
			continue
		}
		visit(bin)
		goOn := false
		for i := 0; i < len(shapes) && !goOn; i++ {
			goOn = wanted(shapes[i], shapes[i], number+1)
		}
		if !goOn {
			return
		}
	}
}

func holdsAny[V Vector](free []Box[V], shapes []V) bool {
	for k := range shapes {
		size := xyzOf(&shapes[k], 1)
		for i := range free {
			if size.atMost(free[i].size()) {
				return true
			}
		}
	}
	return false
}
