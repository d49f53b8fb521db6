package train

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

// A search answers an engine, and keeps the best candidates that it proposes.
type search struct {
	options   Options
	evaluator *evaluate.Evaluator
	fitness   func(scores []float64) float64
	sign      float64 // turns fitness into what engines maximise

	cache   fitnessCache
	used    int
	trace   []byte
	leaders []leader // in the order of the search
}

// A leader is a candidate that was better than all before it.
type leader struct {
	candidate
	fitness float64
}

// search runs the engine on the instances of e. Even with an error, the search holds
// what was found so far.
func (s *Setup) search(ctx context.Context, e *evaluate.Evaluator, instances int, o Options) (run *search, err error) {
	run = &search{options: o, evaluator: e, sign: s.sign()}
	if run.fitness, err = s.fitness(e); err != nil {
		return run, err
	}
	random := rand.New(rand.NewPCG(uint64(s.Config.Seed), streamObserve))
	return run, s.host.Search(ctx, s.Engine, host.Search{
		Seed: s.Config.Seed, Budget: s.Config.Evaluations,
		Features: len(s.Pool.Features), Heuristics: len(s.Pool.Heuristics), Instances: instances,
		Evaluate: run.evaluateProposed,
		Observe:  func(n int) ([]sdk.Observation, error) { return e.Observe(random, n) },
	})
}

// evaluate works through the candidates a few at a time, which bounds memory and
// what an interruption loses.
func (s *search) evaluate(candidates []candidate, byInstance bool) ([]host.Score, error) {
	const atOnce = 32
	var scores []host.Score
	for chunk := range slices.Chunk(candidates, atOnce) {
		some, err := s.evaluateSome(chunk, byInstance)
		if err != nil {
			return nil, err
		}
		scores = append(scores, some...)
	}
	return scores, nil
}

func (s *search) evaluateSome(candidates []candidate, byInstance bool) ([]host.Score, error) {
	scores, digests := make([]host.Score, len(candidates)), make([]digest, len(candidates))
	var fresh []candidate
	var places []int
	for i, c := range candidates {
		var known bool
		digests[i] = c.digest()
		if scores[i].Fitness, known = s.recall(s.used+i, digests[i]); !known || byInstance {
			fresh, places = append(fresh, c), append(places, i)
		}
	}
	measured, err := scoresOf(s.evaluator, fresh...)
	if err != nil {
		return nil, err
	}
	for j, i := range places {
		scores[i].Fitness = s.fitness(measured[j])
		s.cache.put(digests[i], scores[i].Fitness)
		if byInstance {
			scores[i].Instances = measured[j]
		}
	}
	for i := range scores {
		s.record(candidates[i], digests[i], scores[i].Fitness)
		scores[i].Fitness *= s.sign
		for j := range scores[i].Instances {
			scores[i].Instances[j] *= s.sign
		}
	}
	return scores, nil
}

// recall returns a fitness that needs no work: from an earlier attempt at the run, or
// from a repeat in this one.
func (s *search) recall(index int, d digest) (fitness float64, known bool) {
	if earlier := s.options.Resume; index < len(earlier) && earlier[index].Candidate == d.short() {
		return earlier[index].Fitness, true
	}
	return s.cache.get(d)
}

func (s *search) best() leader { return s.leaders[len(s.leaders)-1] }

func (s *search) record(c candidate, d digest, fitness float64) {
	if len(s.leaders) == 0 || s.sign*fitness > s.sign*s.best().fitness {
		s.leaders = append(s.leaders, leader{candidate: c, fitness: fitness})
	}
	s.used++
	row := Evaluation{Number: s.used, Fitness: fitness, Best: s.best().fitness, Rules: c.size(), Candidate: d.short()}
	s.trace = AppendTrace(s.trace, row)
	if s.options.Progress != nil {
		s.options.Progress(row)
	}
}
