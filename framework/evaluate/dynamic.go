package evaluate

import (
	"slices"
	"time"

	"github.com/hh/hh/framework/internal/nearest"
)

const (
	// window is how many steps are played ahead on a guess.
	window = 64
	// longestGuessed is the longest episode to guess in: a wrong guess costs a replay from the start.
	longestGuessed = 512
)

// kept holds the latest episode on each instance when features are dynamic. The dynamic
// columns are theirs, so the next rules can keep all the steps on which they agree.
type kept struct {
	episodes []*episode
	scores   []float64
	plan     []byte
}

func (l *lane) scoreDynamic(scores []float64) error {
	changed, err := l.playDynamic()
	if err := l.referee(changed, err); err != nil {
		return err
	}
	for i, e := range changed {
		l.kept.scores[e.instance] = l.measuresOf(i)[l.measure]
	}
	copy(scores, l.kept.scores)
	return nil
}

// playDynamic makes the kept episodes follow the selector's rules, and returns those
// that it had to change.
//
// A step at a time would take two round trips a step. So it plays a few steps ahead
// with the features of the previous episode as a guess, has the true ones observed, and
// takes back the moves from the first step on which they name another heuristic.
func (l *lane) playDynamic() (changed []*episode, err error) {
	k := &l.kept
	for i := len(k.episodes); i < len(l.instances); i++ {
		k.episodes, k.scores = append(k.episodes, &episode{instance: i, kept: true, schedule: make([]byte, l.instances[i].Len())}), append(k.scores, 0)
	}
	k.plan = l.plan(k.plan)
	for _, e := range k.episodes {
		e.forgetCopies(len(l.seats))
		e.verified = 0
		if l.verify(e); !e.over {
			changed = append(changed, e)
		}
	}
	for active := slices.Clone(changed); len(active) > 0; active = slices.DeleteFunc(active, func(e *episode) bool { return e.over }) {
		if err := l.advance(active); err != nil {
			return changed, err
		}
	}
	return changed, nil
}

// advance plays a window of each episode, and keeps what the rules confirm.
func (l *lane) advance(episodes []*episode) error {
	guess := l.guessingPays()
	for _, e := range episodes {
		ahead := min(e.observed-e.steps, 1) // the steps that need no guess
		if guess && len(e.schedule) <= longestGuessed {
			ahead = window
		}
		e.planned = min(e.steps+ahead, len(e.schedule))
	}
	if err := l.play(episodes); err != nil {
		return err
	}
	for _, s := range l.seats {
		if err := s.observe(episodes); err != nil {
			return err
		}
	}
	for _, e := range episodes {
		from := e.observed
		e.observed = e.observable()
		from = max(0, min(from, e.observed-nearest.Group))
		l.selector.Fill(l.part(l.kept.plan, e.instance)[from:e.observed], l.states.columns, l.start(e.instance)+from)
		l.verify(e)
	}
	return nil
}

// observable returns how many steps of e have features, given its moves so far.
func (e *episode) observable() int {
	if e.over {
		return e.steps
	}
	return e.steps + 1
}

// verify takes back the moves of e from the first that the plan does not confirm. What
// the plan says next becomes its schedule.
func (l *lane) verify(e *episode) {
	plan := l.part(l.kept.plan, e.instance)
	agreed := e.verified + commonPrefix(e.schedule[e.verified:e.steps], plan[e.verified:])
	if agreed < e.steps {
		e.rewind(agreed, l.pool.Domain.MoveSize)
		e.observed = agreed + 1
	}
	e.verified = agreed
	copy(e.schedule[agreed:min(len(plan), agreed+window)], plan[agreed:])
}

// guessingPays reports whether every plugin is so quick that wasted steps cost less than
// the round trips they save. Only speed depends on it.
func (l *lane) guessingPays() bool {
	const quickStep = 500 * time.Nanosecond
	return !slices.ContainsFunc(l.seats, func(s *seat) bool { return s.bestPace > quickStep })
}
