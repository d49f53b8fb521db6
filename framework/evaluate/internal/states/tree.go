package states

import (
	"bytes"
	"math"
	"slices"
)

// A tree holds the states that episodes on one instance have reached, and says where the
// latest episode stands. An edge is the moves of one decision, so heuristics that make the
// same moves in a state lead to the same child.
//
// An episode follows known edges for a while, and all its states after that are new. Those
// form a branch, and have consecutive numbers. The arrays are therefore small, and are read in
// long runs. That matters, because most of the time goes to waiting for memory.
type tree struct {
	heuristics int
	size       int // how many states there are

	// leads says, for each state and heuristic, on which branch the child lies.
	leads []branchNumber
	// values holds the dynamic features, state after state.
	values []float64
	// ends holds, for each state, how many bytes the moves up to it take.
	ends     []uint32
	branches []branch

	at    int          // the current state
	on    branchNumber // its branch
	isNew bool         // whether the latest episode has begun that branch
}

// A branchNumber is an index into the branches of a tree, from 1.
type branchNumber uint8

const unknown branchNumber = 0

// A branch is the states from first to last, and the episode that ended in the last.
type branch struct {
	first, last int
	score       float64
	moves       []byte // from the root on
}

func newTree(states, heuristics, features int) tree {
	return tree{
		heuristics: heuristics, leads: make([]branchNumber, states*heuristics), ends: make([]uint32, states),
		values: make([]float64, states*features),
	}
}

// start goes to the root, and makes room for so many more states. A full tree starts afresh.
// That costs little, since a search seldom returns to its old candidates.
func (t *tree) start(states int) {
	t.at, t.on, t.isNew = 0, 1, false
	if t.size == 0 || t.size+states > len(t.ends) || len(t.branches) > math.MaxUint8 {
		clear(t.leads[:t.size*t.heuristics])
		t.size, t.branches = 0, slices.Grow(t.branches[:0], 1)[:1]
		t.beginBranch()
		t.size++
	}
}

// beginBranch makes the next state that is added the first of a branch.
func (t *tree) beginBranch() {
	n := len(t.branches)
	t.branches = slices.Grow(t.branches, 1)[:n+1] // An old branch may leave memory for the moves.
	t.branches[n].first, t.on, t.isNew = t.size, branchNumber(n), true
}

// endBranch keeps the moves and the score of the episode that began the current branch.
func (t *tree) endBranch(moves []byte, score float64) {
	b := &t.branches[t.on]
	b.last, b.moves, b.score = t.at, append(b.moves[:0], moves...), score
}

// isOver reports whether an earlier episode has ended in the current state.
func (t *tree) isOver() bool { return !t.isNew && t.at == t.branches[t.on].last }

// moves returns those that lead to the current state, which must not be new.
func (t *tree) moves() []byte { return t.branches[t.on].moves[:t.ends[t.at]] }

// child returns the child of the current state that lies on a branch.
func (t *tree) child(on branchNumber) int {
	if on == t.on {
		return t.at + 1
	}
	return t.branches[on].first
}

// follow goes to the state to which a heuristic leads, if that is known.
func (t *tree) follow(heuristic byte) (isKnown bool) {
	on := t.leads[t.at*t.heuristics+int(heuristic)]
	if on != unknown {
		t.at, t.on = t.child(on), on
	}
	return on != unknown
}

// extend notes the moves of an episode after a heuristic's decision in the current state,
// and goes to the state to which they lead.
func (t *tree) extend(heuristic byte, moves []byte) {
	leads := t.leads[t.at*t.heuristics:][:t.heuristics]
	if !t.isNew {
		from := t.ends[t.at]
		for _, on := range leads {
			if on != unknown && bytes.Equal(t.branches[on].moves[from:t.ends[t.child(on)]], moves[from:]) {
				leads[heuristic], t.at, t.on = on, t.child(on), on
				return
			}
		}
		t.beginBranch()
	}
	t.add(heuristic, len(moves))
}

// add is extend on a new branch, for moves that take so many bytes.
func (t *tree) add(heuristic byte, end int) {
	t.leads[t.at*t.heuristics+int(heuristic)], t.ends[t.size] = t.on, uint32(end)
	t.at, t.size = t.size, t.size+1
}
