package schedule

import (
	"math/bits"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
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
}

// A prefixCache holds a few prefixes for each instance. If there are more heuristics than
// that, several of them share a place.
type prefixCache struct {
	prefixes []prefix
	places   int // for each instance; a power of two
}

func (c *prefixCache) reset(instances, heuristics int) {
	const mostPlaces = 16
	c.places = 1 << bits.Len(uint(min(heuristics, mostPlaces)-1))
	c.prefixes = slices.Grow(c.prefixes[:0], instances*c.places)[:instances*c.places]
	for i := range c.prefixes {
		c.prefixes[i].clear(0)
	}
}

func (p *prefix) clear(heuristic byte) {
	p.heuristic, p.moves, p.steps, p.isWhole = heuristic, p.moves[:0], 0, false
}

// of returns the prefix of a heuristic on an instance. It may have no steps yet.
func (c *prefixCache) of(instance int, heuristic byte) *prefix {
	p := &c.prefixes[instance*c.places+int(heuristic)&(c.places-1)]
	if p.heuristic != heuristic {
		p.clear(heuristic)
	}
	return p
}

// extend takes the prefix from a finished episode, if it is longer than the cached one. The
// episode's schedule stays with its first heuristic for firstRun steps.
func (c *prefixCache) extend(e *play.Episode, firstRun int, score float64) {
	p, steps := c.of(e.Instance, e.Schedule[0]), min(firstRun, e.Steps)
	if steps > p.steps {
		p.moves, p.steps = append(p.moves[:0], e.FirstMoves(steps)...), steps
		p.isWhole, p.score = steps == e.Steps, score
	}
}
