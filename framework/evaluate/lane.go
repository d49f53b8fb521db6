package evaluate

import (
	"context"
	"slices"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/nearest"
	"github.com/hh/hh/sdk"
)

// A lane works on a range of the instances, with plugin processes of its own.
type lane struct {
	pool    Pool
	measure int
	seats   []*seat
	homes   []home // of each heuristic
	dynamic bool   // whether any feature is

	states    *states
	instances []*sdk.Instance
	first     int // the evaluator's number for instances[0]
	selector  nearest.Selector
	sketch    nearest.Sketch // of the lane's rows; with dynamic features, no rules that need it are enqueued

	batch  batch
	kept   kept
	judged judged
}

// A home is where a heuristic is served: the seat, and its number there.
type home struct{ seat, number int }

func openLane(ctx context.Context, h *host.Host, pool Pool, measure int) (*lane, error) {
	l := &lane{pool: pool, measure: measure, homes: make([]home, len(pool.Heuristics))}
	for _, s := range pool.shares() {
		if !s.plays() {
			continue
		}
		player, err := h.Play(ctx, pool.Domain, pool.Seed, pick(pool.Heuristics, s.heuristics), pick(pool.Features, s.dynamic))
		if err != nil {
			l.close()
			return nil, err
		}
		for number, heuristic := range s.heuristics {
			l.homes[heuristic] = home{seat: len(l.seats), number: number}
		}
		l.seats = append(l.seats, &seat{lane: l, number: len(l.seats), player: player, features: s.dynamic})
		l.dynamic = l.dynamic || len(s.dynamic) > 0
	}
	return l, nil
}

func (l *lane) close() {
	for _, s := range l.seats {
		s.player.Close()
	}
}

func (l *lane) load(s *states, instances []*sdk.Instance, from, to int) {
	l.states, l.instances, l.first = s, instances[from:to], from
	l.batch.reset(to-from, len(l.pool.Heuristics))
	l.kept, l.sketch = kept{}, nearest.NewSketch(s.columns, l.start(0), l.rows())
	for _, s := range l.seats {
		s.player.Load(l.instances)
	}
}

// start returns the row of the first step of an instance of the lane.
func (l *lane) start(instance int) int { return l.states.starts[l.first+instance] }

// rows returns how many steps the lane's instances have together.
func (l *lane) rows() int { return l.start(len(l.instances)) - l.start(0) }

// plan returns what the selector schedules for each step of each instance, given the
// features as they stand. It reuses the memory of an old plan, which may be nil.
func (l *lane) plan(old []byte) []byte {
	plan := slices.Grow(old[:0], l.rows())[:l.rows()]
	l.selector.Fill(plan, l.states.columns, l.start(0))
	return plan
}

// part returns an instance's part of a plan.
func (l *lane) part(plan []byte, instance int) []byte {
	return plan[l.start(instance)-l.start(0) : l.start(instance+1)-l.start(0)]
}

// scores fills in the lane's part of scores.
func (l *lane) scores(candidates []sdk.Rules, scores [][]float64) error {
	for c, rules := range candidates {
		mine := scores[c][l.first:][:len(l.instances)]
		var err error
		if l.selector.Reset(rules); l.dynamic && !l.selector.UsesOne() {
			err = l.scoreDynamic(mine)
		} else {
			err = l.enqueue(mine)
		}
		if err != nil {
			return err
		}
	}
	return l.flush()
}

// solve fills in the lane's part of solutions.
func (l *lane) solve(rules sdk.Rules, solutions []Solution) (err error) {
	l.selector.Reset(rules)
	var episodes []*episode
	if l.dynamic {
		_, err = l.playDynamic()
		episodes = l.kept.episodes
	} else {
		plan := l.plan(nil)
		for i := range l.instances {
			e := &episode{instance: i, schedule: l.part(plan, i), planned: l.instances[i].Len()}
			e.forgetCopies(len(l.seats))
			episodes = append(episodes, e)
		}
		err = l.play(episodes)
	}
	if err := l.refereeBy(len(episodes), episodes, err); err != nil {
		return err
	}
	for i, e := range episodes {
		fired := make([]int32, e.steps)
		if len(rules) > 1 {
			for step := range fired {
				fired[step] = int32(nearest.Rule(rules, l.states.columns, l.start(i)+step))
			}
		}
		solutions[l.first+i] = Solution{Episode: l.judged.episodes[i], Scores: l.measuresOf(i), Rules: fired}
		if l.dynamic {
			l.kept.scores[i] = l.measuresOf(i)[l.measure]
		}
	}
	l.judged = judged{} // the solutions own its memory now
	return nil
}

// play advances each episode as far as it is planned. The plugins take turns, each
// making as many moves as its heuristics are scheduled for.
func (l *lane) play(episodes []*episode) error {
	for moved := true; moved; {
		moved = false
		for _, s := range l.seats {
			played, err := s.play(episodes)
			if err != nil {
				return err
			}
			moved = moved || played
		}
	}
	return nil
}

// isDirect reports whether the lane has its referee at hand, and its players on direct sockets.
func (l *lane) isDirect() bool {
	return l.pool.Domain.IsLinked() && !slices.ContainsFunc(l.seats, func(s *seat) bool { return !s.player.IsDirect() })
}
