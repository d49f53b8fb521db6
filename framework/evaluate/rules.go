package evaluate

import (
	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/sdk"
)

// This file is all that the evaluator knows of rules. To the rest, a model is a selector.

// Scores returns, for each candidate, the measure of each instance. Candidates must
// be well formed for the pool.
func (e *Evaluator) Scores(candidates ...sdk.Rules) ([][]float64, error) {
	selectors := make([]selector, len(candidates))
	for i, rules := range candidates {
		selectors[i] = nearest.New(rules)
	}
	return e.scores(selectors)
}

// ScoresAlone is like [Evaluator.Scores] for each heuristic of the pool used alone.
func (e *Evaluator) ScoresAlone() ([][]float64, error) {
	alone := make([]sdk.Rules, len(e.pool.Heuristics))
	for i := range alone {
		alone[i] = e.pool.Alone(i)
	}
	scores, err := e.Scores(alone...)
	for i := 0; i < len(alone) && err == nil && !e.hasScoredAlone; i++ {
		if isLocal(e.pool.Heuristics[i]) {
			err = e.checkScored(nearest.New(alone[i]), false)
		}
	}
	e.hasScoredAlone = true
	return scores, err
}

// Solve applies rules to each instance.
func (e *Evaluator) Solve(rules sdk.Rules) ([]Solution, error) {
	solutions, err := e.solve(nearest.New(rules))
	if err != nil {
		return nil, err
	}
	fired := map[*worker][]int32{}
	for _, w := range e.active {
		fired[w] = nearest.Fired(rules, w.table)
	}
	for i, p := range e.places {
		steps := len(solutions[i].Moves) / e.pool.Domain.MoveSize
		solutions[i].Rules = fired[p.worker][p.worker.table.Row(p.number, 0):][:steps:steps]
	}
	return solutions, nil
}

// Alone returns the rules that always use one heuristic.
func (p Pool) Alone(heuristic int) sdk.Rules {
	return sdk.Rules{{When: make([]float64, len(p.Features)), Use: heuristic}}
}
