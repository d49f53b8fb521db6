package heuristics1d

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/packing"
)

// A subsetSearch looks for the items that fill some room best. It goes depth first through
// the subsets, larger items first, and keeps the first of those that leave the least slack.
//
// It skips subsets that cannot do better, but counts them against its limit as if it had
// tried them. So its result is that of the plain search in subset_test.go.
type subsetSearch struct {
	lengths   []int // for each pass through the subsets, the most items that they have
	tolerance float64
	limit     int // of nodes
	memoryOf  func(*pack1d.State) *memory

	*memory
	items    *packing.Items
	smallest int // the size of the smallest item
	enough   int // the slack that ends the search
	budget   int // what is left of the limit
	nodes    []node
	bestNode int
	slack    int // that bestNode leaves
	subset   []int
}

// A node is a subset: that of an earlier node, and one more item.
type node struct{ parent, item int }

// emptySet is the parent of the nodes with one item.
const emptySet = -1

func newSubsetSearch(p *sdk.Params, nodes int, lengths ...int) *subsetSearch {
	return &subsetSearch{
		lengths:   lengths,
		tolerance: p.Float("tolerance", 0, "slack that is good enough, as a share of the capacity", sdk.Between(0, 1)),
		limit:     p.Int("nodes", nodes, "most subsets that one search tries", sdk.Between(1, 1e6)),
		memoryOf:  pack1d.Track(func(*memory, int, int) {}),
	}
}

// best returns the items of the best subset, largest first. Some item must fit in the room.
func (f *subsetSearch) best(s *pack1d.State, room int) []int {
	const long = 32 // A search with fewer nodes is as quick as the check that its outcome holds.
	f.memory, f.items, f.subset = f.memoryOf(s), s.Items(), f.subset[:0]
	if f.last.holds(s, room) {
		f.subset = f.last.appendItems(f.subset, f.items)
		return f.subset
	}
	f.start(s, room)
	for _, length := range f.lengths {
		f.extend(emptySet, f.items.Largest(room), room, length)
	}
	for n := f.bestNode; n != emptySet; n = f.nodes[n].parent {
		f.subset = append(f.subset, f.nodes[n].item)
	}
	slices.Reverse(f.subset)
	if f.work += len(f.nodes); len(f.nodes) >= long {
		f.last.keep(s, room, f.subset)
	}
	return f.subset
}

func (f *subsetSearch) start(s *pack1d.State, room int) {
	f.updateSpacing(f.items)
	f.nodes, f.budget = f.nodes[:0], f.limit
	f.bestNode, f.slack, f.smallest = emptySet, room, f.items.Size(f.items.Smallest())
	least := max(room-s.Rest().Total(), room%f.unit) // No subset leaves less slack.
	// The empty subset is never good enough.
	f.enough = min(max(shareOf(s.Capacity(), f.tolerance), least), room-1)
}

// shareOf returns the largest size that is at most a share of the capacity. Comparing
// quotients makes 29 exactly 0.29 of 100, although the product is less.
func shareOf(capacity int, share float64) int {
	size := int(share*float64(capacity)) + 1
	for float64(size)/float64(capacity) > share {
		size--
	}
	return size
}

func (f *subsetSearch) isOver() bool { return f.slack <= f.enough || f.budget <= 0 }

// extend tries the ways to add up to so many items to a subset that leaves some room. The
// largest of them is item, or one that ranks after it.
func (f *subsetSearch) extend(parent, item, room, length int) {
	for item != packing.NoItem && !f.isOver() {
		size := f.items.Size(item)
		if length < f.items.Count() && room-length*size >= f.slack {
			return // Even if all were as large, they would do no better.
		}
		this := len(f.nodes)
		f.nodes, f.budget = append(f.nodes, node{parent, item}), f.budget-1
		if room-size < f.slack {
			f.bestNode, f.slack = this, room-size
		}
		if length == 1 {
			return
		}
		if room-size >= f.smallest {
			f.extend(this, f.items.Next(item, room-size), room-size, length-1)
		}
		// An equal item would give the same sums. A smaller one needs room for another to do better.
		limit := min(size-1, room-f.smallest)
		if limit < f.smallest || f.isOver() {
			return
		}
		item = f.skipPairs(limit, room, length)
	}
}

// skipPairs returns the largest item up to a limit that is worth a try in some room. It skips
// those that can take only one more item, their partner, and do no better with any.
func (f *subsetSearch) skipPairs(limit, room, length int) int {
	// The sizes over low can take only a partner. Each would cost its own node and the partner's.
	low, cost := max(room-2*f.smallest, f.smallest), 2
	if length == 2 {
		low, cost = (room-f.slack)/2, 1 // extend prunes the partner, and all sizes up to low.
	}
	next := limit
	if limit > low && (room-2*f.smallest)%f.step >= f.slack {
		next = low // The spacing lets no pair do better.
	}
	item := f.items.Largest(next)
	for budget := f.budget; budget > 0 && item != packing.NoItem && f.items.Size(item) > low; budget -= cost {
		// To do better, this item and all smaller ones need a partner of at least this size.
		size, partner := f.items.Size(item), math.MaxInt
		if least := f.items.SmallestOver(room - f.slack - size); least != packing.NoItem {
			partner = f.items.Size(least)
		}
		if partner <= min(size, room-size) {
			break
		}
		if next = low; partner <= size {
			next = max(room-partner, low)
		}
		item, f.work = f.items.Largest(next), f.work+1
	}
	if next < limit {
		f.budget -= cost * (f.items.SizesOver(next) - f.items.SizesOver(limit))
	}
	return item
}
