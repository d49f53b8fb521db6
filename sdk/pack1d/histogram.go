package pack1d

import (
	"math/bits"
	"slices"
)

// A histogram counts rooms or sizes.
type histogram interface {
	add(value int)
	remove(value int)
	least() int
	// appendFrom appends the distinct values that are at least least, in order.
	appendFrom(dst []int, least int) []int
	// count sets dst[i] to how many values lie in the window around rooms[i] - taken. The rooms are in order.
	count(rooms []int, taken int, w window, dst []float64)
}

// A window around x runs from x - below to x + above, inclusive.
type window struct{ below, above int }

// newHistogram returns an empty one. Tables as long as the capacity do not pay for a few items.
func newHistogram(s *State) histogram {
	capacity := s.Capacity()
	if capacity > min(maxDense, 4*len(s.sizes)) {
		return new(sparseHistogram)
	}
	return &denseHistogram{tables: []table{{counts: make([]int32, capacity+1)}}}
}

// A sparseHistogram keeps only the values that occur, so their range costs nothing.
type sparseHistogram struct {
	values []int // in order
	counts []int // of each value
}

func (h *sparseHistogram) add(value int) {
	i, found := slices.BinarySearch(h.values, value)
	if !found {
		h.values, h.counts = slices.Insert(h.values, i, value), slices.Insert(h.counts, i, 0)
	}
	h.counts[i]++
}

func (h *sparseHistogram) remove(value int) {
	i, _ := slices.BinarySearch(h.values, value)
	if h.counts[i]--; h.counts[i] == 0 {
		h.values, h.counts = slices.Delete(h.values, i, i+1), slices.Delete(h.counts, i, i+1)
	}
}

func (h *sparseHistogram) least() int { return h.values[0] }

func (h *sparseHistogram) appendFrom(dst []int, least int) []int {
	i, _ := slices.BinarySearch(h.values, least)
	return append(dst, h.values[i:]...)
}

// count slides the window over the values, so one pass serves all the rooms.
func (h *sparseHistogram) count(rooms []int, taken int, w window, dst []float64) {
	values, counts := h.values, h.counts[:len(h.values)]
	first, _ := slices.BinarySearch(values, rooms[0]-taken-w.below)
	end, count := first, 0
	for i, room := range rooms {
		for ; end < len(values) && values[end] <= room-taken+w.above; end++ {
			count += counts[end]
		}
		for ; first < end && values[first] < room-taken-w.below; first++ {
			count -= counts[first]
		}
		dst[i] = float64(count)
	}
}

// maxDense is the greatest capacity that may get a [denseHistogram].
const maxDense = 1023

// A denseHistogram keeps the answer for every room, so that a count takes no search.
type denseHistogram struct {
	occurs [maxDense/64 + 1]uint64 // a bit for each value
	// There is a table for each window that has been asked for. The first counts single values.
	tables []table
}

// A table holds, for each x up to the capacity, how many values lie in a window around x.
type table struct {
	window
	counts []int32
}

func (t *table) add(value int, n int32) {
	counts := t.counts[max(value-t.above, 0):min(value+t.below+1, len(t.counts))]
	for i := range counts {
		counts[i] += n
	}
}

func (h *denseHistogram) add(value int) {
	for i := range h.tables {
		h.tables[i].add(value, 1)
	}
	h.occurs[value/64] |= 1 << (value % 64)
}

func (h *denseHistogram) remove(value int) {
	for i := range h.tables {
		h.tables[i].add(value, -1)
	}
	if h.tables[0].counts[value] == 0 {
		h.occurs[value/64] &^= 1 << (value % 64)
	}
}

func (h *denseHistogram) least() int {
	i := slices.IndexFunc(h.occurs[:], func(word uint64) bool { return word != 0 })
	return 64*i + bits.TrailingZeros64(h.occurs[i])
}

func (h *denseHistogram) appendFrom(dst []int, least int) []int {
	wanted := ^uint64(0) << (least % 64)
	for i := least / 64; 64*i < len(h.tables[0].counts); i, wanted = i+1, ^uint64(0) {
		for word := h.occurs[i] & wanted; word != 0; word &= word - 1 {
			dst = append(dst, 64*i+bits.TrailingZeros64(word))
		}
	}
	return dst
}

func (h *denseHistogram) count(rooms []int, taken int, w window, dst []float64) {
	counts := h.table(w).counts
	for i, room := range rooms {
		dst[i] = float64(counts[room-taken])
	}
}

func (h *denseHistogram) table(w window) *table {
	for i := range h.tables {
		if h.tables[i].window == w {
			return &h.tables[i]
		}
	}
	single := h.tables[0].counts
	t := table{w, make([]int32, len(single))}
	for _, value := range h.appendFrom(nil, 0) {
		t.add(value, single[value])
	}
	h.tables = append(h.tables, t)
	return &h.tables[len(h.tables)-1]
}
