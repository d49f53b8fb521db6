package boxfill

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/pack2d"
	"github.com/hh/hh/sdk/pack3d"
	"github.com/hh/hh/sdk/sdktest"
)

// oneBin builds a heuristic that fills a new bin. It panics if the SDK's own free boxes still have a place for an item.
func oneBin[V boxes.Vector](p *sdk.Params) func(*boxes.State[V], func(int, boxes.Move[V])) {
	filler := New[V](p)
	return func(s *boxes.State[V], put func(int, boxes.Move[V])) {
		var items []Item
		for item, volume := range s.Items().Decreasing(s.Capacity()) {
			items = append(items, Item{Number: item, Value: float64(volume)})
		}
		filler.Reset(s.BinSize(), items, func(item int) []V { s.Pick(item); return s.Shapes() })
		bin := s.Empty()
		if filler.Fill(bin, put); filler.Done() || bin.Support() > 0 {
			return
		}
		for item := range s.Distinct(bin.Room()) {
			for free := range s.Fitting(bin) {
				panic(fmt.Sprintf("item %d still fits %v", item, *free))
			}
		}
	}
}

var (
	flat  = pack2d.OfflineHeuristicWith("one-bin", oneBin[pack2d.Vector])
	solid = pack3d.OfflineHeuristicWith("one-bin", oneBin[pack3d.Vector])
)

func TestFillsUntilNothingFits(t *testing.T) { sdktest.Check(t, flat, solid) }

func TestWeighsSizeAgainstFit(t *testing.T) {
	// Above a 10x6 item, 9x3 is larger than 6x4, but only that one is as high as the free box.
	in := sdktest.Pack2D(pack2d.Vector{10, 10}, pack2d.Vector{10, 6}, pack2d.Vector{9, 3}, pack2d.Vector{6, 4})
	sdktest.WantMove(t, sdktest.With(flat, sdk.Values{"fit": "0"}), in, nil, 0, 0, 0, 0, 10, 6, 1, 0, 0, 7, 9, 3)
	sdktest.WantMove(t, flat, in, nil, 0, 0, 0, 0, 10, 6, 2, 0, 0, 6, 6, 4)
}

func TestEqualItemsFormAGrid(t *testing.T) {
	// Turned, the items fill the bin in two rows of four.
	in := sdktest.Pack2D(pack2d.Vector{20, 14})
	in.Shared[2] = 1
	var want []int
	for item := range 8 {
		in.Items, want = append(in.Items, 7, 5), append(want, item, 0, item%4*5, item/4*7, 5, 7)
	}
	sdktest.WantMove(t, flat, in, nil, want...)
}

func TestTheBoundInLongSpacesChangesNoMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		f := &Filler[[3]int]{packer{axisBonus: 2.0 / 3, mostBonus: 3}}
		var (
			items []Item
			sizes [][3]int
		)
		for len(items) < 40 {
			size := [3]int{5 + random.IntN(6), 5 + random.IntN(6), 5 + random.IntN(6)}
			for range 1 + random.IntN(60)/59*fewestInGrid {
				items, sizes = append(items, Item{Number: len(items), Value: float64(boxes.Volume(size))}), append(sizes, size)
			}
		}
		f.Reset([3]int{99, 99, 99}, items, func(item int) [][3]int { return sizes[item : item+1] })
		s := &space{block: block{high: vector{5 + random.IntN(8), 5 + random.IntN(30), 5 + random.IntN(60)}}}
		got := f.bestMatch(s)
		if f.longest = math.MaxInt; got != f.bestMatch(s) {
			t.Fatalf("in %v the match is %v, want %v", s.high, got, f.bestMatch(s))
		}
	}
}
