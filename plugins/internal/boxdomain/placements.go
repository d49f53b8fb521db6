package boxdomain

import "github.com/hh/hh/sdk"

// placements holds the moves that the referee has seen, and finds those near the next.
type placements struct {
	in       *sdk.Instance
	blocks   []block // by step
	previous []int   // by step, the one before it in its bin, or -1
	bins     []filling
	cell     [3]int // the sides of a grid's cells, or 0 until one is needed
	near     []int
}

// A filling is a bin so far.
type filling struct {
	count, latest int
	grid          *grid // nil unless the bin is crowded
}

func (l *placements) reset(in *sdk.Instance) {
	*l = placements{in: in, blocks: l.blocks[:0], previous: l.previous[:0], bins: l.bins[:0], near: l.near}
}

// add adds the next step, which is inside an open bin or the next one. It returns the earlier
// steps that may overlap or touch it, latest first. They are valid until the next call.
func (l *placements) add(p *Placement) []int {
	step := len(l.blocks)
	l.blocks = append(l.blocks, block{high: [3]int{1, 1, 1}})
	b := &l.blocks[step]
	for axis, at := range p.At {
		b.low[axis], b.high[axis] = at, at+p.Size[axis]
	}
	if p.Bin == len(l.bins) {
		l.bins = append(l.bins, filling{latest: -1})
	}
	bin, near := &l.bins[p.Bin], l.near[:0]
	if bin.count == crowded {
		bin.grid = l.gridOf(bin)
	}
	if bin.grid != nil {
		near = bin.grid.add(step, b, near)
	} else {
		for earlier := bin.latest; earlier >= 0; earlier = l.previous[earlier] {
			near = append(near, earlier)
		}
	}
	l.previous, l.near, bin.latest, bin.count = append(l.previous, bin.latest), near, step, bin.count+1
	return near
}

func (l *placements) gridOf(bin *filling) *grid {
	if l.cell[0] == 0 {
		l.cell = cellSides(l.in)
	}
	g := &grid{side: l.cell, cells: map[[3]int][]int{}}
	for step := bin.latest; step >= 0; step = l.previous[step] {
		g.add(step, &l.blocks[step], l.near[:0])
	}
	return g
}
