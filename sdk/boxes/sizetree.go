package boxes

import (
	"math"
	"slices"
)

// A sizeTree finds bins by the sizes of their free boxes. It is a k-d tree of those sizes.
type sizeTree[V Vector] struct {
	root    sizeNode[V]
	listed  [][]V // by bin, the sizes of its free boxes as the tree has them
	changed []int // the bins that have got an item since the last search

	searches int
	visited  []int // by bin, the last search that has visited it
}

// A sizeNode holds the sizes in a cell. It is a leaf, or it halves the cell. Its shape does not
// depend on the order of the sizes, so the tree needs no balancing.
type sizeNode[V Vector] struct {
	least, most V   // of the sizes along each axis
	oldest      int // of their bins
	halves      *[2]sizeNode[V]
	entries     []sizeEntry[V]
	cell        Box[V]
}

// A sizeEntry lists the bin of each free box of one size, in ascending order.
type sizeEntry[V Vector] struct {
	size V
	bins []int32
}

const leafEntries = 16

func newSizeTree[V Vector](bin V) *sizeTree[V] {
	t := new(sizeTree[V])
	for axis := range len(bin) {
		t.root.cell.At[axis], t.root.cell.Size[axis] = 1, bin[axis]
	}
	t.root.summarise()
	return t
}

// search is [State.Search].
func (t *sizeTree[V]) search(bins []*Bin[V], shapes []V, wanted func(free, shape V, bin int) bool, visit func(*Bin[V])) {
	for len(t.listed) < len(bins) {
		t.changed = append(t.changed, len(t.listed))
		t.listed, t.visited = append(t.listed, nil), append(t.visited, 0)
	}
	for _, bin := range t.changed {
		t.update(bin, bins[bin].Free())
	}
	t.changed = t.changed[:0]
	t.searches++
	for i := range shapes {
		t.root.search(&shapes[i], wanted, func(bin int) {
			if t.visited[bin] != t.searches {
				t.visited[bin] = t.searches
				visit(bins[bin])
			}
		})
	}
}

// update replaces the sizes of a bin. The free boxes that are left come first and are still in
// their order, so one pass finds them.
func (t *sizeTree[V]) update(bin int, free []Box[V]) {
	kept := t.listed[bin][:0]
	for _, size := range t.listed[bin] {
		if len(kept) < len(free) && free[len(kept)].Size == size {
			kept = append(kept, size)
		} else {
			t.root.remove(&size, int32(bin))
		}
	}
	for _, box := range free[len(kept):] {
		t.root.add(&box.Size, int32(bin))
		kept = append(kept, box.Size)
	}
	t.listed[bin] = kept
}

// search goes to the smaller sizes first, since most rules prefer them.
func (n *sizeNode[V]) search(shape *V, wanted func(free, shape V, bin int) bool, visit func(bin int)) {
	need, least := xyzOf(shape, 1), n.least
	for axis := range len(least) {
		least[axis] = max(least[axis], (*shape)[axis])
	}
	if !need.atMost(xyzOf(&n.most, 1)) || !wanted(least, *shape, n.oldest) {
		return
	}
	if n.halves != nil {
		n.halves[0].search(shape, wanted, visit)
		n.halves[1].search(shape, wanted, visit)
	}
	for i := range n.entries {
		if e := &n.entries[i]; need.atMost(xyzOf(&e.size, 1)) {
			for j := 0; j < len(e.bins) && wanted(e.size, *shape, int(e.bins[j])); j++ {
				visit(int(e.bins[j]))
			}
		}
	}
}

// half returns the half of n that a size belongs to.
func (n *sizeNode[V]) half(size *V) *sizeNode[V] {
	if n.halves[1].cell.at().atMost(xyzOf(size, 1)) {
		return &n.halves[1]
	}
	return &n.halves[0]
}

// find returns the index of the entry of a size in a leaf, or the number of entries.
func (n *sizeNode[V]) find(size *V) (i int) {
	for i < len(n.entries) && !xyzOf(&n.entries[i].size, 1).equals(xyzOf(size, 1)) {
		i++
	}
	return i
}

func (n *sizeNode[V]) add(size *V, bin int32) {
	for n.include(size, size, int(bin)); n.halves != nil; n.include(size, size, int(bin)) {
		n = n.half(size)
	}
	i := n.find(size)
	if i == len(n.entries) {
		n.entries = append(n.entries, sizeEntry[V]{size: *size})
	}
	e := &n.entries[i]
	at, _ := slices.BinarySearch(e.bins, bin)
	e.bins = slices.Insert(e.bins, at, bin)
	n.splitIfFull()
}

func (n *sizeNode[V]) splitIfFull() {
	if len(n.entries) <= leafEntries {
		return
	}
	widest := X
	for axis := range len(n.cell.Size) {
		if n.cell.Size[axis] > n.cell.Size[widest] {
			widest = axis
		}
	}
	n.halves = &[2]sizeNode[V]{{cell: n.cell}, {cell: n.cell}}
	lower, upper := &n.halves[0].cell, &n.halves[1].cell
	lower.Size[widest] /= 2
	upper.At[widest], upper.Size[widest] = lower.End(widest), upper.Size[widest]-lower.Size[widest]
	for _, e := range n.entries {
		half := n.half(&e.size)
		half.entries = append(half.entries, e)
	}
	n.entries = nil
	for i := range n.halves {
		n.halves[i].summarise()
		n.halves[i].splitIfFull()
	}
}

// remove reports whether the summary of n has changed.
func (n *sizeNode[V]) remove(size *V, bin int32) bool {
	if n.halves != nil {
		return n.half(size).remove(size, bin) && n.summarise()
	}
	i := n.find(size)
	e := &n.entries[i]
	at, _ := slices.BinarySearch(e.bins, bin)
	if e.bins = slices.Delete(e.bins, at, at+1); len(e.bins) == 0 {
		n.entries = slices.Delete(n.entries, i, i+1)
	}
	return n.summarise()
}

// summarise sets the least and most sizes and the oldest bin of n, and reports whether they have changed.
func (n *sizeNode[V]) summarise() bool {
	least, most, oldest := n.least, n.most, n.oldest
	for axis := range len(least) {
		n.least[axis], n.most[axis], n.oldest = math.MaxInt, 0, math.MaxInt
	}
	for i := range n.entries {
		e := &n.entries[i]
		n.include(&e.size, &e.size, int(e.bins[0]))
	}
	if n.halves != nil {
		for i := range n.halves {
			half := &n.halves[i]
			n.include(&half.least, &half.most, half.oldest)
		}
	}
	return n.least != least || n.most != most || n.oldest != oldest
}

func (n *sizeNode[V]) include(least, most *V, oldest int) {
	for axis := range len(*least) {
		n.least[axis], n.most[axis] = min(n.least[axis], (*least)[axis]), max(n.most[axis], (*most)[axis])
	}
	n.oldest = min(n.oldest, oldest)
}
