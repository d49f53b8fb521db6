package boxdomain

import (
	"math/bits"
	"slices"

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

// shared returns the length along an axis that two placements share.
func (p *Placement) shared(q *Placement, axis int) int {
	return max(0, min(p.At[axis]+p.Size[axis], q.At[axis]+q.Size[axis])-max(p.At[axis], q.At[axis]))
}

func (p *Placement) overlaps(q *Placement) bool {
	for axis := range p.At {
		if p.shared(q, axis) == 0 {
			return false
		}
	}
	return true
}

// score is the referee. It compares each placement with the earlier ones in its bin,
// and shares no code with the state that heuristics see.
func score(in *sdk.Instance, moves []int, scores []float64) error {
	rules, bin := rulesOf(in), BinSize(in)
	kerf, _ := kerfOf(in)
	made := len(moves) / (1 + 2*rules.axes)
	// The steps of a bin form a chain, from its latest through previous to -1.
	loads, latest, previous := make([]int, 0, 64), make([]int, 0, 64), make([]int, 0, 256)
	for step := range made {
		if step >= in.Len() {
			return sdk.IllegalMove(step, "every item is packed already")
		}
		p := placed(in, moves, step)
		if p.Bin == len(loads) {
			loads, latest = append(loads, 0), append(latest, -1)
		}
		switch {
		case uint(p.Bin) >= uint(len(loads)):
			return sdk.IllegalMove(step, "there is no bin %d among the %d open", p.Bin, len(loads))
		case !rules.allows(in.Item(step), p.Size):
			return sdk.IllegalMove(step, "an item of size %v may not be placed with size %v", in.Item(step), p.Size)
		case !inside(&p, bin):
			return sdk.IllegalMove(step, "size %v at %v sticks out of a bin of size %v", p.Size, p.At, bin)
		}
		resting := 0
		for earlier := latest[p.Bin]; earlier >= 0; earlier = previous[earlier] {
			q := placed(in, moves, earlier)
			if p.overlaps(&q) {
				return sdk.IllegalMove(step, "size %v at %v overlaps size %v at %v in bin %d", p.Size, p.At, q.Size, q.At, p.Bin)
			}
			if rules.support > 0 && q.At[boxes.Y]+q.Size[boxes.Y] == p.At[boxes.Y] {
				resting += p.shared(&q, boxes.X) * p.shared(&q, boxes.Z)
			}
		}
		if rules.support > 0 && p.At[boxes.Y] > 0 && resting < rules.leastResting(p.Size[boxes.X]*p.Size[boxes.Z]) {
			return sdk.IllegalMove(step, "size %v at %v has too little support in bin %d", p.Size, p.At, p.Bin)
		}
		previous, latest[p.Bin] = append(previous, latest[p.Bin]), step
		loads[p.Bin] += trueVolume(p.Size, kerf)
	}
	if made < in.Len() {
		return sdk.ErrUnfinished
	}
	packing.Score(loads, trueVolume(bin, kerf), in.Bound, scores)
	return nil
}

// allows reports whether size is that of the item, turned as the rules allow.
func (r Rules) allows(item, size []int) bool {
	return slices.ContainsFunc(r.turns(), func(turn [3]int) bool {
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
