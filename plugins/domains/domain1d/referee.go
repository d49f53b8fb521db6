package domain1d

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// score is the referee. It shares no code with the state that heuristics see.
func score(in *sdk.Instance, moves []int, scores []float64) error {
	capacity, sizes := in.Shared[0], in.Items
	loads := make([]int, 128) // on the stack, which is enough for most instances
	if len(sizes) > len(loads) {
		loads = make([]int, len(sizes))
	}
	step, open := pack(moves[:min(len(moves), len(sizes))], sizes, loads, capacity)
	switch {
	case step == len(moves) && step < len(sizes):
		return sdk.ErrUnfinished
	case step == len(moves):
		// The measures count what the cuts take as waste.
		if k := kerf(in); k > 0 {
			for _, bin := range moves {
				loads[bin] -= k
			}
			capacity -= k
		}
		packing.Score(loads[:open], capacity, in.Bound, scores)
		return nil
	case step == len(sizes):
		return sdk.IllegalMove(step, "every item is packed already")
	case uint(moves[step]) > uint(open):
		return sdk.IllegalMove(step, "there is no bin %d among the %d open", moves[step], open)
	}
	return sdk.IllegalMove(step, "size %d does not fit in bin %d, which has room for %d", sizes[step], moves[step], capacity-loads[moves[step]])
}

// pack makes the moves up to the first illegal one. It returns how many it made, and how
// many bins they opened. Inlined, its loop would have too few registers.
//
//go:noinline
func pack(moves, sizes, loads []int, capacity int) (made, open int) {
	sizes = sizes[:len(moves)]
	for step, bin := range moves {
		if uint(bin) > uint(open) || loads[bin]+sizes[step] > capacity {
			return step, open
		}
		loads[bin] += sizes[step]
		open = max(open, bin+1)
	}
	return len(moves), open
}
