package boxheuristics

import "github.com/hh/hh/sdk/boxes"

// versatility measures the share of all possible items that still fit a bin, each
// weighted by its volume. The items that fit one free box themselves form a box in the
// space of sizes, whose weight is the product of its squared sides; so the measure is
// the volume of a union of boxes with a common corner.
type versatility[V boxes.Vector] struct {
	stairs []stair // a buffer for the outline of a slice, widest first
}

// A stair holds the squared width and height of a free box, as shares of the bin's.
type stair struct{ x, y float64 }

// of returns the measure of the [boxes.Bin.Largest] sizes. It sums the slices between one
// depth and the next, each a staircase.
func (v *versatility[V]) of(largest []V, bin V) (total float64) {
	square := func(i, axis int) float64 {
		if i == len(largest) {
			return 0
		}
		if axis == len(bin) {
			return 1
		}
		share := float64(largest[i][axis]) / float64(bin[axis])
		return float64(share * share)
	}
	v.stairs = v.stairs[:0]
	depth := square(0, boxes.Z)
	for i := range largest {
		v.add(stair{square(i, boxes.X), square(i, boxes.Y)})
		next := square(i+1, boxes.Z)
		if thickness, height := depth-next, 0.0; thickness > 0 {
			for _, s := range v.stairs {
				total += float64(thickness * s.x * (s.y - height))
				height = s.y
			}
		}
		depth = next
	}
	return total
}

// add adds a stair that none of the others hides, and drops the narrower ones that it hides.
func (v *versatility[V]) add(s stair) {
	stairs := append(v.stairs, s)
	wider := 0
	for wider < len(v.stairs) && stairs[wider].x >= s.x {
		wider++
	}
	higher := wider
	for higher < len(v.stairs) && stairs[higher].y <= s.y {
		higher++
	}
	v.stairs = stairs[:wider+1+copy(stairs[wider+1:], v.stairs[higher:])]
	v.stairs[wider] = s
}
