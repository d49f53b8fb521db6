package sdk

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/hh/hh/sdk/proto"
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
	return newComponent(Spec{Kind: KindEngine, Name: name}, options, func(p *Params) any { return build(p) })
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

	used     int
	stream   link[proto.SearchResponse, proto.SearchRequest]
	progress *proto.Progress
	repeats  repeats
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
	s.flush()
	reply := s.ask(&proto.SearchResponse{Observe: uint32(min(n, math.MaxUint32))})
	sample := make([]Observation, len(reply.Observations))
	for i, o := range reply.Observations {
		sample[i] = Observation{Instance: int(o.Instance), Step: int(o.Step), Features: o.Features}
	}
	return sample
}

func (s *Search) propose(candidates []Rules, byInstance bool) []*proto.Score {
	if len(candidates) == 0 {
		return nil
	}
	// With nothing left the candidates still go out, for the host to refuse.
	overrun := s.Done()
	if !overrun {
		candidates = candidates[:min(len(candidates), s.Left())]
	}
	s.used += len(candidates)
	if byInstance {
		s.flush()
	} else if !overrun {
		if scores := s.repeats.hold(candidates); scores != nil {
			s.progress.Ticks++ // the host hears nothing, and must not take the engine for stuck
			return scores
		}
	}
	question := &proto.SearchResponse{ByInstance: byInstance, Candidates: s.repeats.release()}
	held := len(question.Candidates)
	for _, rules := range candidates {
		question.Candidates = append(question.Candidates, rulesToWire(rules))
	}
	scores := s.ask(question).Scores[held:]
	s.repeats.learn(candidates, scores)
	return scores
}

// flush tells the host of the repeats that it has not counted yet.
func (s *Search) flush() {
	if held := s.repeats.release(); len(held) > 0 {
		s.ask(&proto.SearchResponse{Candidates: held})
	}
}

// errHostLeft unwinds an engine whose host has ended the session.
var errHostLeft = errors.New("the host ended the search")

func (s *Search) ask(question *proto.SearchResponse) *proto.SearchRequest {
	if s.stream.Send(question) != nil {
		panic(errHostLeft)
	}
	reply, err := s.stream.Recv()
	if err != nil {
		panic(errHostLeft)
	}
	return reply
}

// search serves a Search session.
func (s *server) search(stream link[proto.SearchResponse, proto.SearchRequest]) error {
	request, err := stream.Recv()
	if err != nil {
		return endOfSession(err)
	}
	open := request.GetOpen()
	fault := s.guard(func() error {
		_, run, err := s.open(KindEngine, "", open.GetEngine())
		if err != nil {
			return err
		}
		search := &Search{
			Features:   int(open.Features),
			Heuristics: int(open.Heuristics),
			Instances:  int(open.Instances),
			Budget:     int(open.Budget),
			Rand:       rand.New(rand.NewPCG(mix(open.Seed), salt("engine"))),
			stream:     stream,
			progress:   s.progress,
		}
		err = run.(func(*Search) error)(search)
		search.flush()
		return err
	})
	if fault != nil {
		return stream.Send(&proto.SearchResponse{Fault: fault})
	}
	return nil
}
