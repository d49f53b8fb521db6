package solve

import (
	"slices"

	"github.com/hh/hh/sdk"
)

// Figures returns the domain's summary of a solution, or else its measures.
func (r *Result) Figures(i int) (sdk.Record, error) {
	d, solution := r.Pool.Domain, r.Solutions[i]
	if d.Summary != nil {
		return d.Summary(solution.Instance, solution.Moves)
	}
	var figures sdk.Record
	for m, measure := range d.Measures {
		figures = append(figures, sdk.Field{Name: measure.Name, Value: solution.Scores[m]})
	}
	return figures, nil
}

// Detail returns a solution as its domain writes it, or else its moves.
func (r *Result) Detail(i int) (sdk.Record, error) {
	if d := r.Pool.Domain; d.Detail != nil {
		return d.Detail(r.Solutions[i].Instance, r.Solutions[i].Moves)
	}
	return sdk.Record{{Name: "moves", Value: r.Solutions[i].Moves}}, nil
}

// Explain returns a row for each step of a solution: the features, the rule, the heuristic
// and the move. It needs [Options.Explain].
func (r *Result) Explain(i int) ([]sdk.Record, error) {
	d, solution := r.Pool.Domain, r.Solutions[i]
	var moves []sdk.Record
	if d.Steps != nil {
		var err error
		if moves, err = d.Steps(solution.Instance, solution.Moves); err != nil {
			return nil, err
		}
	}
	rows := make([]sdk.Record, len(solution.Rules))
	for step, rule := range solution.Rules {
		move := sdk.Record{{Name: "move", Value: solution.Moves[step*d.MoveSize:][:d.MoveSize]}}
		if step < len(moves) {
			move = moves[step]
		}
		decision := sdk.Record{{Name: "rule", Value: int(rule) + 1}, {Name: "heuristic", Value: r.Pool.Heuristics[r.rules[rule].Use].Label()}}
		row := sdk.Record{{Name: "step", Value: step + 1}}
		others := slices.Concat(row, decision, move, sdk.Record{{Name: "instance"}})
		for f, value := range r.features(i, step) {
			name := r.Pool.Features[f].Label()
			if slices.ContainsFunc(others, func(other sdk.Field) bool { return other.Name == name }) {
				name = "feature:" + name
			}
			row = append(row, sdk.Field{Name: name, Value: value})
		}
		rows[step] = slices.Concat(row, decision, move)
	}
	return rows, nil
}
