package hh

import (
	"context"
	"maps"
	"slices"

	"github.com/hh/hh/framework/compare"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/sdk"
)

// A Solution is the refereed result for one instance.
type Solution struct {
	Instance *sdk.Instance
	// Moves holds the move of each step, as docs/protocol.md numbers them. In one-dimensional
	// bin packing, that is the bin of each item in order of arrival.
	Moves []int
	// Measures holds each measure of the domain by its name, such as "bins".
	Measures map[string]float64
}

// Solve applies a model to each instance of the input.
func (h *Host) Solve(ctx context.Context, m *Model, in Input) ([]Solution, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	solver, err := h.bind(ctx, m, in.Params)
	if err != nil {
		return nil, err
	}
	h.warnOfOrder(m, in)
	instances, err := h.read(ctx, solver.Pool.Domain, in, defaultSeed)
	if err != nil {
		return nil, err
	}
	r, err := solver.Solve(ctx, instances, solve.Options{Jobs: h.options.Jobs})
	if err != nil {
		return nil, err
	}
	return solutionsOf(r), nil
}

func solutionsOf(r *solve.Result) []Solution {
	solutions := make([]Solution, len(r.Solutions))
	for i, s := range r.Solutions {
		solutions[i] = Solution{Instance: s.Instance, Moves: s.Moves, Measures: map[string]float64{}}
		for j, measure := range r.Pool.Domain.Measures {
			solutions[i].Measures[measure.Name] = s.Scores[j]
		}
	}
	return solutions
}

func (h *Host) warnOfOrder(m *Model, in Input) {
	if m.Order != "" && in.Order == "" {
		h.options.Log.Warn("the model was trained with the order " + m.Order + ", but the input keeps the order of its files")
	}
}

// Compare sets named models beside the heuristics that they choose from. It returns a
// table for each measure of their domain, by the measure's name. The rows are the
// heuristics, and then the models in the order of their names.
func (h *Host) Compare(ctx context.Context, models map[string]*Model, in Input) (map[string]compare.Table, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	bound, err := h.bindAll(ctx, models, in)
	if err != nil {
		return nil, err
	}
	d := bound[0].Pool.Domain
	c, err := compare.New(h.host, d, nil, bound, 1)
	if err != nil {
		return nil, err
	}
	instances, err := h.read(ctx, d, in, defaultSeed)
	if err != nil {
		return nil, err
	}
	if err := c.Solve(ctx, instances, h.options.Jobs); err != nil {
		return nil, err
	}
	tables := map[string]compare.Table{}
	for i, measure := range d.Measures {
		tables[measure.Name] = c.Results(i).Overall()
	}
	return tables, nil
}

// bindAll binds at least one model. All must have the same domain, with the same parameters.
func (h *Host) bindAll(ctx context.Context, models map[string]*Model, in Input) (bound []compare.Model, err error) {
	if len(models) == 0 {
		return nil, sdk.Position{}.Errorf("there is no model to compare")
	}
	for _, name := range slices.Sorted(maps.Keys(models)) {
		solver, err := h.bind(ctx, models[name], in.Params)
		if err != nil {
			return nil, err
		}
		h.warnOfOrder(models[name], in)
		bound = append(bound, compare.Model{Solver: solver, Name: name, LongName: "model " + name})
		if own, first := solver.Pool.Domain.Binding.Ref.String(), bound[0].Pool.Domain.Binding.Ref.String(); own != first {
			return nil, sdk.Position{}.Errorf("model %q is for %s, but model %q is for %s", name, own, bound[0].Name, first)
		}
	}
	return bound, nil
}
