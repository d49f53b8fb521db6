package schedule

import (
	"math/bits"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// A prefix is the first moves that one heuristic makes alone on an instance, as far as
// any episode has shown them. Features change slowly at first, so most schedules stay
// with their first heuristic for a long time, and can start from its prefix.
type prefix struct {
	moves     []byte
	steps     int
	heuristic byte
	isWhole   bool    // whether the moves are a whole episode
	score     float64 // of that episode
	// agreeing holds, for each step, the heuristics that have been seen to make its move. Heuristics
	// often agree, so a schedule can follow a prefix well past its first change of heuristic.
	agreeing sets
}

// A prefixCache holds a few prefixes for each instance. If there are more heuristics than
// that, several of them share a place.
type prefixCache struct {
	prefixes   []prefix
	places     int // for each instance; a power of two
	heuristics int
	moveSize   int
	scheduled  sets // a buffer for one schedule
}

func (c *prefixCache) reset(t *play.Table, heuristics int) {
	const mostPlaces = 16
	c.places, c.heuristics, c.moveSize = 1<<bits.Len(uint(min(heuristics, mostPlaces)-1)), heuristics, t.MoveSize
	size := len(t.Instances) * c.places
	c.prefixes = slices.Grow(c.prefixes[:0], size)[:size]
	for i := range c.prefixes {
		c.prefixes[i].clear(byte(i % c.places))
	}
}

func (p *prefix) clear(heuristic byte) {
	*p = prefix{heuristic: heuristic, moves: p.moves[:0], agreeing: p.agreeing[:0]}
}

// of returns the prefix of a heuristic on an instance. It may have no steps yet.
func (c *prefixCache) of(instance int, heuristic byte) *prefix {
	p := &c.prefixes[instance*c.places+int(heuristic)&(c.places-1)]
	if p.heuristic != heuristic {
		p.clear(heuristic)
	}
	return p
}

// longest returns the prefix that a schedule is known to follow furthest, and for how many steps.
func (c *prefixCache) longest(instance int, schedule []byte) (best *prefix, steps int) {
	best = c.of(instance, schedule[0])
	if c.heuristics > setSize {
		return best, min(play.RunLength(schedule), best.steps)
	}
	c.scheduled = c.scheduled.of(schedule)
	for heuristic := range c.heuristics {
		p := &c.prefixes[instance*c.places+heuristic]
		if n := min(p.agreeing.contain(c.scheduled), p.steps); n > steps {
			best, steps = p, n
		}
	}
	return best, steps
}

// learn adds to the prefixes what a finished episode shows.
func (c *prefixCache) learn(e *play.Episode, score float64) {
	if c.heuristics > setSize {
		c.of(e.Instance, e.Schedule[0]).extend(e, score, c.moveSize)
		return
	}
	c.scheduled = c.scheduled.of(e.Schedule)
	for heuristic := range c.heuristics {
		p := &c.prefixes[e.Instance*c.places+heuristic]
		p.agreeing = p.agreeing.add(c.scheduled, p.extend(e, score, c.moveSize))
	}
}

// extend makes p longer if an episode has all its moves, and goes on with its heuristic. It
// returns for how many steps the two then make the same moves.
func (p *prefix) extend(e *play.Episode, score float64, moveSize int) (steps int) {
	same := play.CommonPrefix(p.moves[:min(len(p.moves), len(e.Moves))], e.Moves)
	if same < len(p.moves) {
		return wholeMoves(e, same, moveSize)
	}
	if p.steps < e.Steps && e.Schedule[p.steps] == p.heuristic {
		p.steps += play.RunLength(e.Schedule[p.steps:e.Steps])
		p.moves = append(p.moves, e.FirstMoves(p.steps)[same:]...)
	}
	if p.steps == e.Steps {
		p.isWhole, p.score = true, score
	}
	return p.steps
}

// wholeMoves returns how many of an episode's moves lie within its first bytes.
func wholeMoves(e *play.Episode, bytes, moveSize int) int {
	if len(e.Moves) == e.Steps*moveSize { // Each number takes one byte.
		return bytes / moveSize
	}
	return proto.CountNumbers(e.Moves[:bytes]) / moveSize
}
