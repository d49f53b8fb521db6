package heuristics3d

import (
	"iter"

	"github.com/hh/hh/plugins/internal/boxheuristics"
	"github.com/hh/hh/sdk/pack3d"
)

const x, y, z = pack3d.X, pack3d.Y, pack3d.Z

// places yields each extreme point of a bin with each shape of the item that fits there.
func places(s *pack3d.State, bin *pack3d.Bin) iter.Seq2[pack3d.Vector, pack3d.Vector] {
	return func(yield func(at, size pack3d.Vector) bool) {
		for _, size := range s.Shapes() {
			for _, at := range bin.Points() {
				if bin.Fits(at, size) && !yield(at, size) {
					return
				}
			}
		}
	}
}

func lowest(s *pack3d.State, bin *pack3d.Bin, c *choice) {
	for _, size := range s.Shapes() {
		for _, at := range bin.Points() {
			// The cost is quicker to tell than whether the item fits.
			cost := cost{First: float64(at[y] + size[y]), Second: float64(at[z]), Third: float64(at[x])}
			if c.Wants(bin.Number(), cost) && bin.Fits(at, size) {
				c.Offer(bin, at, size, cost)
			}
		}
	}
}

func touching(s *pack3d.State, bin *pack3d.Bin, c *choice) {
	for at, size := range places(s, bin) {
		c.Offer(bin, at, size, boxheuristics.ContactCost(bin, bin.Contact(at, size)))
	}
}

// residual follows the residual space rule of Crainic, Perboli and Tadei (2008): it sums,
// over the axes, how far the item stays from the next item or wall ahead of it.
func residual(s *pack3d.State, bin *pack3d.Bin, c *choice) {
	placed := bin.Boxes()
	for at, size := range places(s, bin) {
		box, gaps := pack3d.Box{At: at, Size: size}, 0
		for axis, stop := range s.BinSize() {
			for i := range placed {
				if other := &placed[i]; other.At[axis] >= box.End(axis) && other.At[axis] < stop && box.Facing(other, axis) > 0 {
					stop = other.At[axis]
				}
			}
			gaps += stop - box.End(axis)
		}
		c.Offer(bin, at, size, cost{First: float64(gaps), Second: float64(bin.Room())})
	}
}
