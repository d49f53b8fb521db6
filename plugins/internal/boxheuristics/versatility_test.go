package boxheuristics

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/pack3d"
	"github.com/hh/hh/sdk/sdktest"
)

// The sizes from n-1 to n along an axis of length l weigh (2n-1)/l², so a sum over
// whole sizes gives the measure exactly.
func TestVersatilityIsTheWeightOfTheSizesThatFit(t *testing.T) {
	random, bin := rand.New(rand.NewPCG(1, 0)), [3]int{7, 5, 6}
	for range 200 {
		free := make([]boxes.Box[[3]int], random.IntN(12))
		for i := range free {
			free[i].Size = [3]int{1 + random.IntN(bin[0]), 1 + random.IntN(bin[1]), 1 + random.IntN(bin[2])}
		}
		volume, weight := boxes.Volume(bin), 0
		for n := range volume {
			size := [3]int{1 + n%7, 1 + n/7%5, 1 + n/35}
			if slices.ContainsFunc(free, func(b boxes.Box[[3]int]) bool { return b.Holds(size) }) {
				weight += (2*size[0] - 1) * (2*size[1] - 1) * (2*size[2] - 1)
			}
		}
		if got, want := plainVersatility(free, bin), float64(weight)/float64(volume*volume); math.Abs(got-want) > 1e-12 {
			t.Fatalf("versatility of %v is %v, want %v", free, got, want)
		}
	}
}

// plainVersatility is the definition of the measure, to its last bit.
func plainVersatility[V boxes.Vector](free []boxes.Box[V], bin V) (total float64) {
	var largest [][3]float64 // their squared sides
	for i, box := range free {
		exceeds := func(other boxes.Box[V]) bool { return other.Holds(box.Size) && other.Size != box.Size }
		equals := func(other boxes.Box[V]) bool { return other.Size == box.Size }
		if slices.ContainsFunc(free, exceeds) || slices.ContainsFunc(free[:i], equals) {
			continue
		}
		squares := [3]float64{1, 1, 1}
		for axis := range len(bin) {
			share := float64(box.Size[axis]) / float64(bin[axis])
			squares[axis] = share * share
		}
		largest = append(largest, squares)
	}
	descending := func(axis int) func(a, b [3]float64) int {
		return func(a, b [3]float64) int { return cmp.Compare(b[axis], a[axis]) }
	}
	slices.SortStableFunc(largest, descending(boxes.Z))
	for i := range largest {
		thickness, height := largest[i][boxes.Z], 0.0
		if i+1 < len(largest) {
			thickness -= largest[i+1][boxes.Z]
		}
		if thickness == 0 {
			continue
		}
		for _, step := range slices.SortedStableFunc(slices.Values(largest[:i+1]), descending(boxes.X)) {
			if step[boxes.Y] > height {
				total += float64(thickness * step[boxes.X] * (step[boxes.Y] - height))
				height = step[boxes.Y]
			}
		}
	}
	return total
}

func TestVersatilityIsThePlainOneToTheLastBit(t *testing.T) {
	var meter versatility[[3]int]
	sdktest.Check(t, pack3d.Heuristic("measuring", func(s *pack3d.State) pack3d.Move {
		for _, bin := range s.Bins() {
			for free, size := range s.Fitting(bin) {
				if got, want := meter.of(bin.Largest(), s.BinSize()), plainVersatility(bin.Free(), s.BinSize()); got != want {
					t.Errorf("versatility of %v is %v, want %v", bin.Free(), got, want)
				}
				if bin.Supported(free.At, size) {
					return bin.Put(free.At, size)
				}
			}
		}
		return s.NewBin()
	}))
}
