package evaluate

import (
	"math/bits"
	"slices"
)

// An opening is the moves that one heuristic makes alone on an instance, as far as any
// episode has shown them. Features change slowly at first, so a schedule tends to stay
// with its first heuristic for long, and need not ask for those moves again.
type opening struct {
	heuristic byte
	whole     bool // whether the moves are a whole episode, with that score
	score     float64
	steps     int
	moves     []byte
}

// openings holds a few openings for each instance. Heuristics beyond that share places.
type openings struct {
	all  []opening
	ways int // a power of two
}

func (o *openings) reset(instances, heuristics int) {
	const mostWays = 16
	o.ways = 1 << bits.Len(uint(min(heuristics, mostWays)-1))
	o.all = slices.Grow(o.all[:0], instances*o.ways)[:instances*o.ways]
	for i := range o.all {
		o.all[i] = opening{moves: o.all[i].moves[:0]}
	}
}

// of returns the opening of a heuristic on an instance, which may have no steps yet.
func (o *openings) of(instance int, heuristic byte) *opening {
	found := &o.all[instance*o.ways+int(heuristic)&(o.ways-1)]
	if found.heuristic != heuristic {
		*found = opening{heuristic: heuristic, moves: found.moves[:0]}
	}
	return found
}

// learn extends an opening by a refereed episode, if that shows more of it.
func (o *openings) learn(e *episode, score float64, moveSize int) {
	known, steps := o.of(e.instance, e.schedule[0]), min(e.firstRun, e.steps)
	if steps > known.steps {
		known.moves, known.steps = append(known.moves[:0], firstMoves(e.moves, e.steps, steps, moveSize)...), steps
		known.whole, known.score = steps == e.steps, score
	}
}
