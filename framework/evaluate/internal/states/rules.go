package states

import "github.com/hh/hh/framework/evaluate/internal/play"

// The host knows rules, so it can follow them through a tree without asking a plugin.

// window is how many steps skipSteps decides together.
const window = 16

// skip takes an episode through known states, until it is over or its rules pick a heuristic
// that has not moved in that state. It leaves the features of that state in the table.
func (c *Cache) skip(t *tree, e *play.Episode) {
	if c.Offline {
		c.skipDecisions(t, e)
	} else {
		c.skipSteps(t, e)
	}
	e.Over = t.isOver()
}

// skipDecisions is skip for decisions of any number of moves.
func (c *Cache) skipDecisions(t *tree, e *play.Episode) {
	for !t.isOver() {
		row := c.table.Row(e.Instance, e.Steps)
		c.load(t, row, 1)
		if c.rules.Decide(c.picked[:1], c.table, row); !t.follow(c.picked[0]) {
			return
		}
		e.Schedule = append(e.Schedule, c.picked[0])
		c.catchUp(t, e)
	}
}

// skipSteps is skip for decisions of one move each.
func (c *Cache) skipSteps(t *tree, e *play.Episode) {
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
		if t := &c.trees[e.Instance]; c.Offline {
			c.recordDecisions(t, e, c.known[i])
		} else {
			c.recordSteps(t, e, c.known[i])
		}
	}
	return nil
}

// recordDecisions adds a finished episode to its tree, from a step on.
func (c *Cache) recordDecisions(t *tree, e *play.Episode, step int) {
	for from, to := range c.table.Decided(e) {
		if from < step || !t.isNew && t.follow(e.Schedule[from]) {
			continue
		}
		c.store(t, c.table.Row(e.Instance, from), 1)
		t.extend(e.Schedule[from], e.Moves[:movesEnd(e.Moves, int(t.ends[t.at]), (to-from)*c.table.MoveSize)])
	}
}

// recordSteps is a quicker recordDecisions for decisions of one move each.
func (c *Cache) recordSteps(t *tree, e *play.Episode, step int) {
	for ; step < e.Steps && !t.isNew; step++ {
		if heuristic := e.Schedule[step]; !t.follow(heuristic) {
			t.extend(heuristic, e.Moves[:movesEnd(e.Moves, int(t.ends[t.at]), c.table.MoveSize)])
		}
	}
	// All that comes after a new state is new too.
	c.store(t, c.table.Row(e.Instance, step), e.Steps-step)
	end := int(t.ends[t.at])
	for _, heuristic := range e.Schedule[step:e.Steps] {
		end = movesEnd(e.Moves, end, c.table.MoveSize)
		t.add(heuristic, end)
	}
}

// movesEnd returns where the moves end that start at some byte, and have so many numbers. For
// one short move at each step it is quicker than proto.SkipNumbers, which is not inlined.
func movesEnd(moves []byte, at, numbers int) int {
	for ; numbers > 0; at++ {
		numbers -= int(^moves[at] >> 7)
	}
	return at
}
