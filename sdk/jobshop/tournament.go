package jobshop

import (
	"math/bits"
	"slices"
)

// A tournament tree knows the least of some values as they change. Node 1 is the root, node i
// holds the winner of the nodes 2i and 2i+1, and the second half of the nodes are the values.
type tournament []entry

type entry struct{ index, value int }

// reset gives t n values that are all the same.
func (t *tournament) reset(n, value int) {
	leaves := 1 << bits.Len(uint(max(n, 1)-1))
	nodes := slices.Grow((*t)[:0], 2*leaves)[:2*leaves]
	for i := range leaves {
		nodes[leaves+i] = entry{i, value}
		if i >= n {
			nodes[leaves+i].value = never
		}
	}
	for i := leaves - 1; i > 0; i-- {
		nodes[i] = nodes[2*i]
	}
	*t = nodes
}

// winner returns the least value. The lowest index wins a tie.
func (t tournament) winner() (index, value int) { return t[1].index, t[1].value }

func (t tournament) value(index int) int { return t[len(t)/2+index].value }

func (t tournament) set(index, value int) {
	winner := entry{index, value}
	for i := uint(len(t)/2 + index); i > 1; i /= 2 {
		t[i] = winner
		// The rival of an odd node has the lower index, so it wins a tie.
		if rival := t[i^1]; rival.value-int(i&1) < winner.value {
			winner = rival
		}
	}
	t[1] = winner
}

// greatest returns the greatest of floor and some amounts that never rise, for a t that began
// at -never. It keeps their negations in t, and corrects only those that win.
func (t tournament) greatest(floor int, amount func(index int) int) int {
	for {
		index, value := t.winner()
		if -value <= floor {
			return floor
		}
		current := amount(index)
		if current == -value {
			return current
		}
		t.set(index, -current)
	}
}
