package train

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// A search answers an engine, and keeps the best candidates that it proposes.
type search struct {
	setup     *Setup
	options   Options
	evaluator *evaluate.Evaluator
	fitness   func(scores []float64) float64
	sign      float64 // turns fitness into what engines maximise
	task      *progress.Task

	cache   fitnessCache
	used    int
	trace   []byte
	leaders []leader // in the order of the search
}

// A leader is a candidate that was better than all before it.
type leader struct {
	evaluate.Candidate
	fitness float64
}

// search runs the engine on the instances, which e holds. Even with an error, the search
// holds what was found so far.
func (s *Setup) search(ctx context.Context, e *evaluate.Evaluator, instances []*sdk.Instance, o Options) (run *search, err error) {
	run = &search{setup: s, options: o, evaluator: e, sign: s.sign()}
	if run.fitness, err = s.fitness(e.ScoresAlone); err != nil {
		return run, err
	}
	run.task = s.startTask(ctx)
	defer run.task.End()
	if s.space.isEmpty() {
		_, err = run.try(make([]sdk.Candidate, 1), false)
		return run, err
	}
	samples := newSampler(ctx, run, instances)
	defer samples.close()
	random := rand.New(rand.NewPCG(uint64(s.Config.Seed), streamObserve))
	return run, s.host.Search(ctx, s.Engine, host.Search{
		Seed: s.Config.Seed, Budget: s.Config.Evaluations, Space: s.forEngine(),
		Features: len(s.Pool.Features), Heuristics: len(s.Pool.Heuristics), Instances: len(instances),
		Try: run.try, TryOnSample: samples.try, Starts: e.Starts,
		Observe: func(n int) ([]sdk.Observation, error) { return e.Observe(random, n) },
	})
}

// startTask begins the task of a search.
func (s *Setup) startTask(ctx context.Context) *progress.Task {
	searches := func(part string) bool { return canSearch(s.Engine.Spec, part) }
	switch {
	case s.space.isEmpty():
		return progress.Count(ctx, "training", 1, "")
	case searches(sdk.SearchRules) || searches(sdk.SearchNumbers) || searches(sdk.SearchFormulas):
		return progress.Count(ctx, "training", s.Config.Evaluations, "evaluations")
	}
	// An engine that only knows some selectors by name fits them to data. The budget says nothing of its time.
	return progress.Start(ctx, "fitting")
}

// atOnce is how many candidates are scored together. It bounds memory, and what an interruption loses.
const atOnce = 32

func (s *search) try(proposed []sdk.Candidate, byInstance bool) ([]host.Score, error) {
	var scores []host.Score
	for chunk := range slices.Chunk(proposed, atOnce) {
		candidates, err := s.setup.bind(chunk)
		if err != nil {
			return nil, err
		}
		some, err := s.evaluate(candidates, byInstance)
		if err != nil {
			return nil, err
		}
		scores = append(scores, some...)
	}
	return scores, nil
}

func (s *search) evaluate(candidates []evaluate.Candidate, byInstance bool) ([]host.Score, error) {
	scores, digests := make([]host.Score, len(candidates)), make([]digest, len(candidates))
	var fresh []evaluate.Candidate
	var places []int
	for i, c := range candidates {
		var known bool
		digests[i] = digestOf(c)
		if scores[i].Fitness, known = s.recall(s.used+i, digests[i]); !known || byInstance {
			fresh, places = append(fresh, c), append(places, i)
		}
	}
	s.task.Delegate(len(candidates))
	measured, err := s.evaluator.Evaluate(fresh...)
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

func (s *search) record(c evaluate.Candidate, d digest, fitness float64) {
	if len(s.leaders) == 0 || s.sign*fitness > s.sign*s.best().fitness {
		s.leaders = append(s.leaders, leader{Candidate: c, fitness: fitness})
		s.task.Note(func() string { return fmt.Sprintf("best %s %.4f", s.setup.Config.Fitness.Name, fitness) })
	}
	s.used++
	s.task.Add(1)
	row := Evaluation{Number: s.used, Fitness: fitness, Best: s.best().fitness, Rules: len(c.Rules), Candidate: d.short()}
	s.trace = AppendTrace(s.trace, row)
	if s.options.Progress != nil {
		s.options.Progress(row)
	}
}
