package sizefeatures

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// Snug is a feature for one dimension. An item is snug if a run of consecutive items that begins
// with it nearly fills a bin. Heuristics that favour the newest bins do well where many are.
func Snug[S State](p *sdk.Params) func(S) float64 {
	gaps := sizeRange{upTo: p.Float("tight", 0.02, "room that a run of items may leave, as a share of the capacity", sdk.Between(0, 1))}
	w := declareWindow(p)
	snug := packing.Term(func(terms []float64, sizes []int, capacity int) {
		_, tight := gaps.sizes(capacity)
		end, room := 0, capacity // The run of each item reaches up to end, and leaves room.
		for i, size := range sizes {
			for ; end < len(sizes) && sizes[end] <= room; end++ {
				room -= sizes[end]
			}
			if room <= tight {
				terms[i] = 1
			}
			room += size
		}
	})
	return func(s S) float64 {
		sums := s.Sums(&snug)
		first, end := w.ends(len(sums) - 1)
		return (sums[first] - sums[end]) / float64(end-first)
	}
}
