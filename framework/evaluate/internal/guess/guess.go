// Package guess is a shortcut for rules whose dynamic features are in another process than
// their heuristics, where each step would take two round trips.
//
// The heuristics play ahead, on the guess that the features will be those that the table holds
// from an earlier episode. The features' process then follows those moves, and stops at the first that the
// rules would not have made. So the heuristics may see states that the model does not reach,
// but the features never do.
package guess

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
)

// A Follower is the session that holds all the dynamic features.
type Follower interface {
	play.Session
	// Follow checks the moves of each episode from a step on, of which the first is sure. It takes
	// back those that the rules would not have made, and observes each state that the rest lead to.
	Follow(episodes []*play.Episode, from []int, rules *nearest.Selector) error
}

// A Player plays episodes on a table at each of whose steps the selector decides.
type Player struct {
	Table    *play.Table
	Sessions []play.Session
	Follower Follower
}

// Finish does what [play.Play] does. The table must hold the features of each episode's
// current step, unless that is its first.
func (p *Player) Finish(episodes []*play.Episode, rules *nearest.Selector) error {
	unbegun := slices.DeleteFunc(slices.Clone(episodes), func(e *play.Episode) bool { return e.Steps > 0 || e.Over })
	if err := p.Follower.Observe(unbegun); err != nil {
		return err
	}
	// The first guess is long. A later one is about twice as long as the part of the last that was
	// right, so little is wasted on features that cannot be foreseen.
	const firstGuess, spare = 64, 16
	lengths := slices.Repeat([]int{firstGuess}, len(p.Table.Instances))
	var from []int
	for active := slices.Clone(episodes); ; from = from[:0] {
		if active = slices.DeleteFunc(active, func(e *play.Episode) bool { return e.Over }); len(active) == 0 {
			return nil
		}
		for _, e := range active {
			from = append(from, e.Steps)
			p.schedule(e, rules, min(lengths[e.Instance], e.Length-e.Steps))
		}
		for _, s := range p.Sessions {
			if err := s.Move(active); err != nil {
				return err
			}
		}
		if err := p.Follower.Follow(active, from, rules); err != nil {
			return err
		}
		for i, e := range active {
			lengths[e.Instance] = 2*(e.Steps-from[i]) + spare
		}
	}
}

// schedule decides the current step of an episode, and guesses the others of the next n.
func (p *Player) schedule(e *play.Episode, rules *nearest.Selector, n int) {
	e.Schedule = slices.Grow(e.Schedule, n)[:e.Steps+n]
	rules.Decide(e.Schedule[e.Steps:], p.Table, p.Table.Row(e.Instance, e.Steps))
}
