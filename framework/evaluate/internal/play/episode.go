package play

import (
	"encoding/binary"
	"math/bits"

	"github.com/hh/hh/sdk/proto"
)

// An Episode is one attempt at one instance, as far as it has come.
type Episode struct {
	// Instance is the number of the instance in its table, and Length its number of items.
	Instance, Length int
	// Schedule holds the heuristic of each step that has been decided. It may reach past Steps.
	Schedule []byte
	// Moves holds the moves of the first Steps steps, encoded as in the protocol.
	Moves []byte
	Steps int
	Over  bool
	// Slot says where plugins keep their copies of the episode. By default each instance
	// has its own, so that a state can keep what it has computed for that instance.
	Slot int
	// Version changes whenever moves are taken back, which makes those copies useless.
	Version int

	moveSize int
	// overruns holds the moves that heuristics made beyond their schedule, and overrun counts them all.
	overruns []span
	overrun  int
}

// A span is the steps from one up to another.
type span struct{ from, to int }

// Add records moves that were made, for so many steps.
func (e *Episode) Add(moves []byte, steps int) {
	e.Moves, e.Steps = append(e.Moves, moves...), e.Steps+steps
	e.Over = e.Over || e.Steps == e.Length
}

// Overrun puts moves on the schedule that its last heuristic has made beyond it. An offline
// heuristic does that to finish a decision, such as one that fills a whole bin.
func (e *Episode) Overrun() {
	if scheduled := len(e.Schedule); e.Steps > scheduled {
		e.overruns, e.overrun = append(e.overruns, span{scheduled, e.Steps}), e.overrun+e.Steps-scheduled
		e.extend(e.Steps)
	}
}

// extend keeps the last heuristic of the schedule on it until a step.
func (e *Episode) extend(until int) {
	for last := e.Schedule[len(e.Schedule)-1]; len(e.Schedule) < until; {
		e.Schedule = append(e.Schedule, last)
	}
}

// IsWaiting reports whether a heuristic is scheduled that has not made its move yet.
func (e *Episode) IsWaiting() bool { return !e.Over && e.Steps < len(e.Schedule) }

// FirstMoves returns the encoded moves of the first n steps.
func (e *Episode) FirstMoves(n int) []byte { return FirstMoves(e.Moves, e.Steps, n, e.moveSize) }

// FirstMoves returns the first n of the encoded moves of so many steps.
func FirstMoves(moves []byte, steps, n, moveSize int) []byte {
	if n == steps {
		return moves
	}
	if len(moves) == steps*moveSize { // Each number takes one byte.
		return moves[:n*moveSize]
	}
	size, _ := proto.SkipNumbers(moves, n*moveSize)
	return moves[:size]
}

// Rewind takes back all but the first n steps, and the heuristics scheduled after them. The
// episode must have had no overrun.
func (e *Episode) Rewind(n int) {
	if n < e.Steps {
		e.Moves, e.Steps, e.Over, e.Version = e.FirstMoves(n), n, false, e.Version+1
	}
	e.Schedule = e.Schedule[:n]
}

// CommonPrefix returns for how many steps two schedules agree. b must be at least as long as a.
func CommonPrefix(a, b []byte) int {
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

// RunLength returns for how many steps a schedule stays with its first heuristic.
func RunLength(schedule []byte) int { return 1 + CommonPrefix(schedule[1:], schedule) }
