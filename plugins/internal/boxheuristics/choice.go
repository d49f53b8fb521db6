// Package boxheuristics holds the placement rules that serve in both two and three
// dimensions, and the choice among bins that all stock rules share.
package boxheuristics

import (
	"cmp"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
)

// A Rule ranks the places of an item.
type Rule[V boxes.Vector] struct {
	// Offer offers the places in a bin where the current item fits, each with its cost.
	Offer func(s *boxes.State[V], bin *boxes.Bin[V], c *Choice[V])
	// Bound returns a cost that no place for a shape beats in a free box of at least the given
	// size. With it, most of many bins need not be looked at. It may be nil.
	Bound func(free, shape V) Cost
}

// A Cost ranks a place. The lowest wins, and a later number only breaks ties.
type Cost struct{ First, Second, Third float64 }

func (a Cost) less(b Cost) bool {
	if a.First != b.First {
		return a.First < b.First
	}
	return a.Second < b.Second || a.Second == b.Second && a.Third < b.Third
}

// A Choice keeps the cheapest place offered. Of several it keeps the first in the oldest bin.
type Choice[V boxes.Vector] struct {
	found bool
	cost  Cost
	move  boxes.Move[V]
}

// Wants reports whether a place in the bin of the given number would be the new choice.
func (c *Choice[V]) Wants(bin int, cost Cost) bool {
	return !c.found || cost.less(c.cost) || bin < c.move.Bin && cost == c.cost
}

// Offer proposes a place that is inside the bin and free. It is passed over if it lacks support.
func (c *Choice[V]) Offer(bin *boxes.Bin[V], at, size V, cost Cost) {
	if c.Wants(bin.Number(), cost) && bin.Supported(at, size) {
		c.found, c.cost, c.move = true, cost, bin.Put(at, size)
	}
}

// The ways to choose among the open bins that have a place for the item.
const (
	First   = "first"
	Fullest = "fullest"
	Best    = "best"
)

// Heuristic returns the builder of a heuristic that places items by a rule, in the bin
// that its parameter says; usual is the default. It opens a bin only if it must.
func Heuristic[V boxes.Vector](rule Rule[V], usual string) func(*sdk.Params) func(*boxes.State[V]) boxes.Move[V] {
	others := slices.DeleteFunc([]string{First, Fullest, Best}, func(word string) bool { return word == usual })
	return func(p *sdk.Params) func(*boxes.State[V]) boxes.Move[V] {
		which := p.Choice("bin", append([]string{usual}, others...),
			"which bin to use: the first with a place, the fullest with a place, or the one with the best place")
		choose := map[string]func(*Choice[V], *boxes.State[V], Rule[V]){
			First: (*Choice[V]).inFirst, Fullest: (*Choice[V]).inFullest, Best: (*Choice[V]).inBest,
		}[which]
		var c Choice[V]
		return func(s *boxes.State[V]) boxes.Move[V] {
			c.found = false
			if choose(&c, s, rule); !c.found {
				rule.Offer(s, s.Empty(), &c)
			}
			return c.move
		}
	}
}

func (c *Choice[V]) inBest(s *boxes.State[V], rule Rule[V]) {
	s.Search(func(free, shape V, bin int) bool {
		return !c.found || rule.Bound == nil || c.Wants(bin, rule.Bound(free, shape))
	}, func(bin *boxes.Bin[V]) { rule.Offer(s, bin, c) })
}

func (c *Choice[V]) inFirst(s *boxes.State[V], rule Rule[V]) {
	s.Search(func(_, _ V, bin int) bool { return !c.found || bin < c.move.Bin }, func(bin *boxes.Bin[V]) { c.prefer(s, rule, bin) })
}

func (c *Choice[V]) inFullest(s *boxes.State[V], rule Rule[V]) {
	s.Search(func(_, _ V, _ int) bool { return true }, func(bin *boxes.Bin[V]) {
		if !c.found || cmp.Or(bin.Room()-s.Bins()[c.move.Bin].Room(), bin.Number()-c.move.Bin) < 0 {
			c.prefer(s, rule, bin)
		}
	})
}

// prefer chooses a place in a bin whatever it costs, if there is one.
func (c *Choice[V]) prefer(s *boxes.State[V], rule Rule[V], bin *boxes.Bin[V]) {
	earlier := c.found
	c.found = false
	rule.Offer(s, bin, c)
	c.found = c.found || earlier
}
