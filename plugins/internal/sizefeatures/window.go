package sizefeatures

import (
	"math"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// windowed returns the features of a window of the remaining items. A narrow window shows
// single items, so these have the lookahead full, where the paper's have only summary.
func windowed[S State](feature func(string, func(*sdk.Params) func(S) float64, ...sdk.Option) sdk.Component) []sdk.Component {
	static := func(name string, build func(*sdk.Params) func(S) float64, help sdk.Help) sdk.Component {
		return feature(name, build, help, sdk.Static(), sdk.LookaheadFull)
	}
	return []sdk.Component{
		static("window-avg", windowAvg[S], "mean size in a window of the remaining items, as a share of the capacity"),
		static("window-std", windowStd[S], "standard deviation of the sizes in a window, as a share of the capacity"),
		static("window-share", windowShare[S], "share of the items in a window whose size is in a range"),
	}
}

// A window is a part of the remaining items, in their order. Its ends are shares of their number.
type window struct{ from, to float64 }

// declareWindow declares the parameters of a window.
func declareWindow(p *sdk.Params) window {
	w := window{
		from: p.Float("from", 0, "where the window begins, as a share of the remaining items", sdk.Between(0, 1)),
		to:   p.Float("to", 1, "where the window ends", sdk.Between(0, 1)),
	}
	if w.from > w.to {
		p.Reject("from (%v) must not exceed to (%v)", w.from, w.to)
	}
	return w
}

// ends returns those of the window among so many items. They are rounded to whole items, and
// the window holds at least one.
func (w window) ends(items int) (first, end int) {
	at := func(share float64) int { return int(math.Round(share * float64(items))) }
	first = min(at(w.from), items-1)
	return first, max(at(w.to), first+1)
}

// meanIn returns the mean over a window of a term that depends on an item's size alone.
func meanIn[S State](w window, s S, term *packing.Term) float64 {
	first, end := w.ends(s.Left())
	return s.SumBySize(term, first, end) / float64(end-first)
}

// bySize returns the term that gives each item a number by its size alone.
func bySize(number func(size float64) float64) *packing.Term {
	return new(packing.Term(func(terms []float64, sizes []int, _ int) {
		for i, size := range sizes {
			terms[i] = number(float64(size))
		}
	}))
}

// The features share these terms, and so their sums.
var (
	sizeTerm   = bySize(func(size float64) float64 { return size })
	squareTerm = bySize(func(size float64) float64 { return size * size })
)

func windowAvg[S State](p *sdk.Params) func(S) float64 {
	w := declareWindow(p)
	return func(s S) float64 { return meanIn(w, s, sizeTerm) / float64(s.Capacity()) }
}

func windowStd[S State](p *sdk.Params) func(S) float64 {
	w := declareWindow(p)
	return func(s S) float64 {
		mean := meanIn(w, s, sizeTerm)
		variance := meanIn(w, s, squareTerm) - float64(mean*mean) // The conversion forbids a fused multiply-add.
		return math.Sqrt(max(variance, 0)) / float64(s.Capacity())
	}
}

func windowShare[S State](p *sdk.Params) func(S) float64 {
	w, between := declareWindow(p), declareRange(p, 0, smallShare)
	counts := packing.Term(func(terms []float64, sizes []int, capacity int) {
		low, high := between.sizes(capacity)
		for i, size := range sizes {
			if low < size && size <= high {
				terms[i] = 1
			}
		}
	})
	return func(s S) float64 { return meanIn(w, s, &counts) }
}
