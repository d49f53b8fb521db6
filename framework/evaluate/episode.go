package evaluate

import (
	"encoding/binary"
	"math/bits"

	"github.com/hh/hh/sdk/proto"
)

// An episode is one instance being solved by one schedule.
type episode struct {
	instance int    // in the lane
	schedule []byte // the heuristic for each step
	planned  int    // how much of the schedule is to be played now
	moves    []byte // encoded as in scripts
	steps    int
	over     bool
	// copies says how far each seat's copy of the episode has come.
	copies []cursor

	// For a static episode: where its score belongs, and how long its first heuristic lasts.
	entry    *memoEntry
	firstRun int

	kept bool // whether it is the lane's one dynamic episode on its instance
	// For such an episode: how many steps' features are in the columns, and how many of
	// its steps are known to follow the rules.
	observed, verified int
}

// A cursor is a place in an episode: a number of steps, and the bytes of their moves.
type cursor struct{ steps, bytes int }

// noCopy is the cursor of a seat that must start the episode afresh.
var noCopy = cursor{steps: -1}

// forgetCopies makes every seat start afresh.
func (e *episode) forgetCopies(seats int) {
	e.copies = e.copies[:0]
	for range seats {
		e.copies = append(e.copies, noCopy)
	}
}

// firstMoves returns the first n of the encoded moves of so many steps.
func firstMoves(moves []byte, steps, n, moveSize int) []byte {
	if n == steps {
		return moves
	}
	if len(moves) == steps*moveSize { // a byte a number
		return moves[:n*moveSize]
	}
	size, _ := proto.SkipNumbers(moves, n*moveSize)
	return moves[:size]
}

// rewind takes back all but the first steps.
func (e *episode) rewind(steps, moveSize int) {
	e.moves, e.steps, e.over = firstMoves(e.moves, e.steps, steps, moveSize), steps, false
	for i, c := range e.copies {
		if c.steps > steps {
			e.copies[i] = noCopy
		}
	}
}

// commonPrefix returns how many bytes a and b begin with alike. b is at least as long as a.
func commonPrefix(a, b []byte) int {
	n := 0
	for ; n+8 <= len(a); n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}

// runLength returns how many times the first byte repeats.
func runLength(b []byte) int { return 1 + commonPrefix(b[1:], b) }
