package evaluate

import (
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

// A Solution is a refereed episode.
type Solution struct {
	host.Episode
	// Scores holds each of the domain's measures.
	Scores []float64
	// Rules holds the rule that decided each step. If there are no rules, it holds the heuristic.
	Rules []int32
}

// Apply solves each instance with a candidate.
func (e *Evaluator) Apply(c Candidate) ([]Solution, error) {
	defer e.track("solving", e.rows()).End()
	j := e.pool.job(c)
	if err := e.inParallel(func(w *worker) error { return w.solve(j) }); err != nil {
		return nil, err
	}
	solutions := make([]Solution, len(e.places))
	for i, p := range e.places {
		solutions[i] = p.worker.solutions[p.number]
	}
	isFirst := !e.hasSolved
	e.hasSolved = true
	return solutions, e.checkSolved(isFirst)
}

// Solve is [Evaluator.Apply] for a candidate that is rules alone.
func (e *Evaluator) Solve(rules sdk.Rules) ([]Solution, error) {
	return e.Apply(Candidate{Rules: rules})
}

// Decisions returns the steps of an instance at which a heuristic was selected, in the
// latest call of [Evaluator.Apply].
func (e *Evaluator) Decisions(instance int) (steps []int) {
	p := e.places[instance]
	for step := range p.worker.table.Decided(p.worker.solved[p.number]) {
		steps = append(steps, step)
	}
	return steps
}

// Features returns the features at one of the [Evaluator.Decisions] of an instance.
func (e *Evaluator) Features(instance, step int) []float64 {
	p := e.places[instance]
	return p.worker.table.Features(p.number, step)
}

// Reasons returns why the pool's selector made each of the [Evaluator.Decisions] of an
// instance, given the same numbers. It returns nil if the selector does not say.
func (e *Evaluator) Reasons(instance int, numbers []float64) ([]string, error) {
	p := e.places[instance]
	return p.worker.pluginSelector(numbers).Reasons(p.worker.table, p.worker.solved[p.number])
}

// Show returns the pool's selector with the given numbers as text for a person, or "".
func (e *Evaluator) Show(numbers []float64) (string, error) {
	return e.workers[0].pluginSelector(numbers).Show()
}
