package operators1d

import (
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

// A ruin draws bins to empty. It favours those with room, since there is nothing to gain among full ones.
type ruin struct{ roomy, bins []int }

// survey notes which bins have room.
func (r *ruin) survey(s *pack1d.Solution) {
	roomy, n := resize(r.roomy, len(s.Rooms())), 0
	for bin, room := range s.Rooms() {
		// Writing each bin needs no branch, which the processor would often mispredict.
		roomy[n] = bin
		n += min(room, 1)
	}
	r.roomy = roomy[:n]
}

// draw draws n times, every second time among the bins that had room at the survey. It
// returns those that are not empty, each once.
func (r *ruin) draw(s *pack1d.Solution, n int, random *rand.Rand) []int {
	r.bins = r.bins[:0]
	for i := range n {
		bin := random.IntN(len(s.Rooms()))
		if i%2 == 0 && len(r.roomy) > 0 {
			bin = r.roomy[random.IntN(len(r.roomy))]
		}
		if s.Rooms()[bin] < s.Capacity() && !slices.Contains(r.bins, bin) {
			r.bins = append(r.bins, bin)
		}
	}
	return r.bins
}

type refiller struct {
	ruin
	loose []int
	part  sdk.Instance
}

// refill has a heuristic pack the items of a few bins, in a random order, as an instance of their own.
func (r *refiller) refill(s *pack1d.Solution, a *pack1d.Application) {
	r.survey(s)
	r.loose = takeAll(r.loose[:0], s, r.draw(s, a.Scale(2, 8), a.Rand)...)
	shuffle(r.loose, a.Rand)
	whole := s.Instance()
	r.part = sdk.Instance{Shared: whole.Shared, Width: 1, Items: r.part.Items[:0], Decimals: whole.Decimals}
	for _, item := range r.loose {
		r.part.Items = append(r.part.Items, whole.Items[item])
	}
	first := len(s.Rooms())
	for move := range slices.Chunk(a.Solve(&r.part), 2) {
		s.Put(r.loose[move[0]], first+move[1])
	}
}
