package boxdomain

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
)

// The placements are small, thin or huge, and may overlap: the referee must be shown all that meet.
func TestNearHasEveryPlacementThatTouches(t *testing.T) {
	const side, steps = 200, 5 * crowded
	random := rand.New(rand.NewPCG(1, 0))
	for _, axes := range []int{2, 3} {
		in := &sdk.Instance{Shared: append(slices.Repeat([]int{side}, axes), axes%2, 0), Width: axes}
		for range steps {
			longest := []int{side, 3, 8, 8, 8}[random.IntN(5)]
			if random.IntN(10) > 0 {
				longest = min(longest, 8)
			}
			for range axes {
				in.Items = append(in.Items, 1+random.IntN(longest))
			}
		}
		var (
			l    placements
			bins []int
		)
		l.reset(in)
		for step := range steps {
			p := Placement{Bin: random.IntN(min(step+1, 2)) | step&1, Size: in.Item(step)}
			for _, length := range p.Size {
				p.At = append(p.At, random.IntN(side-length+1))
			}
			near := slices.Clone(l.add(&p))
			apart := func(earlier int) bool {
				b, other := &l.blocks[step], &l.blocks[earlier]
				return min(b.shared(other, 0), b.shared(other, 1), b.shared(other, 2)) < 0
			}
			var want []int
			for earlier, bin := range slices.Backward(bins) {
				if bin == p.Bin && !apart(earlier) {
					want = append(want, earlier)
				}
			}
			if got := slices.DeleteFunc(near, apart); !slices.Equal(got, want) {
				t.Fatalf("step %d meets %v, want %v", step, got, want)
			}
			bins = append(bins, p.Bin)
		}
		if l.bins[0].grid == nil || len(l.bins[1].grid.large) == 0 {
			t.Error("the test has not reached both kinds of list in a grid")
		}
	}
}
