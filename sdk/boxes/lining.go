package boxes

import "slices"

// A lining is what touches a free box, and so all that an item in it can touch. A crowded bin
// has many thousands of free boxes, and keeps the lining of each until something new touches it.
type lining struct {
	patches []patch  // nil if the lining is not known
	gaps    [8]int32 // by corner
	gap     int32    // the least of them
}

// A patch is the part of a side of a free box that a wall or an item touches. It goes from
// u0 to u1 and from v0 to v1 along the axes [across] the side, from the corner of the free box.
type patch struct {
	side           side
	u0, u1, v0, v1 int
}

// linings returns the lining of each free box as far as it is known, or nil unless b is crowded.
func (b *Bin[V]) linings() []lining {
	if len(b.boxes) < crowded {
		return nil
	}
	b.lined = append(b.lined, make([]lining, len(b.Free())-len(b.lined))...)
	return b.lined
}

// carveLinings follows a [carve] of the free boxes. Only the first of them may have linings.
func (b *Bin[V]) carveLinings(near, cut []int32) {
	for _, i := range near {
		if int(i) < len(b.lined) {
			b.lined[i] = lining{}
		}
	}
	for len(cut) > 0 && int(cut[len(cut)-1]) >= len(b.lined) {
		cut = cut[:len(cut)-1]
	}
	b.lined = deleteAt(b.lined, cut)
}

// appendPatches appends the patches of a free box.
func (b *Bin[V]) appendPatches(dst []patch, free *Box[V]) []patch {
	low, high := free.at(), free.at().plus(free.size())
	add := func(s side, other *Box[V]) {
		u, v := across(s.axis())
		u0, u1 := free.shared(other, u)
		v0, v1 := free.shared(other, v)
		if u0 < u1 && v0 < v1 {
			dst = append(dst, patch{s, u0, u1, v0, v1})
		}
	}
	for s := range side(2 * len(free.At)) {
		plane := free.plane(s)
		if plane == b.whole.plane(s) {
			add(s, free)
			continue
		}
		others := b.against(free, s)
		for i := range others {
			if other := &others[i]; other.plane(s.opposite()) == plane && touch(low, high, other.at(), other.size()) {
				add(s, other)
			}
		}
	}
	return dst
}

// across returns the other two axes.
func across(axis int) (u, v int) { return [3]int{Y, X, X}[axis], [3]int{Z, Z, Y}[axis] }

// shared returns the range along an axis that another box shares with b, from the corner of b.
func (b *Box[V]) shared(other *Box[V], axis int) (from, to int) {
	if axis == len(b.At) {
		return 0, 1
	}
	from = other.At[axis] - b.At[axis]
	return max(from, 0), min(from+other.Size[axis], b.Size[axis])
}

// patchesOf returns the patches of the free box of a bin with the given index.
func (s *State[V]) patchesOf(bin *Bin[V], linings []lining, i int) []patch {
	if linings != nil && linings[i].patches != nil {
		return linings[i].patches
	}
	s.patches = bin.appendPatches(s.patches[:0], &bin.free[i])
	if linings != nil {
		gaps := bin.gapsOf(&bin.free[i], s.patches)
		linings[i] = lining{slices.Clone(s.patches), gaps, slices.Min(gaps[:])}
	}
	return s.patches
}

// cornerAreas holds how much an item touches across each axis, in each [Box.corner] of a free box.
type cornerAreas [8][3]int

// add adds the patches of a free box. The corners at the far end of [tightAxes] are of no use.
func (c *cornerAreas) add(patches []patch, freeSize, itemSize xyz, tight int) {
	free, size := freeSize.array(), itemSize.array()
	for i := range patches {
		p := &patches[i]
		axis := p.side.axis()
		u, v := across(axis)
		nearU, farU := max(0, min(p.u1, size[u])-p.u0), max(0, p.u1-max(p.u0, free[u]-size[u]))
		nearV, farV := max(0, min(p.v1, size[v])-p.v0), max(0, p.v1-max(p.v0, free[v]-size[v]))
		corner := int(p.side&1) << axis &^ tight
		c[corner][axis] += nearU * nearV
		c[corner|1<<u][axis] += farU * nearV
		c[corner|1<<v][axis] += nearU * farV
		c[corner|1<<u|1<<v][axis] += farU * farV
	}
}
