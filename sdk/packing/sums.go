package packing

import "slices"

// A Term gives each item a number, for [Stream.Sums] to add up. It gets terms of 0, one for each
// of the sizes, and sets them. An item's number may depend on the items after it, but not on those before it.
type Term func(terms []float64, sizes []int, capacity int)

// sums holds the sums of one term for the last items of an episode. It is empty until they are needed.
type sums struct {
	term   *Term
	values []float64
}

// Sums returns, for each item of [Stream.Upcoming], the sum of a term over that item and all
// after it. A last 0 follows, so sums[i] - sums[j] covers the items from i up to j. It needs
// [sdk.LookaheadFull]. Do not change it.
//
// Online, the sums are computed once for an episode, and kept under the address of the term.
// Offline, each call goes through the items, which [Stream.SumBySize] avoids.
func (s *Stream) Sums(term *Term) []float64 {
	sizes := s.Upcoming()
	i := slices.IndexFunc(s.sums, func(kept sums) bool { return kept.term == term })
	if i < 0 {
		i, s.sums = len(s.sums), append(s.sums, sums{term: term})
	}
	values := s.sums[i].values
	if len(values) == 0 || s.offline != nil {
		values = append(values[:0], make([]float64, len(sizes)+1)...)
		(*term)(values[:len(sizes)], sizes, s.capacity)
		// Summing from the end gives the same bits whichever step asks first.
		for j := range slices.Backward(sizes) {
			values[j] += values[j+1]
		}
		s.sums[i].values = values
	}
	return slices.Clip(values[len(values)-len(sizes)-1:])
}

// forgetSums empties the sums of an episode, and keeps their memory for the next.
func (s *Stream) forgetSums() {
	for i := range s.sums {
		s.sums[i].values = s.sums[i].values[:0]
	}
}
