// Package boxfill fills bins with rectangles or boxes, greedily and fast. It is the inner loop of
// the heuristic "tight" and of the operators that pack emptied bins again.
//
// Again and again, it packs the pair of item and maximal free box with the highest score. That
// is the item's value, raised by a bonus for each axis along which it nearly fills the free box.
// Many equal items are scored and packed together, as a grid.
package boxfill

import (
	"cmp"
	"math"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
)

// A Filler holds loose items, and fills one bin after another with them.
type Filler[V boxes.Vector] struct{ packer }

// A packer is the part of a [Filler] that does not depend on V. The compiler inlines more in its methods.
type packer struct {
	// axisBonus is what an exact fit along one axis adds to a factor of 1. Along all, the factor is mostBonus.
	axisBonus, mostBonus float64
	isFlat               bool // in two dimensions

	size  vector // of a bin
	kinds []kind // by decreasing value
	least vector // the shortest side of any shape along each axis
	// longest is the longest side of anything that is packed at once: an item, or a grid of them.
	longest int
	shapes  []vector

	spaces, parts []space
	ground
}

// An Item is one that is loose.
type Item struct {
	// Number is that of the item in its instance.
	Number int
	// Value is above 0. A higher one gets the item packed earlier.
	Value float64
}

// A kind is a group of items with the same value and shapes, so that only one need be tried.
type kind struct {
	value  float64
	shapes []vector
	sorted vector // the sides, shortest first
	items  []Item // those that are left
}

// mayFit reports whether an item is left, and would fit a space with the given sorted sides if
// it could turn. That one test rules out all its shapes at once.
func (k *kind) mayFit(sorted vector) bool { return k.sorted.atMost(sorted) && len(k.items) > 0 }

// New returns a filler, and declares its parameter.
func New[V boxes.Vector](p *sdk.Params) *Filler[V] {
	var v V
	bonus := p.Float("fit", 2, "how much an item's volume counts more if it fills a free box exactly", sdk.Between(0, 1e6))
	return &Filler[V]{packer{axisBonus: bonus / float64(len(v)), mostBonus: 1 + bonus, isFlat: len(v) == 2}}
}

// Reset makes the given items the loose ones. It sorts them, and keeps the slice.
func (f *Filler[V]) Reset(bin V, items []Item, shapesOf func(item int) []V) {
	slices.SortFunc(items, func(a, b Item) int {
		if a.Value == b.Value {
			return cmp.Compare(a.Number, b.Number)
		} else if a.Value > b.Value {
			return -1
		}
		return 1
	})
	f.size, f.kinds, f.shapes = vectorOf(bin, 1), f.kinds[:0], f.shapes[:0]
	f.least, f.longest = f.size, 0
	for i, item := range items {
		shapes := shapesOf(item.Number)
		if i > 0 {
			if k := &f.kinds[len(f.kinds)-1]; k.value == item.Value && k.shapes[0] == vectorOf(shapes[0], 1) {
				if k.items = k.items[:len(k.items)+1]; len(k.items) == fewestInGrid {
					f.longest = math.MaxInt
				}
				continue
			}
		}
		for _, size := range shapes {
			shape := vectorOf(size, 1)
			f.shapes, f.least = append(f.shapes, shape), vector{min(f.least.x, shape.x), min(f.least.y, shape.y), min(f.least.z, shape.z)}
		}
		own := f.shapes[len(f.shapes)-len(shapes):]
		f.kinds = append(f.kinds, kind{value: item.Value, shapes: own, sorted: own[0].sorted(), items: items[i : i+1]})
		f.longest = max(f.longest, f.kinds[len(f.kinds)-1].sorted.z)
	}
}

// Done reports whether no item is loose.
func (f *Filler[V]) Done() bool { return len(f.kinds) == 0 }

// Fill packs loose items into a bin until none has a place there. The bin must follow each put.
func (f *Filler[V]) Fill(bin *boxes.Bin[V], put func(item int, m boxes.Move[V])) {
	f.spaces, f.support, f.placed = f.spaces[:0], bin.Support(), f.placed[:0]
	f.admit(&space{block: block{high: f.size}})
	for _, box := range bin.Boxes() {
		at := vectorOf(box.At, 0)
		f.carve(at, at.plus(vectorOf(box.Size, 1)))
	}
	for s := f.bestSpace(); s != nil; s = f.bestSpace() {
		k := &f.kinds[s.best.kind]
		shape := k.shapes[s.best.shape]
		if f.hasGravity() {
			f.lookUnder(s.block)
		}
		n := f.grid(s, shape, len(k.items))
		whole := shape.times(n)
		corner := f.place(s, whole)
		for i, item := range k.items[:n.product()] {
			at := corner
			if i > 0 { // The lowest layer comes first, to support the next.
				at = corner.plus(shape.times(vector{i % n.x, i / (n.x * n.z), i / n.x % n.z}))
			}
			put(item.Number, bin.Put(arrayOf[V](at), arrayOf[V](shape)))
		}
		k.items = k.items[n.product():]
		f.carve(corner, corner.plus(whole))
	}
	f.kinds = slices.DeleteFunc(f.kinds, func(k kind) bool { return len(k.items) == 0 })
}
