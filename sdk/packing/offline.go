package packing

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// offline is what a [Stream] keeps when its items leave in any order. The stream's sizes
// then hold the packed items in the order of their moves, and next the current one.
type offline struct {
	items Items
	// order and upcoming hold the numbers and the sizes of the items that are left, the
	// current one first. They are made when asked for, and order is empty until then.
	order, upcoming []int

	removed []int32 // the packed items, in the order of their moves
	first   int     // No item before this one is left.
	trees   []sumTree
}

// Items returns the items that are left, by size. It needs an offline episode and
// [sdk.LookaheadFull], and stays up to date as moves are made.
func (s *Stream) Items() *Items {
	s.episode.Require(sdk.LookaheadFull)
	if s.offline == nil {
		panic("it asks for the items by size, which needs --offline")
	}
	return &s.offline.items
}

// Pick makes one of the [Stream.Items] the current item until the next move, so that the
// state answers for that item. Only an offline heuristic may call it.
func (s *Stream) Pick(item int) { s.episode.Pick(item) }

// Picked is [sdk.Problem.Pick] for a stream. Like the next two functions it is for the
// package of a domain, not for heuristics and features.
func Picked(s *Stream, item int) { s.sizes[s.Step()] = s.offline.items.Size(item) }

// Remove is [sdk.Problem.Remove] for a stream.
func Remove(s *Stream, item int) {
	o := s.offline
	o.items.remove(item)
	o.removed = append(o.removed, int32(item))
	if len(o.order) > 0 && o.order[0] == item {
		o.order, o.upcoming = o.order[1:], o.upcoming[1:]
	} else {
		o.order = o.order[:0]
	}
}

// UpcomingItem returns the number of the item whose size is at index n of [Stream.Upcoming].
func UpcomingItem(s *Stream, n int) int {
	if s.offline == nil {
		return s.Step() + n
	}
	return s.offline.listed(s.episode.Item()).order[n]
}

func (o *offline) reset(sizes []int) {
	o.items.reset(sizes)
	o.order, o.removed, o.first = o.order[:0], slices.Grow(o.removed[:0], len(sizes)), 0
	for i := range o.trees {
		o.trees[i].terms = o.trees[i].terms[:0]
	}
}

// firstLeft returns the lowest number of an item that is left, or that of the last item if none is.
func (o *offline) firstLeft() int {
	for o.first < len(o.items.numbered)-1 && !o.items.isLeft(o.first) {
		o.first++
	}
	return o.first
}

// listed returns o with its lists up to date. They stay so while items leave from the front.
func (o *offline) listed(current int) *offline {
	if len(o.order) > 0 && o.order[0] == current {
		return o
	}
	o.order, o.upcoming = append(o.order[:0], current), append(o.upcoming[:0], o.items.Size(current))
	for item := range o.items.numbered {
		if item != current && o.items.isLeft(item) {
			o.order, o.upcoming = append(o.order, item), append(o.upcoming, o.items.Size(item))
		}
	}
	return o
}

// summarise makes r the summary of the items that are left, but for one item or [NoItem].
func (o *offline) summarise(r *Rest, sizes []int, without int) *Rest {
	l := &o.items
	*r = Rest{items: l, sizes: sizes[:l.count], total: l.total, squares: l.squares, peaks: r.peaks[:0]}
	largest := l.Largest(math.MaxInt)
	if without != NoItem {
		r.without = l.Size(without)
		r.sizes, r.total, r.squares = r.sizes[1:], r.total-r.without, r.squares.minus(square(r.without))
		if largest == without {
			largest = l.Next(largest, math.MaxInt)
		}
	}
	if largest != NoItem {
		r.peaks = append(r.peaks, l.Size(largest))
	}
	return r
}
