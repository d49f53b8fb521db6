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
	play.Episode
	heuristic byte
	score     float64 // valid if the episode is over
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
	p.heuristic, p.Moves, p.Steps, p.Over = heuristic, p.Moves[:0], 0, false
}

// of returns the prefix of a heuristic on an instance. It may have no steps yet.
func (c *prefixCache) of(instance int, heuristic byte) *prefix {
	p := &c.prefixes[instance*c.places+int(heuristic)&(c.places-1)]
	if p.heuristic != heuristic {
		p.clear(heuristic)
	}
	return p
}

// extend takes the prefix from a finished episode, if it is longer than the cached one.
func (c *prefixCache) extend(t *play.Table, e *play.Episode, score float64) {
	p, steps := c.of(e.Instance, e.Schedule[0]), min(play.RunLength(e.Schedule), e.Steps)
	if steps > p.Steps {
		t.Start(&p.Episode, e.Instance).Add(e.FirstMoves(steps), steps)
		p.Over, p.score = steps == e.Steps, score
	}
}
