package sdk

import (
	"math"
	"math/rand/v2"

	"github.com/hh/hh/sdk/internal/server"
)

// A Rule names the heuristic to use when the features are nearest to its condition.
type Rule struct {
	// When is the condition: a finite value for each feature.
	When []float64
	// Use is the heuristic, from 0.
	Use int
}

// Rules is a selection hyper-heuristic: at each step the rule nearest to the
// features decides, and the first of them wins a tie. It needs at least one rule.
type Rules []Rule

// Engine returns an engine without parameters. The function run proposes
// candidates to [Search.Evaluate] until [Search.Done]. The host keeps the best.
func Engine(name string, run func(*Search) error, options ...Option) Component {
	return EngineWith(name, func(*Params) func(*Search) error { return run }, options...)
}

// EngineWith returns an engine, which build makes from its parameters.
func EngineWith(name string, build func(*Params) func(*Search) error, options ...Option) Component {
	return newComponent(Spec{Kind: KindEngine, Name: name}, options, func(p *Params) server.Built {
		run := build(p)
		return server.Built{Engine: func(s *server.Search) error {
			return run(&Search{Features: s.Features, Heuristics: s.Heuristics, Instances: s.Instances, Budget: s.Budget, Rand: s.Rand, session: s})
		}}
	})
}

// A Search is an engine's view of a run. It is not safe for concurrent use.
//
// If the host ends the run early, the call in progress does not return: it unwinds
// the engine's function, running what was deferred.
type Search struct {
	// Features, Heuristics and Instances count those of the run.
	Features, Heuristics, Instances int
	// Budget is how many evaluations the run may make.
	Budget int
	// Rand is the engine's source of chance, seeded by the run.
	Rand *rand.Rand

	used    int
	session *server.Search
}

// Left returns how many evaluations remain.
func (s *Search) Left() int { return s.Budget - s.used }

// Done reports whether the budget is spent.
func (s *Search) Done() bool { return s.Left() <= 0 }

// Evaluate returns the fitness of each candidate on the training set. Higher is
// always better: a measure that is minimised comes negated.
//
// Each candidate costs one evaluation, new or not. Those that the budget does not
// reach are left out and get -Inf. Calling Evaluate once [Search.Done] is true
// fails the run.
func (s *Search) Evaluate(candidates ...Rules) []float64 {
	fitness := make([]float64, len(candidates))
	scores := s.propose(candidates, false)
	for i := range fitness {
		fitness[i] = math.Inf(-1)
		if i < len(scores) {
			fitness[i] = scores[i].Fitness
		}
	}
	return fitness
}

// EvaluateByInstance is like [Search.Evaluate] for one candidate, and also returns
// its score on each training instance. Higher is better there too.
func (s *Search) EvaluateByInstance(candidate Rules) (fitness float64, instances []float64) {
	score := s.propose([]Rules{candidate}, true)[0]
	return score.Fitness, score.Instances
}

// An Observation is the features of one state of a training instance.
type Observation struct {
	Instance, Step int
	Features       []float64
}

// Observe returns n training states drawn at random, at no cost to the budget.
// Dynamic features are those of episodes in which one heuristic makes every move.
func (s *Search) Observe(n int) []Observation {
	if n <= 0 {
		return nil
	}
	return convert(s.session.Observe(n), func(o server.Observation) Observation { return Observation(o) })
}

func (s *Search) propose(candidates []Rules, byInstance bool) []server.Score {
	if len(candidates) == 0 {
		return nil
	}
	// When the budget is spent, the candidates still go to the host, which refuses them.
	if !s.Done() {
		candidates = candidates[:min(len(candidates), s.Left())]
	}
	s.used += len(candidates)
	return s.session.Evaluate(convert(candidates, servedRules), byInstance)
}
