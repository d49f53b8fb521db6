package evaluate

import "github.com/hh/hh/sdk"

// Evaluate returns, for each candidate, the measure of each instance.
func (e *Evaluator) Evaluate(candidates ...Candidate) ([][]float64, error) {
	if len(candidates) == 0 {
		return nil, nil
	}
	defer e.track("evaluating", len(candidates)*e.rows()).End()
	jobs := make([]job, len(candidates))
	for i, c := range candidates {
		jobs[i] = e.pool.job(c)
	}
	if err := e.inParallel(func(w *worker) error { return w.score(jobs) }); err != nil {
		return nil, err
	}
	scores := make([][]float64, len(jobs))
	for j := range scores {
		scores[j] = make([]float64, len(e.places))
		for i, p := range e.places {
			scores[j][i] = p.worker.scoresOf(j)[p.number]
		}
	}
	if e.hasScored {
		return scores, nil
	}
	e.hasScored = true
	return scores, e.checkScored(jobs[len(jobs)-1], true)
}

// Scores is [Evaluator.Evaluate] for candidates that are rules alone.
func (e *Evaluator) Scores(candidates ...sdk.Rules) ([][]float64, error) {
	whole := make([]Candidate, len(candidates))
	for i, rules := range candidates {
		whole[i].Rules = rules
	}
	return e.Evaluate(whole...)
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
			err = e.checkScored(e.pool.job(Candidate{Rules: alone[i]}), false)
		}
	}
	e.hasScoredAlone = true
	return scores, err
}

// Mean returns the mean of scores, summed in their order so that it never varies.
func Mean(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return sum / float64(len(scores))
}
