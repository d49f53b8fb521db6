package boxheuristics

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/packing"
)

// FillHelp describes [Fill].
const FillHelp sdk.Help = "fill one bin at a time with the item and place that score best by size and contact"

// Fill builds an offline heuristic that fills a bin with the best pair of item and place,
// again and again. A pair scores the item's volume, raised by the share of it that touches.
func Fill[V boxes.Vector](p *sdk.Params) func(*boxes.State[V], func(int, boxes.Move[V])) {
	weight := p.Float("contact", 1, "how much an item's volume counts more if all of its outside touches", sdk.Between(0, 1e6))
	score := func(size int, contact float64) float64 { return float64(size) * (1 + float64(weight*contact)) }
	return binByBin(func(s *boxes.State[V], bin *boxes.Bin[V], put func(int, boxes.Move[V])) {
		best, most, move := packing.NoItem, 0.0, boxes.Move[V]{}
		for item, size := range s.Distinct(largestVolume(bin)) {
			if score(size, 1) <= most {
				break // No smaller item can do better.
			}
			if c := touching(s, bin); c.found && score(size, -c.cost.First) > most {
				best, most, move = item, score(size, -c.cost.First), c.move
			}
		}
		if best != packing.NoItem {
			put(best, move)
		}
	})
}

// binByBin returns a heuristic that calls add on one bin, until that packs nothing more. It
// takes the newest bin if some item has a place there, as other heuristics may leave it.
func binByBin[V boxes.Vector](add func(*boxes.State[V], *boxes.Bin[V], func(int, boxes.Move[V]))) func(*boxes.State[V], func(int, boxes.Move[V])) {
	return func(s *boxes.State[V], put func(int, boxes.Move[V])) {
		fill := func(bin *boxes.Bin[V]) (packed bool) {
			start := s.Step()
			for before := -1; before < s.Step() && s.Left() > 0; {
				before = s.Step()
				add(s, bin, put)
			}
			return s.Step() > start
		}
		if open := s.Bins(); len(open) == 0 || !fill(open[len(open)-1]) {
			fill(s.Empty())
		}
	}
}

// largestVolume returns that of the largest free box of a bin. No larger item has a place there.
func largestVolume[V boxes.Vector](bin *boxes.Bin[V]) (volume int) {
	for _, free := range bin.Free() {
		volume = max(volume, boxes.Volume(free.Size))
	}
	return volume
}

// touching returns the place that [Contact] chooses in a bin for the current item.
func touching[V boxes.Vector](s *boxes.State[V], bin *boxes.Bin[V]) (c Choice[V]) {
	offerTouching(s, bin, &c)
	return c
}
