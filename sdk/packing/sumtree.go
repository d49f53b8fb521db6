package packing

import (
	"math/bits"
	"slices"

	"github.com/hh/hh/sdk"
)

// SumBySize returns sums[first] - sums[end] of [Stream.Sums], for a term that gives each item a
// whole number, not below 0, by its size alone. It takes logarithmic time offline too, unless the
// sums are so large that they are rounded.
func (s *Stream) SumBySize(term *Term, first, end int) float64 {
	s.episode.Require(sdk.LookaheadFull)
	if o := s.offline; o != nil && s.episode.Item() == o.firstLeft() {
		if t := o.treeOf(term, s.capacity); t.isExact {
			return t.sumOfFirst(end) - t.sumOfFirst(first)
		}
	}
	sums := s.Sums(term)
	return sums[first] - sums[end]
}

// A sumTree is a Fenwick tree over the items of an offline episode, in the order of their numbers.
type sumTree struct {
	term    *Term
	terms   []float64 // by item; empty until the tree is needed in an episode
	nodes   []sumNode
	isExact bool // No sum is rounded, so the order of adding does not matter.
	removed int  // how many items have been taken out
}

// A sumNode counts the items that are left in its range, and sums their terms.
type sumNode struct {
	count int
	sum   float64
}

// treeOf returns the tree of a term, brought up to date.
func (o *offline) treeOf(term *Term, capacity int) *sumTree {
	i := slices.IndexFunc(o.trees, func(t sumTree) bool { return t.term == term })
	if i < 0 {
		i, o.trees = len(o.trees), append(o.trees, sumTree{term: term})
	}
	t := &o.trees[i]
	if len(t.terms) == 0 {
		sizes := make([]int, len(o.items.numbered))
		for item := range sizes {
			sizes[item] = o.items.Size(item)
		}
		t.build(sizes, capacity)
	}
	for ; t.removed < len(o.removed); t.removed++ {
		item := int(o.removed[t.removed])
		for i := item + 1; i < len(t.nodes); i += i & -i {
			t.nodes[i].add(sumNode{-1, -t.terms[item]})
		}
	}
	return t
}

func (t *sumTree) build(sizes []int, capacity int) {
	t.terms, t.nodes, t.removed = zeros(t.terms, len(sizes)), zeros(t.nodes, len(sizes)+1), 0
	(*t.term)(t.terms, sizes, capacity)
	for i := 1; i < len(t.nodes); i++ {
		t.nodes[i].add(sumNode{1, t.terms[i-1]})
		if parent := i + i&-i; parent < len(t.nodes) {
			t.nodes[parent].add(t.nodes[i])
		}
	}
	t.isExact = t.sumOfFirst(len(sizes)) < 1<<53
}

func (n *sumNode) add(other sumNode) { n.count, n.sum = n.count+other.count, n.sum+other.sum }

// sumOfFirst returns the sum over the first n items that are left.
func (t *sumTree) sumOfFirst(n int) float64 {
	var total sumNode
	for at, step := 0, 1<<bits.Len(uint(len(t.nodes))); step > 0; step /= 2 {
		if at+step < len(t.nodes) && total.count+t.nodes[at+step].count <= n {
			at += step
			total.add(t.nodes[at])
		}
	}
	return total.sum
}
