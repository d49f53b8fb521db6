package boxes

import "github.com/hh/hh/sdk"

// A place is a choice: a move into a corner of a maximal free box.
type place[V Vector] struct {
	Move[V]
	free, far int32 // the index of the free box in its bin, and the [Box.corner]
}

// Formula returns the heuristic "formula" of a problem. Its choices are the corners of the maximal
// free boxes of each open bin, oldest first, and then the origin of a new bin, each with every
// shape of the item that fits there. It is for the package of a domain.
func Formula[V Vector](problem *sdk.Problem[State[V], Move[V]]) sdk.Component {
	return sdk.FormulaHeuristic(problem, func(*sdk.Params) sdk.Choices[State[V], place[V]] { return choices(problem) })
}

func choices[V Vector](problem *sdk.Problem[State[V], Move[V]]) sdk.Choices[State[V], place[V]] {
	return sdk.Choices[State[V], place[V]]{
		List:    places[V],
		Encode:  func(s *State[V], p place[V], move []int) { problem.Encode(s, p.Move, move) },
		Columns: columns[V](),
		Score:   "contact - 2*new",
	}
}

func places[V Vector](s *State[V], dst []place[V]) []place[V] {
	for _, bin := range s.Bins() {
		if bin.Room() >= s.Size() {
			dst = appendPlaces(dst, bin, s.Shapes())
		}
	}
	for _, size := range s.Shapes() {
		var origin V
		dst = append(dst, place[V]{Move: s.Empty().Put(origin, size)})
	}
	return dst
}

func appendPlaces[V Vector](dst []place[V], bin *Bin[V], shapes []V) []place[V] {
	free := bin.Free()
	for _, size := range shapes {
		for i := range free {
			if !free[i].Holds(size) {
				continue
			}
			tight := tightAxes(&free[i].Size, &size)
			for far := range 1 << len(size) {
				if at := free[i].corner(&size, far); far&tight == 0 && bin.Supported(at, size) {
					dst = append(dst, place[V]{bin.Put(at, size), int32(i), int32(far)})
				}
			}
		}
	}
	return dst
}

// freeSize returns the size of the free box that a place is in.
func (s *State[V]) freeSize(p *place[V]) V { return s.bins[p.Bin].free[p.free].Size }

// contacts gives the [Bin.Contact] of each place, for all the corners of a free box at once.
func contacts[V Vector](s *State[V], places []place[V], values []float64) {
	for i := 0; i < len(places); {
		first, bin := &places[i], s.bins[places[i].Bin]
		free, faces := &bin.free[first.free], facesOf(&first.Size)
		var touched cornerAreas
		touched.add(s.patchesOf(bin, bin.linings(), int(first.free)), free.size(), first.size(), tightAxes(&free.Size, &first.Size))
		for ; i < len(places) && places[i].free == first.free && places[i].Bin == first.Bin && places[i].size().equals(first.size()); i++ {
			values[i] = faces.share(&touched[places[i].far])
		}
	}
}

// columns gives lengths and volumes as shares of the bin's, so that a formula suits bins of any size.
func columns[V Vector]() (all []sdk.Column[State[V], place[V]]) {
	each := func(name, help string, value func(*State[V], place[V]) float64) {
		all = append(all, sdk.Column[State[V], place[V]]{Name: name, Help: help, Values: sdk.Each(value)})
	}
	shared := func(name, help string, lookahead sdk.Lookahead, value func(*State[V]) float64) {
		all = append(all, sdk.Column[State[V], place[V]]{Name: name, Help: help, Lookahead: lookahead, Shared: value})
	}
	all = append(all, sdk.Column[State[V], place[V]]{
		Name: "contact", Help: "the share of the item's outside that touches walls and items", Values: contacts[V],
	})
	each("gap", "the share of the bin that is empty with the item in it", func(s *State[V], p place[V]) float64 {
		return share(s.bins[p.Bin].Room()-Volume(p.Size), s.Capacity())
	})
	each("free", "the share of the bin that the item leaves of its free box", func(s *State[V], p place[V]) float64 {
		return share(Volume(s.freeSize(&p))-Volume(p.Size), s.Capacity())
	})
	each("short", "the least margin that it leaves in the free box along an axis, over the bin's side", func(s *State[V], p place[V]) float64 {
		least, _ := s.margins(&p)
		return least
	})
	each("long", "the greatest such margin", func(s *State[V], p place[V]) float64 {
		_, most := s.margins(&p)
		return most
	})
	var v V
	for axis, name := range []string{"x", "y", "z"}[:len(v)] {
		each(name, "where the item starts along "+name+", over the bin's side", func(s *State[V], p place[V]) float64 {
			return share(p.At[axis], s.BinSize()[axis])
		})
		each("d"+name, "how long the item is along "+name+", over the bin's side", func(s *State[V], p place[V]) float64 {
			return share(p.Size[axis], s.BinSize()[axis])
		})
	}
	each("new", "1 for a new bin, else 0", func(s *State[V], p place[V]) float64 {
		if p.Bin == len(s.Bins()) {
			return 1
		}
		return 0
	})
	each("bin", "how many bins are older", func(_ *State[V], p place[V]) float64 { return float64(p.Bin) })
	shared("size", "the share of a bin that the item takes", sdk.LookaheadNone, func(s *State[V]) float64 { return share(s.Size(), s.Capacity()) })
	shared("bins", "how many bins have been opened", sdk.LookaheadNone, func(s *State[V]) float64 { return float64(len(s.Bins())) })
	shared("seen", "how many items have been seen, this one included", sdk.LookaheadNone, func(s *State[V]) float64 { return float64(s.Step() + 1) })
	shared("left", "how many items are left, this one included", sdk.LookaheadCount, func(s *State[V]) float64 { return float64(s.Left()) })
	return all
}

// margins returns the least and the most that the free box is longer than the item along an axis.
func (s *State[V]) margins(p *place[V]) (least, most float64) {
	free, bin := s.freeSize(p), s.BinSize()
	least = 1
	for axis := range len(bin) {
		margin := share(free[axis]-p.Size[axis], bin[axis])
		least, most = min(least, margin), max(most, margin)
	}
	return least, most
}

func share(part, whole int) float64 { return float64(part) / float64(whole) }
