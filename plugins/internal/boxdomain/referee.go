package boxdomain

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/packing"
)

// A Placement is a move, read out.
type Placement struct {
	Bin  int
	At   []int
	Size []int
}

// placed returns the move made at a step.
func placed(in *sdk.Instance, moves []int, step int) Placement {
	axes := in.Width
	move := moves[step*(1+2*axes):]
	return Placement{Bin: move[0], At: move[1 : 1+axes], Size: move[1+axes : 1+2*axes]}
}

// A block is a placement by its near and its far corner. A rectangle has a depth of 1.
type block struct{ low, high [3]int }

// shared returns the length along an axis that two blocks share, which is negative if they are apart.
func (b *block) shared(other *block, axis int) int {
	return min(b.high[axis], other.high[axis]) - max(b.low[axis], other.low[axis])
}

// idle holds the memory of earlier calls of score, which training makes millions of.
var idle = sync.Pool{New: func() any { return new(placements) }}

// score is the referee. It compares each placement with the earlier ones near it in its bin,
// and shares no code with the state that heuristics see.
func score(in *sdk.Instance, moves []int, scores []float64) error {
	rules, bin := rulesOf(in), BinSize(in)
	kerf, _ := kerfOf(in)
	made := len(moves) / (1 + 2*rules.axes)
	earlier := idle.Get().(*placements)
	defer idle.Put(earlier)
	earlier.reset(in)
	loads := make([]int, 0, 128)
	for step := range made {
		if step >= in.Len() {
			return sdk.IllegalMove(step, "every item is packed already")
		}
		p := placed(in, moves, step)
		if p.Bin == len(loads) {
			loads = append(loads, 0)
		}
		switch {
		case uint(p.Bin) >= uint(len(loads)):
			return sdk.IllegalMove(step, "there is no bin %d among the %d open", p.Bin, len(loads))
		case !rules.allows(in.Item(step), p.Size):
			return sdk.IllegalMove(step, "an item of size %v may not be placed with size %v", in.Item(step), p.Size)
		case !inside(&p, bin):
			return sdk.IllegalMove(step, "size %v at %v sticks out of a bin of size %v", p.Size, p.At, bin)
		}
		near := earlier.add(&p)
		overlapped, resting := earlier.blocks[step].meets(earlier.blocks, near)
		if overlapped >= 0 {
			q := placed(in, moves, overlapped)
			return sdk.IllegalMove(step, "size %v at %v overlaps size %v at %v in bin %d", p.Size, p.At, q.Size, q.At, p.Bin)
		}
		if rules.support > 0 && p.At[boxes.Y] > 0 && resting < rules.leastResting(p.Size[boxes.X]*p.Size[boxes.Z]) {
			return sdk.IllegalMove(step, "size %v at %v has too little support in bin %d", p.Size, p.At, p.Bin)
		}
		loads[p.Bin] += trueVolume(p.Size, kerf)
	}
	if made < in.Len() {
		return sdk.ErrUnfinished
	}
	packing.Score(loads, trueVolume(bin, kerf), in.Bound, scores)
	return nil
}

// meets returns the first of some steps whose block b overlaps, or else -1 and the area of them that b rests on.
func (b *block) meets(blocks []block, steps []int) (overlapped, resting int) {
	for _, step := range steps {
		other := &blocks[step]
		x, y, z := b.shared(other, boxes.X), b.shared(other, boxes.Y), b.shared(other, boxes.Z)
		if min(x, y, z) > 0 {
			return step, 0
		}
		if other.high[boxes.Y] == b.low[boxes.Y] {
			resting += max(x, 0) * max(z, 0)
		}
	}
	return -1, resting
}

// allows reports whether size is that of the item, turned as the rules allow.
func (r Rules) allows(item, size []int) bool {
	return slices.Equal(item, size) || slices.ContainsFunc(r.turns(), func(turn [3]int) bool {
		for axis, side := range size {
			if item[turn[axis]] != side {
				return false
			}
		}
		return true
	})
}

func inside(p *Placement, bin []int) bool {
	for axis, side := range bin {
		if p.At[axis] < 0 || p.At[axis] > side-p.Size[axis] {
			return false
		}
	}
	return true
}

// leastResting returns the area of a base that must be supported, rounded up.
func (r Rules) leastResting(base int) int {
	high, low := bits.Mul64(uint64(base), uint64(r.support))
	area, remainder := bits.Div64(high, low, boxes.SupportUnits)
	return int(area + min(remainder, 1))
}
