package boxdomain

import (
	"slices"

	"github.com/hh/hh/sdk"
)

// crowded is how many items a bin must have for a [grid] to pay.
const crowded = 512

// mostCells is how many cells an item is listed in at most.
const mostCells = 256

// A grid finds the placements near a new one in a crowded bin, so that the referee need not
// compare all pairs. It lists each step in the cells that its placement reaches into.
type grid struct {
	side  [3]int // of a cell
	cells map[[3]int][]int
	large []int // the steps that reach into too many cells to be listed there
	all   []int
}

// cellSides returns the sides of a cell that a usual item of an instance reaches into few of.
func cellSides(in *sdk.Instance) [3]int {
	var mean [3]float64
	for i := range in.Len() {
		for axis, side := range in.Item(i) {
			mean[axis] += float64(side) / float64(in.Len())
		}
	}
	if rulesOf(in).rotate {
		all := (mean[0] + mean[1] + mean[2]) / float64(in.Width)
		mean = [3]float64{all, all, all}
	}
	var sides [3]int
	for axis := range sides {
		sides[axis] = 1 + int(min(2*mean[axis], 1<<62))
	}
	return sides
}

// add lists a step. It appends to near the earlier steps that may overlap or touch it, latest first.
func (g *grid) add(step int, b *block, near []int) []int {
	var first, last [3]int
	count := 1.0
	for axis, side := range g.side {
		first[axis], last[axis] = b.low[axis]/side, b.high[axis]/side
		count *= float64(last[axis] - first[axis] + 1)
	}
	if count > mostCells {
		near, g.large = append(near, g.all...), append(g.large, step)
	} else {
		near = append(near, g.large...)
		for x := first[0]; x <= last[0]; x++ {
			for y := first[1]; y <= last[1]; y++ {
				for z := first[2]; z <= last[2]; z++ {
					cell := [3]int{x, y, z}
					steps := g.cells[cell]
					near, g.cells[cell] = append(near, steps...), append(steps, step)
				}
			}
		}
	}
	g.all = append(g.all, step)
	slices.Sort(near)
	near = slices.Compact(near)
	slices.Reverse(near)
	return near
}
