package heuristics3d

import (
	"testing"

	"github.com/hh/hh/sdk/pack3d"
	"github.com/hh/hh/sdk/sdktest"
)

func TestGapsAheadAreHowFarABoxCanSlide(t *testing.T) {
	sdktest.Check(t, pack3d.Heuristic("sliding", func(s *pack3d.State) pack3d.Move {
		move := s.NewBin()
		for _, bin := range s.Bins() {
			for at, size := range places(s, bin) {
				box, want := pack3d.Box{At: at, Size: size}, 0
				for axis, stop := range s.BinSize() {
					for _, other := range bin.Boxes() {
						if other.At[axis] >= box.End(axis) && box.Facing(&other, axis) > 0 {
							stop = min(stop, other.At[axis])
						}
					}
					want += stop - box.End(axis)
				}
				if got := gapsAhead(&box, bin, s.BinSize()); got != want {
					t.Errorf("among %v the gaps of %v are %d, want %d", bin.Boxes(), box, got, want)
				}
				move = bin.Put(at, size)
			}
		}
		return move
	}))
}
