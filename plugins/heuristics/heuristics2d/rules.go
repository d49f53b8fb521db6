package heuristics2d

import "github.com/hh/hh/sdk/pack2d"

const x, y = pack2d.X, pack2d.Y

func bottomLeft(s *pack2d.State, bin *pack2d.Bin, c *choice) {
	for free, size := range s.Fitting(bin) {
		c.Offer(bin, free.At, size, cost{First: float64(free.At[y] + size[y]), Second: float64(free.At[x])})
	}
}

// skyline sees only the outline of a bin from above, and never fills a gap under it.
// The free rectangles that reach the top of the bin are that outline.
func skyline(s *pack2d.State, bin *pack2d.Bin, c *choice) {
	top := s.BinSize()[y]
	for free, size := range s.Fitting(bin) {
		if free.End(y) != top {
			continue
		}
		for _, left := range []int{free.At[x], free.End(x) - size[x]} {
			place := pack2d.Rect{At: pack2d.Vector{left, free.At[y]}, Size: size}
			if trapped, rests := under(&place, bin, top); rests {
				c.Offer(bin, place.At, size, cost{First: float64(trapped), Second: float64(top - place.End(y)), Third: float64(left)})
			}
		}
	}
}

// skylineBound is the cost of a place that traps nothing, at the left wall.
func skylineBound(free, shape pack2d.Vector) cost { return cost{Second: float64(free[y] - shape[y])} }

// under returns the area between a place and the skyline below it, and whether the
// place rests on the skyline.
func under(place *pack2d.Rect, bin *pack2d.Bin, top int) (area int, rests bool) {
	free, bottom := bin.Free(), place.At[y]
	for left := place.At[x]; left < place.End(x); {
		level, right := bottom, place.End(x)
		for i := range free {
			switch open := &free[i]; {
			case open.End(y) != top || open.End(x) <= left:
			case open.At[x] > left:
				right = min(right, open.At[x])
			default:
				level, right = min(level, open.At[y]), min(right, open.End(x))
			}
		}
		area, rests = area+(right-left)*(bottom-level), rests || level == bottom
		left = right
	}
	return area, rests
}
