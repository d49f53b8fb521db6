// Package states is the shortcut for dynamic features. The candidates of a search differ,
// but their episodes mostly pass through the same states, because different heuristics often
// make the same move. A feature and a move depend only on the moves before them, so plugins
// need to be asked about each state only once.
package states

import (
	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// Players is what a [Cache] must know of the components behind it.
type Players struct {
	Sessions []play.Session
	// Finish, unless it is nil, does what [play.Play] does with the sessions, but in few round
	// trips. The selector must then decide at each step.
	Finish func([]*play.Episode, *nearest.Selector) error
	// Heuristics is how many there are, and Dynamic lists the columns of the dynamic features.
	Heuristics int
	Dynamic    []int
	// Offline says that a heuristic may make more moves than it was asked for.
	Offline bool
}

// A Cache holds the states that episodes on the instances of a table have reached, with their
// features, the moves that heuristics have made in them, and the final scores. It is a
// [play.Session] that passes on to other sessions what it cannot answer.
type Cache struct {
	Players
	table *play.Table
	trees []tree // by instance

	rules *nearest.Selector // those being played, if they decide at each step

	// These buffers are used again by each call.
	asked     []*play.Episode
	schedules []byte
	known     []int  // the steps that each episode had before it was finished
	picks     []byte // the heuristic of each episode that was asked for a move
	picked    [window]byte
}

// New returns an empty cache. It has room for 32 episodes that share no state on each instance.
// If they would take over 32 MB, it has room for fewer, but at least for two.
func New(t *play.Table, p Players) *Cache {
	const mostEpisodes, mostBytes = 32, 32 << 20
	c := &Cache{Players: p, table: t, schedules: make([]byte, t.Rows())}
	episodeBytes := 0
	for _, in := range t.Instances {
		episodeBytes += c.mostStates(in.Len())*(p.Heuristics+8*len(p.Dynamic)+4) + 4*in.Len()*t.MoveSize
	}
	episodes := min(max(mostBytes/episodeBytes, 2), mostEpisodes)
	for _, in := range t.Instances {
		c.trees = append(c.trees, newTree(episodes*c.mostStates(in.Len()), p.Heuristics, len(p.Dynamic)))
	}
	return c
}

// mostStates returns how many an episode can have: one for each decision, and one at its end.
func (c *Cache) mostStates(items int) int { return items/c.table.Every + 2 }

// Play plays episodes that have not begun, each on an instance of its own. If one comes to
// the same end as an earlier one, Play writes that one's score to scores, by instance, and may
// leave out its moves. It returns the others, each of which must be given to [Cache.Keep].
func (c *Cache) Play(episodes []*play.Episode, s play.Selector, scores []float64) (unscored []*play.Episode, err error) {
	for _, e := range episodes {
		c.trees[e.Instance].start(c.mostStates(e.Length))
		e.Schedule = c.table.Part(c.schedules, e.Instance)[:0]
	}
	if c.rules, _ = s.(*nearest.Selector); c.table.Every > 1 {
		c.rules = nil
	}
	if c.rules != nil && c.Finish != nil {
		err = c.finish(episodes)
	} else {
		err = play.Play(c.table, episodes, s, []play.Session{c})
	}
	if err != nil {
		return nil, err
	}
	c.asked = c.asked[:0]
	for _, e := range episodes {
		if t := &c.trees[e.Instance]; t.isOver() {
			scores[e.Instance] = t.branches[t.on].score
		} else {
			c.asked = append(c.asked, e)
		}
	}
	return c.asked, nil
}

// Keep adds the referee's score for an episode that [Cache.Play] has just returned.
func (c *Cache) Keep(e *play.Episode, score float64) {
	// Only a plugin that contradicts itself ends an episode in a state from which another went on.
	if t := &c.trees[e.Instance]; t.isNew {
		t.endBranch(e.Moves, score)
	}
}

// Observe implements [play.Session]. Under rules it may first take an episode through many known states.
func (c *Cache) Observe(episodes []*play.Episode) error {
	c.asked = c.asked[:0]
	for _, e := range episodes {
		switch t := &c.trees[e.Instance]; {
		case t.isNew:
			c.asked = append(c.asked, e)
		case t.isOver():
			e.Over = true
		case c.rules != nil:
			c.skip(t, e)
		default:
			c.load(t, c.table.Row(e.Instance, e.Steps), 1)
		}
	}
	observed, err := play.Observe(c.asked, c.Sessions)
	for _, e := range observed {
		c.store(&c.trees[e.Instance], c.table.Row(e.Instance, e.Steps), 1)
	}
	return err
}

// Move implements [play.Session].
func (c *Cache) Move(episodes []*play.Episode) error {
	c.asked, c.picks = c.asked[:0], c.picks[:0]
	for _, e := range episodes {
		t, heuristic := &c.trees[e.Instance], e.Schedule[e.Steps]
		if t.isNew || !t.follow(heuristic) {
			c.asked, c.picks = append(c.asked, e), append(c.picks, heuristic)
			continue
		}
		c.catchUp(t, e)
	}
	if err := play.Move(c.table, c.asked, c.Sessions); err != nil {
		return err
	}
	for i, e := range c.asked {
		c.trees[e.Instance].extend(c.picks[i], e.Moves)
	}
	return nil
}

// catchUp gives an episode the moves of the decision that its tree has just followed.
func (c *Cache) catchUp(t *tree, e *play.Episode) {
	moves := t.moves()[len(e.Moves):]
	e.Add(moves, proto.CountNumbers(moves)/c.table.MoveSize)
	e.Overrun()
}

// load writes to the table, from a row on, the features of n states from the current one on.
func (c *Cache) load(t *tree, row, n int) {
	for i, f := range c.Dynamic {
		column, values := c.table.Columns[f][row:row+n], t.values[t.at*len(c.Dynamic)+i:]
		for j := range column {
			column[j] = values[j*len(c.Dynamic)]
		}
	}
}

// store is the reverse of load.
func (c *Cache) store(t *tree, row, n int) {
	for i, f := range c.Dynamic {
		values := t.values[t.at*len(c.Dynamic)+i:]
		for j, x := range c.table.Columns[f][row : row+n] {
			values[j*len(c.Dynamic)] = x
		}
	}
}
