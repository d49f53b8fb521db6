package boxheuristics

import (
	"math"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/packing"
)

// DJDHelp describes [DJD].
const DJDHelp sdk.Help = "Djang and Finch: start a bin with the largest items, and finish it with the best few"

// DJD builds the heuristic of Djang and Finch, adapted to shapes after López-Camacho et al.
// (2013). It packs the largest items up to a share of the bin, and then the combination that
// leaves the fewest steps of waste, the shortest in a tie. [Contact] places each item.
func DJD[V boxes.Vector](p *sdk.Params) func(*boxes.State[V], func(int, boxes.Move[V])) {
	initial := p.Float("initial", 1.0/3, "share of a bin that is filled with the largest items", sdk.Between(0, 1))
	longest := p.Int("combination", 3, "most items in a combination", sdk.Between(1, 100))
	search := combinations[V]{
		step:   p.Float("step", 0.05, "step by which the waste that is allowed grows, as a share of a bin", sdk.Between(0, 1)),
		limit:  p.Int("nodes", 1000, "most combinations that one search tries", sdk.Between(1, 1e6)),
		trials: make([]boxes.Bin[V], longest),
	}
	return binByBin(func(s *boxes.State[V], bin *boxes.Bin[V], put func(int, boxes.Move[V])) {
		length := longest
		if float64(s.Capacity()-bin.Room())/float64(s.Capacity()) < initial {
			length = 1 // The best single item is the largest.
		}
		for _, p := range search.run(s, bin, length) {
			put(p.item, p.move)
		}
	})
}

// combinations searches for the items that fill a bin best. It goes depth first, and tries
// the items of a combination in order of decreasing volume.
type combinations[V boxes.Vector] struct {
	step   float64
	limit  int
	trials []boxes.Bin[V] // the bin with the first one, two, ... items of path

	s          *boxes.State[V]
	unit       int // the volume of a step of waste
	nodes      int
	path, best []placement[V]
	least      int // the steps of waste that best leaves
}

type placement[V boxes.Vector] struct {
	item int
	move boxes.Move[V]
}

// run returns the best combination of at most so many items, which is empty if none has a place.
func (c *combinations[V]) run(s *boxes.State[V], bin *boxes.Bin[V], longest int) []placement[V] {
	c.s, c.unit = s, max(int(c.step*float64(s.Capacity())), 1)
	c.nodes, c.best, c.least = 0, c.best[:0], math.MaxInt
	for length := 1; length <= min(longest, s.Left()); length++ {
		c.extend(bin, s.Items().Largest(bin.Room()), length)
	}
	return c.best
}

// waste returns how many steps it takes to allow for some room.
func (c *combinations[V]) waste(room int) int { return (max(room, 0) + c.unit - 1) / c.unit }

// extend tries the ways to add up to so many items to a bin. The largest of them is item, or
// one that ranks after it.
func (c *combinations[V]) extend(bin *boxes.Bin[V], item, length int) {
	items, largest := c.s.Items(), largestVolume(bin)
	var tried V
	for ; item != packing.NoItem && c.nodes < c.limit; item = items.Next(item, largest) {
		if c.waste(bin.Room()-length*items.Size(item)) >= c.least {
			return // Even if all were as large, they would do no better.
		}
		if c.s.Pick(item); c.s.Item() == tried {
			continue
		}
		tried = c.s.Item()
		place := touching(c.s, bin)
		if !place.found {
			continue
		}
		c.nodes++
		c.path = append(c.path, placement[V]{item, place.move})
		room := bin.Room() - items.Size(item)
		if c.waste(room) < c.least {
			c.best, c.least = append(c.best[:0], c.path...), c.waste(room)
		}
		if length > 1 {
			c.extend(bin.After(place.move.At, place.move.Size, &c.trials[len(c.path)-1]), items.Next(item, room), length-1)
		}
		c.path = c.path[:len(c.path)-1]
	}
}
