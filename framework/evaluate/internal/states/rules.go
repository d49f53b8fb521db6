package states

import (
	"github.com/hh/hh/framework/evaluate/internal/play"
)

// The host knows rules, so it can follow them through a tree without asking a plugin.

// window is how many steps skip decides together.
const window = 16

// skip takes an episode through known states, until it is over or its rules pick a heuristic
// that has not moved in that state. It leaves the features of that state in the table.
func (c *Cache) skip(t *tree, e *play.Episode) {
	for !t.isOver() {
		// Rules are far quicker on many rows at once. So suppose that the episode stays on its
		// branch, and drop the decisions after the one that leaves it.
		row, n := c.table.Row(e.Instance, len(e.Schedule)), min(window, t.branches[t.on].last-t.at)
		c.load(t, row, n)
		c.rules.Decide(c.picked[:min(window, c.table.Rows()-row)], c.table, row)
		stays := t.stay(c.picked[:n])
		if e.Schedule = append(e.Schedule, c.picked[:stays]...); stays == n {
			continue
		}
		if !t.follow(c.picked[stays]) {
			e.Add(t.moves()[len(e.Moves):], len(e.Schedule)-e.Steps)
			return
		}
		e.Schedule = append(e.Schedule, c.picked[stays])
	}
	e.Over = true
}

// stay follows heuristics for as long as they are known to keep to the current branch, and
// returns how many did.
func (t *tree) stay(heuristics []byte) (n int) {
	leads, on, stride := t.leads[t.at*t.heuristics:], t.on, t.heuristics
	for n < len(heuristics) && leads[n*stride+int(heuristics[n])] == on {
		n++
	}
	t.at += n
	return n
}

// finish plays the episodes in few round trips. Once an episode has come to a move that is not
// known, the plugins play all the rest.
func (c *Cache) finish(episodes []*play.Episode) error {
	c.asked, c.known = c.asked[:0], c.known[:0]
	for _, e := range episodes {
		if t := &c.trees[e.Instance]; !t.isNew {
			c.skip(t, e)
		}
		if !e.Over {
			c.asked, c.known = append(c.asked, e), append(c.known, e.Steps)
		}
	}
	if err := c.Finish(c.asked, c.rules); err != nil {
		return err
	}
	for i, e := range c.asked {
		c.record(&c.trees[e.Instance], e, c.known[i])
	}
	return nil
}

// record adds a finished episode to its tree, from a step on.
func (c *Cache) record(t *tree, e *play.Episode, step int) {
	for ; step < e.Steps && !t.isNew; step++ {
		if heuristic := e.Schedule[step]; !t.follow(heuristic) {
			t.extend(heuristic, e.Moves[:moveEnd(e.Moves, int(t.ends[t.at]), c.table.MoveSize)])
		}
	}
	// All that comes after a new state is new too.
	c.store(t, c.table.Row(e.Instance, step), e.Steps-step)
	end := int(t.ends[t.at])
	for _, heuristic := range e.Schedule[step:e.Steps] {
		end = moveEnd(e.Moves, end, c.table.MoveSize)
		t.add(heuristic, end)
	}
}

// moveEnd returns where the move ends that starts at some byte, and has so many numbers.
func moveEnd(moves []byte, at, numbers int) int {
	for ; numbers > 0; at++ {
		numbers -= int(^moves[at] >> 7)
	}
	return at
}
