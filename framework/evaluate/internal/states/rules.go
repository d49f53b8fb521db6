package states

import (
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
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

// finish plays the episodes in one round trip. Once an episode has come to a move that is not
// known, the plugin plays all the rest.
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
func (c *Cache) record(t *tree, e *play.Episode, from int) {
	end, isStored := int(t.ends[t.at]), false
	for step := from; step < e.Steps; step++ {
		if t.isNew && !isStored { // The states of a new branch have consecutive numbers.
			c.store(t, c.table.Row(e.Instance, step), e.Steps-step)
			isStored = true
		}
		size := c.table.MoveSize
		if len(e.Moves) != e.Steps*size { // Some number takes several bytes.
			size, _ = proto.SkipNumbers(e.Moves[end:], size)
		}
		if end += size; t.isNew || !t.follow(e.Schedule[step]) {
			t.extend(e.Schedule[step], e.Moves[:end])
		}
	}
}
