package heuristics1d

import (
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/packing"
)

// A memory is what the subset searches of one episode have learnt. It saves work, and changes no result.
type memory struct {
	spacing
	last outcome
}

// A spacing tells which sums the items that are left cannot have. If all sizes are even, for
// example, no search need look for an exact fill of an odd room. It stays true as items leave.
type spacing struct {
	unit int // divides every size
	step int // divides every difference of two sizes, which a kerf does not change
	work int // of the searches since the last update
}

// updateSpacing finds the greatest unit and step. That may go through all the items, so it waits
// until the searches have done as much work.
func (p *spacing) updateSpacing(items *packing.Items) {
	if p.unit == 0 {
		p.unit, p.step = 1, 1
	}
	if p.work < items.Count() {
		return
	}
	smallest, step := items.Size(items.Smallest()), 0
	for item := items.Smallest(); item != packing.NoItem && step != 1; item = items.SmallestOver(items.Size(item)) {
		step = gcd(items.Size(item)-smallest, step)
	}
	*p = spacing{unit: gcd(smallest, step), step: max(step, 1)}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// An outcome is that of a long search. Where sizes come in large quantities, as in a cutting
// list, the same search would be made for many bins in a row.
type outcome struct {
	room   int
	packed int   // how many items had been packed when it last held
	sizes  []int // of the best subset, largest first
}

func (o *outcome) keep(s *pack1d.State, room int, subset []int) {
	*o = outcome{room: room, packed: s.Step(), sizes: o.sizes[:0]}
	for _, item := range subset {
		o.sizes = append(o.sizes, s.Items().Size(item))
	}
}

// holds reports whether a search for the room would go through the same sizes again. It would
// if, of each size that has been packed since, there are still as many as fit in the room.
func (o *outcome) holds(s *pack1d.State, room int) bool {
	if room != o.room || s.Left() <= maxCombination { // Among so few items, a search may prune less.
		return false
	}
	rest := s.Rest()
	for _, size := range s.Packed()[o.packed:] {
		if rest.CountUpTo(size)-rest.CountUpTo(size-1) < room/size {
			o.room = 0
			return false
		}
	}
	o.packed = s.Step()
	return true
}

// appendItems appends the first items with the sizes of o.
func (o *outcome) appendItems(dst []int, items *packing.Items) []int {
	dst = append(dst, items.Largest(o.sizes[0]))
	for _, size := range o.sizes[1:] {
		dst = append(dst, items.Next(dst[len(dst)-1], size))
	}
	return dst
}
