package train

import (
	"context"
	"fmt"
	"strings"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// Options says how a run is carried out. None of it changes the result.
type Options struct {
	// Jobs is how many cores to use; 0 means as many as the data can keep busy.
	Jobs int
	// Progress, if not nil, is called after each evaluation.
	Progress func(Evaluation)
	// Resume holds the trace of an earlier attempt at the very same run. The engine
	// starts again, and is answered from it for as long as it lasts.
	Resume []Evaluation
}

// Run trains a model and measures it.
//
// If ctx ends or a plugin fails after the first evaluation, Run returns the error
// together with a result that holds the best model so far.
func (s *Setup) Run(ctx context.Context, data Data, o Options) (*Result, error) {
	seen, held, err := s.Split(data.Train)
	if err != nil {
		return nil, err
	}
	provenance, err := s.Provenance(data)
	if err != nil {
		return nil, err
	}
	e, err := s.openEvaluator(ctx, s.Pool, seen, o)
	if err != nil {
		return nil, err
	}
	defer e.Close()

	found, err := s.search(ctx, e, seen, o)
	if len(found.leaders) == 0 {
		return nil, err
	}
	r := &Result{Config: s.Config, trace: found.trace, Summary: Summary{
		Fitness:     s.Config.Fitness.Name,
		Measure:     s.Pool.Domain.Measures[s.Measure].Name,
		Maximize:    s.sign() > 0,
		Sorted:      s.Config.Order == config.OrderDecreasing,
		Evaluations: found.used,
	}}
	r.Config.Provenance = provenance
	s.adopt(r, found.best())
	if err == nil {
		err = s.conclude(ctx, r, found, seen, held, data.Test)
	}
	if r.Warning = strings.TrimSpace(strings.Join(append(e.Warnings(), r.Warning), "\n")); r.Warning != "" {
		s.host.Log().Warn(r.Warning)
	}
	if err != nil {
		r.Stopped, _, _ = strings.Cut(err.Error(), "\n")
	}
	return r, err
}

func (s *Setup) openEvaluator(ctx context.Context, pool evaluate.Pool, instances []*sdk.Instance, o Options) (*evaluate.Evaluator, error) {
	return evaluate.Open(ctx, s.host, pool, instances, evaluate.Options{Jobs: o.Jobs, Measure: s.Measure})
}

func (s *Setup) adopt(r *Result, chosen leader) {
	r.Model, r.TrainFitness = s.newModel(chosen.Candidate), chosen.fitness
	r.Format, r.Lookahead = SummaryFormat, s.Pool.With(chosen.Candidate).Lookahead()
	if r.Model.Format > model.Format || s.space.isTuned() {
		r.Format = SummaryFormatSelectors
	}
}

// conclude settles the model and measures it on each set. The evaluator starts with the seen instances.
func (s *Setup) conclude(ctx context.Context, r *Result, found *search, seen, held, test []*sdk.Instance) (err error) {
	e, chosen := found.evaluator, found.best()
	if len(held) > 0 {
		if chosen, err = s.validate(ctx, e, found.leaders, held); err != nil {
			return err
		}
		if err := e.Load(seen); err != nil {
			return err
		}
	}
	if s.Config.Prune && s.space.rules {
		if chosen.Rules, err = s.prunedRules(e, chosen.Candidate); err != nil {
			return err
		}
	}
	s.adopt(r, chosen)
	if s.Pool.HasSelector() {
		if r.Selector, err = e.Show(chosen.Numbers); err != nil {
			return err
		}
	}
	m := measurer{ctx: ctx, setup: s, options: found.options, evaluator: e, candidate: chosen.Candidate}
	if r.Train, err = m.measure("training", seen); err != nil {
		return err
	}
	if again := found.fitness(r.Train.Scores); again != chosen.fitness {
		r.Warning = fmt.Sprintf("the model had the fitness %v in the search, but %v on the same instances afterwards; "+
			"a component gives different answers for one state, so these results cannot be repeated", chosen.fitness, again)
	}
	if r.Validation, err = m.measureOn("validation", held); err != nil {
		return err
	}
	if r.Test, err = m.measureOn("test", test); r.Test != nil {
		r.TestFitness = &r.Test.Model
	}
	return err
}

// validate returns the leader with the best fitness on the held instances. The later wins a tie.
func (s *Setup) validate(ctx context.Context, e *evaluate.Evaluator, leaders []leader, held []*sdk.Instance) (chosen leader, err error) {
	if err := e.Load(held); err != nil {
		return chosen, err
	}
	fitness, err := s.fitness(e.ScoresAlone)
	if err != nil {
		return chosen, err
	}
	task := progress.Count(ctx, "validating", len(leaders), "models")
	defer task.End()
	var best float64
	for i, l := range leaders {
		task.Delegate(1)
		scores, err := e.Evaluate(l.Candidate)
		if err != nil {
			return chosen, err
		}
		if f := s.sign() * fitness(scores[0]); i == 0 || f >= best {
			chosen, best = l, f
		}
		task.Add(1)
	}
	return chosen, nil
}
