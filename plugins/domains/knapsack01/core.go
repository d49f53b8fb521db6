package knapsack01

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/knapsack"
)

// A subset is some items of a core, with their total profit and weight.
type subset struct {
	knapsack.Item
	members uint64 // a bit for each index into the core
}

// A core is a few items, mostly near the break item (Balas and Zemel, 1980). The operator takes
// them out and puts back the best subset. It finds that by listing the subsets of each half of the
// core (Horowitz and Sahni, 1974), so the size of the numbers does not add to its work.
type core struct {
	ranks              []int
	drawn              []change
	left, right, spare []subset
}

// A change is that of taking or dropping the item with some rank.
type change struct {
	rank int
	cost float64
}

func newCore(p *sdk.Params) func(*knapsack.Solution, *knapsack.Application) {
	size := p.Int("size", 32, "the most items in a core, at full strength", sdk.Between(2, 36))
	var c core
	return func(s *knapsack.Solution, a *knapsack.Application) {
		c.choose(s, a.Scale(size/2, size), a.Rand)
		for _, rank := range c.ranks {
			s.Drop(rank)
		}
		c.refill(s)
	}
}

// choose draws some ranks, and keeps the n that cost least to change. The cost is the profit that a
// change loses if room is worth as much as it is to the break item. So it is negative for an earlier mistake.
func (c *core) choose(s *knapsack.Solution, n int, random *rand.Rand) {
	c.ranks = c.ranks[:0]
	for range n / 8 { // These walks find the earlier mistakes.
		c.ranks = append(c.ranks, s.NextLeft(nearBreak(s, random)), s.PreviousTaken(nearBreak(s, random)))
	}
	for range n << random.IntN(4) {
		c.ranks = append(c.ranks, nearBreak(s, random))
	}
	price := float64(s.Item(s.Break()).Profit) / float64(s.Item(s.Break()).Weight)
	c.drawn = c.drawn[:0]
	for _, rank := range c.ranks {
		cost := float64(s.Item(rank).Profit) - float64(price*float64(s.Item(rank).Weight))
		if !s.Has(rank) {
			cost = -cost
		}
		c.drawn = append(c.drawn, change{rank, cost})
	}
	slices.SortFunc(c.drawn, func(a, b change) int { return cmp.Or(cmp.Compare(a.cost, b.cost), a.rank-b.rank) })
	c.ranks, c.drawn = c.ranks[:0], slices.Compact(c.drawn)
	for _, cheap := range c.drawn[:min(n, len(c.drawn))] {
		c.ranks = append(c.ranks, cheap.rank)
	}
}

// refill takes the most profitable subset of the core that fits the room.
func (c *core) refill(s *knapsack.Solution) {
	c.left, c.right = append(c.left[:0], subset{}), append(c.right[:0], subset{})
	for i, rank := range c.ranks {
		c.left, c.spare = extend(c.spare, c.left, subset{s.Item(rank), 1 << i}, s.Room()), c.left
		c.left, c.right = c.right, c.left // The halves take turns.
	}
	best, partner := subset{}, len(c.right)-1
	for _, half := range c.left {
		for half.Weight+c.right[partner].Weight > s.Room() {
			partner--
		}
		if whole := half.with(c.right[partner]); whole.Profit > best.Profit {
			best = whole
		}
	}
	for i, rank := range c.ranks {
		if best.members>>i&1 == 1 {
			s.Take(rank)
		}
	}
}

// extend returns the subsets with and without one more item, as far as they fit the room, in the memory of
// buffer. Both lists are in the order of rising weight, and leave out a subset if an earlier one is as profitable.
func extend(buffer, subsets []subset, item subset, room int) []subset {
	fitting := sort.Search(len(subsets), func(i int) bool { return subsets[i].Weight+item.Weight > room })
	merged := slices.Grow(buffer[:0], len(subsets)+fitting)[:len(subsets)+fitting]
	kept, most := 0, -1
	// This merge does not branch on the numbers, since the processor would mispredict every second time.
	keep := func(next subset) {
		merged[kept] = next
		kept, most = kept-(most-next.Profit)>>63, max(most, next.Profit)
	}
	without, with := 0, 0
	for without < len(subsets) && with < fitting {
		takes := (subsets[with].Weight + item.Weight - subsets[without].Weight) >> 63 // All its bits are set, or none.
		base := subsets[without+(with-without)&takes]
		keep(subset{knapsack.Item{Profit: base.Profit + item.Profit&takes, Weight: base.Weight + item.Weight&takes}, base.members | item.members&uint64(takes)})
		without, with = without+1+takes, with-takes
	}
	for _, base := range subsets[with:fitting] {
		keep(base.with(item))
	}
	for _, rest := range subsets[without:] {
		keep(rest)
	}
	return merged[:kept]
}

func (a subset) with(b subset) subset {
	return subset{knapsack.Item{Profit: a.Profit + b.Profit, Weight: a.Weight + b.Weight}, a.members | b.members}
}
