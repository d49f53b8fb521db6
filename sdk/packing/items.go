package packing

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// NoItem is the answer of [Items] when it has no such item.
const NoItem = -1

// Items holds the items that are left in an offline episode. An item goes by its number in
// the instance, from 0. They are ranked by decreasing size, and equal ones by number.
// A query takes at most logarithmic time.
type Items struct {
	numbered []numberedItem
	// ranked has NoItem at both ends. Those are never packed, so every search ends.
	ranked []rankedItem
	// bands[b] is the first rank with a size below b<<shift, to narrow the search for a size.
	bands []int32
	shift int

	left     bitTree    // of ranks
	packed   bitCounter // of ranks
	finished bitCounter // of the kinds that have no item left

	count, total int
	squares      wide
}

type numberedItem struct {
	size int
	rank uint
}

// A rankedItem's kind is the number of different sizes that rank before its own.
type rankedItem struct {
	size       int
	item, kind int32
}

func (l *Items) reset(sizes []int) {
	l.numbered, l.count, l.total, l.squares = zeros(l.numbered, len(sizes)), len(sizes), 0, wide{}
	largest := 0
	for _, size := range sizes {
		largest, l.total, l.squares = max(largest, size), l.total+size, l.squares.plus(square(size))
	}
	l.sort(sizes, largest)
	for rank := 1; rank < len(l.ranked); rank++ {
		r, before := &l.ranked[rank], l.ranked[rank-1]
		if r.kind = before.kind; r.size != before.size {
			r.kind++
		}
		if r.item != NoItem {
			l.numbered[r.item] = numberedItem{r.size, uint(rank)}
		}
	}
	l.left.fill(len(l.ranked))
	l.packed.clear(len(l.ranked))
	l.finished.clear(len(l.ranked))
}

// sort ranks the items. It deals them out into their bands, most of which then need no sorting.
func (l *Items) sort(sizes []int, largest int) {
	n := len(sizes)
	l.shift = bits.Len(uint(largest / (2*n + 1)))
	l.bands, l.ranked = zeros(l.bands, largest>>l.shift+2), zeros(l.ranked, n+2)
	l.ranked[0], l.ranked[n+1] = rankedItem{size: math.MaxInt, item: NoItem}, rankedItem{size: -1, item: NoItem}
	for _, size := range sizes {
		l.bands[size>>l.shift]++
	}
	start := int32(1)
	for b, count := range slices.Backward(l.bands) {
		l.bands[b], start = start, start+count
	}
	for item, size := range sizes {
		end := &l.bands[size>>l.shift]
		l.ranked[*end] = rankedItem{size: size, item: int32(item)}
		*end++
	}
	if l.shift == 0 {
		return
	}
	for b, end := range l.bands[:len(l.bands)-1] {
		if band := l.ranked[l.bands[b+1]:end]; len(band) > 1 {
			slices.SortFunc(band, func(a, b rankedItem) int { return cmp.Or(b.size-a.size, int(a.item-b.item)) })
		}
	}
}

func (l *Items) remove(item int) {
	rank, size := l.numbered[item].rank, l.numbered[item].size
	l.count, l.total, l.squares = l.count-1, l.total-size, l.squares.minus(square(size))
	l.left.remove(rank)
	l.packed.add(rank)
	if l.ranked[l.left.next(rank)].size != size && l.ranked[l.left.previous(rank)].size != size {
		l.finished.add(uint(l.ranked[rank].kind))
	}
}

func (l *Items) isLeft(item int) bool { return l.left.has(l.numbered[item].rank) }

// upTo returns the first rank whose size is at most limit, whether its item is packed or not.
func (l *Items) upTo(limit int) uint {
	if limit < 0 {
		return uint(len(l.ranked) - 1)
	}
	band := limit >> l.shift
	if band >= len(l.bands)-1 {
		return 1
	}
	low, high := uint(l.bands[band+1]), uint(l.bands[band])
	if l.shift == 0 {
		return low
	}
	for low < high {
		if middle := (low + high) / 2; l.ranked[middle].size > limit {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (l *Items) countUpTo(limit int) int {
	rank := l.upTo(limit)
	return l.count - (int(rank) - 1 - l.packed.below(rank))
}

// Count returns how many items are left.
func (l *Items) Count() int { return l.count }

// SizesOver returns how many different sizes over limit are left.
func (l *Items) SizesOver(limit int) int {
	kind := l.ranked[l.upTo(limit)].kind
	return int(kind) - 1 - l.finished.below(uint(kind))
}

// Size returns the size of an item.
func (l *Items) Size(item int) int { return l.numbered[item].size }

// Largest returns the largest item whose size is at most limit, or [NoItem].
func (l *Items) Largest(limit int) int { return int(l.ranked[l.left.next(l.upTo(limit))].item) }

// Next is like [Items.Largest] among the items that rank after the given one. Sets of items
// that are built by Next hold no item twice.
func (l *Items) Next(item, limit int) int {
	return int(l.ranked[l.left.next(max(l.numbered[item].rank+1, l.upTo(limit)))].item)
}

// Smallest returns the item that ranks last, or [NoItem].
func (l *Items) Smallest() int { return l.SmallestOver(-1) }

// SmallestOver is like [Items.Smallest] among the items whose size is over limit.
func (l *Items) SmallestOver(limit int) int {
	return int(l.ranked[l.left.previous(l.upTo(limit)-1)].item)
}

// Decreasing yields each item whose size is at most limit, with that size, largest first.
// The loop may pack items as it goes.
func (l *Items) Decreasing(limit int) iter.Seq2[int, int] {
	return func(yield func(item, size int) bool) {
		for rank := l.left.next(l.upTo(limit)); l.ranked[rank].item != NoItem; rank = l.left.next(rank + 1) {
			if !yield(int(l.ranked[rank].item), l.ranked[rank].size) {
				return
			}
		}
	}
}
