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
	for at, size := range places(s, bin) {
		gaps := gapsAhead(&pack3d.Box{At: at, Size: size}, bin, s.BinSize())
		c.Offer(bin, at, size, cost{First: float64(gaps), Second: float64(bin.Room())})
	}
}

// gapsAhead returns the sum of the distances from a free place to the next item or wall along each axis.
func gapsAhead(box *pack3d.Box, bin *pack3d.Bin, walls pack3d.Vector) int {
	endX, endY, endZ := box.End(x), box.End(y), box.End(z)
	gapX, gapY, gapZ := walls[x]-endX, walls[y]-endY, walls[z]-endZ
	placed := bin.Boxes()
	for i := range placed {
		other := &placed[i]
		if min(other.End(x)-box.At[x], other.End(y)-box.At[y], other.End(z)-box.At[z]) <= 0 {
			continue // It is behind the place.
		}
		// It is in the way if it begins past the place along one axis only.
		switch toX, toY, toZ := other.At[x]-endX, other.At[y]-endY, other.At[z]-endZ; {
		case max(toY, toZ) < 0:
			gapX = min(gapX, toX)
		case max(toX, toZ) < 0:
			gapY = min(gapY, toY)
		case max(toX, toY) < 0:
			gapZ = min(gapZ, toZ)
		}
	}
	return gapX + gapY + gapZ
}
