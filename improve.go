package hh

import (
	"cmp"
	"context"
	"time"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

// A Search says how solutions are improved. Its texts are written as the flags of hhctl solve
// are, and what is left zero has the default of its flag.
type Search struct {
	// From is the model whose solutions the search starts from. If it is nil, the search
	// starts from the best of the heuristics, in the given Domain.
	From   *Model
	Domain string
	// Steps or Time is the budget of each instance. Only steps give the same result every time.
	Steps int
	Time  time.Duration
	// Operators and Heuristics are lists with commas.
	Strategy, Operators, Heuristics, Objective string
	Seed                                       int
}

// An Improved is the best solution that a search has found for an instance. In packing, each
// of its moves begins with the number of an item, as the moves do offline.
type Improved struct {
	Solution
	// Detail is the solution as hhctl solve writes it in JSON, such as the bin of each item.
	Detail sdk.Record
	// Steps is how many operators were applied, and Optimal whether the solution meets the domain's bound.
	Steps   int
	Optimal bool
}

// Improve searches for a good solution of each instance of the input. If ctx ends or a plugin
// fails meanwhile, it returns the error together with the best solutions that it has.
func (h *Host) Improve(ctx context.Context, s Search, in Input) ([]Improved, error) {
	settings, err := s.settings()
	if err != nil {
		return nil, err
	}
	lasting, keep, end := solve.Lasting(ctx)
	defer end()
	d, err := h.openDomain(lasting, s, in)
	if err != nil {
		return nil, err
	}
	setup, err := improve.New(lasting, h.host, d, settings)
	if err != nil {
		return nil, err
	}
	instances, err := h.read(ctx, d, in, settings.Seed)
	if err != nil {
		return nil, err
	}
	var from *solve.Result
	if s.From != nil {
		h.warnOfOrder(s.From, in)
		solver, err := solve.Model(h.host, d, s.From, cmp.Or(s.Seed, s.From.Seed))
		if err != nil {
			return nil, err
		}
		if from, err = solver.Solve(ctx, instances, solve.Options{Jobs: h.options.Jobs}); err != nil {
			return nil, err
		}
	}
	keep()
	r, stopped := solve.Improve(ctx, setup, instances, from, improve.Options{Jobs: h.options.Jobs})
	improved, err := improvedOf(r)
	return improved, cmp.Or(stopped, err)
}

func (s Search) settings() (settings improve.Settings, err error) {
	switch {
	case s.Seed < 0:
		return settings, sdk.Position{}.Errorf("the Seed of a search must not be negative")
	case s.From != nil && s.Domain != "":
		return settings, sdk.Position{}.Errorf("a search takes From or Domain, not both")
	case s.Steps != 0:
		settings.Steps = &s.Steps
	}
	settings.Time, settings.Seed = s.Time, cmp.Or(s.Seed, defaultSeed)
	errs := make([]error, 4)
	settings.Strategy, errs[0] = component.Parse(s.Strategy)
	settings.Objective, errs[1] = component.Parse(s.Objective)
	settings.Operators, errs[2] = parseList(s.Operators)
	settings.Heuristics, errs[3] = parseList(s.Heuristics)
	return settings, cmp.Or(errs...)
}

func parseList(text string) ([]component.Ref, error) {
	if text == "" {
		return nil, nil
	}
	return component.ParseList(text)
}

func (h *Host) openDomain(ctx context.Context, s Search, in Input) (*host.Domain, error) {
	ref, err := component.Parse(cmp.Or(s.Domain, pack1d.Domain))
	if err != nil {
		return nil, err
	}
	if s.From != nil {
		ref = s.From.Domain
	}
	return h.host.OpenDomain(ctx, withParams(ref, in.Params))
}

func improvedOf(r *solve.Result) (all []Improved, err error) {
	for i, solution := range solutionsOf(r) {
		detail, err := r.Detail(i)
		if err != nil {
			return nil, err
		}
		all = append(all, Improved{Solution: solution, Detail: detail, Steps: r.Searches[i].Steps, Optimal: r.Searches[i].Optimal})
	}
	return all, nil
}
