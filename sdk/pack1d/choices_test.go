package pack1d_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/proto/conformance"
	"github.com/hh/hh/sdk/sdktest"
)

// plainAttributes computes the attributes of a bin by their definitions. The last of the rooms
// is that of a new bin.
func plainAttributes(capacity int, rooms []int, bin int, sizes []int, step int) map[string]float64 {
	between := func(values []int, low, high int) (n float64) {
		for _, value := range values {
			if low <= value && value <= high && value > 0 {
				n++
			}
		}
		return n
	}
	open, seen, n := rooms[:len(rooms)-1], sizes[:step+1], float64(step+1)
	room, gap, reach, whole := rooms[bin], rooms[bin]-sizes[step], capacity/50, float64(capacity)
	return map[string]float64{
		"gap": float64(gap) / whole, "room": float64(room) / whole, "new": float64((bin + 1) / len(rooms)), "bin": float64(slices.Index(rooms, room)),
		"gap_bins": between(open, gap, gap), "room_bins": between(open, room, room),
		"gap_fits": between(seen, 0, gap) / n, "room_fits": between(seen, 0, room) / n,
		"gap_near": between(open, gap-reach, gap+reach), "room_near": between(open, room-reach, room+reach),
		"size": float64(sizes[step]) / whole, "smallest": float64(slices.Min(seen)) / whole,
		"bins": float64(len(open)), "seen": n, "left": float64(len(sizes) - step),
	}
}

// The first two capacities get dense histograms, and the last one sparse ones.
func TestAttributesFollowTheirDefinitions(t *testing.T) {
	for capacity, unit := range map[int]int{50: 1, 320: 3, 1000: 10} {
		t.Run(fmt.Sprint(capacity), func(t *testing.T) { checkAttributes(t, capacity, unit) })
	}
}

// Each formula aims for a gap that depends on one attribute, so a wrong value soon changes a move.
func checkAttributes(t *testing.T, capacity, unit int) {
	random, sizes := rand.New(rand.NewPCG(1, 2)), make([]int, 80)
	for i := range sizes {
		sizes[i] = unit * (2 + random.IntN(capacity/unit/2))
	}
	for _, a := range pack1d.Formula().Spec().Attributes {
		for _, weight := range []float64{0.01, 0.3, 3} {
			rooms, moves := []int{capacity}, []int(nil)
			for step, size := range sizes {
				best, least := 0, math.Inf(1)
				for bin, room := range rooms {
					if room < size {
						continue
					}
					values := plainAttributes(capacity, rooms, bin, sizes, step)
					if miss := math.Abs(float64(weight*values[a.Name]) - values["gap"]); miss < least || miss == least && room < rooms[best] {
						best, least = bin, miss
					}
				}
				if rooms[best] -= size; best == len(rooms)-1 {
					rooms = append(rooms, capacity)
				}
				moves = append(moves, best)
			}
			t.Run(a.Name, func(t *testing.T) {
				heuristic := sdktest.With(pack1d.Formula(), sdk.Values{"score": fmt.Sprintf("-abs(%v*%s - gap)", weight, a.Name)})
				sdktest.WantMoves(t, heuristic, sdktest.Pack1D(capacity, sizes...), moves...)
				sdktest.WantMove(t, heuristic, sdktest.Pack1D(capacity, sizes...), moves[:60], moves[60])
			})
		}
	}
}

// Only the first choice is listed for a formula that never rises. The last term changes no score,
// but has all the choices listed.
func TestFirstChoiceAlone(t *testing.T) {
	random, sizes := rand.New(rand.NewPCG(1, 3)), make([]int, 400)
	for i := range sizes {
		sizes[i] = 1 + random.IntN(100)
	}
	in := sdktest.Pack1D(100, sizes...)
	for moveSize, heuristic := range map[int]sdk.Component{1: pack1d.Formula(), 2: pack1d.OfflineFormula()} {
		for _, score := range []string{"-gap", "size - new", "size^2 - 0.3*room - gap", "-max(gap, 0.2)"} {
			all := sdktest.With(heuristic, sdk.Values{"score": score + " + 0*bin"})
			subject := conformance.NewSubject(conformance.Local{all}, all.Spec(), moveSize)
			want, err := subject.Moves(in, nil, in.Len())
			if subject.Close(); err != nil {
				t.Fatal(err)
			}
			sdktest.WantMoves(t, sdktest.With(heuristic, sdk.Values{"score": score}), in, want...)
		}
	}
}

// The two gaps differ by less than a float64 can tell.
func TestBestFitWithHugeBins(t *testing.T) {
	const huge = 1 << 59
	in := sdktest.Pack1D(huge, huge/2+1, huge/2+2, 1)
	sdktest.WantMoves(t, pack1d.Formula(), in, 0, 1, 1)
}
