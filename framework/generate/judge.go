package generate

import (
	"context"
	"math"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/stats"
	"github.com/hh/hh/sdk"
)

// A judge has the pool's heuristics solve rows, in plugin processes of its own.
type judge struct {
	ctx       context.Context
	host      *host.Host
	pool      evaluate.Pool
	options   Options
	evaluator *evaluate.Evaluator // nil until the first load
}

func (j *judge) close() {
	if j.evaluator != nil {
		j.evaluator.Close()
	}
}

// load gives the evaluator the instances for the rows, and returns them.
func (j *judge) load(rows [][]int) (instances []*sdk.Instance, err error) {
	for _, row := range rows {
		in := j.options.Space.Instance(row)
		in.Name = "candidate"
		instances = append(instances, in)
	}
	if j.evaluator != nil {
		return instances, j.evaluator.Load(instances)
	}
	j.evaluator, err = evaluate.Open(j.ctx, j.host, j.pool, instances, evaluate.Options{Jobs: 1, Measure: j.options.Guide})
	return instances, err
}

// guideLeads returns the target's lead on each row, by the guide.
func (j *judge) guideLeads(target int, rows [][]int) ([]float64, error) {
	if _, err := j.load(rows); err != nil {
		return nil, err
	}
	scores, err := j.evaluator.ScoresAlone()
	if err != nil {
		return nil, err
	}
	return j.leads(target, j.options.Guide, scores), nil
}

// widestLead returns the first of the rows on which the target leads most, by the judge.
func (j *judge) widestLead(target int, rows [][]int) (Result, error) {
	instances, err := j.load(rows)
	if err != nil {
		return Result{}, err
	}
	scores := make([][]float64, len(j.pool.Heuristics))
	for h := range scores {
		solutions, err := j.evaluator.Solve(j.pool.Alone(h))
		if err != nil {
			return Result{}, err
		}
		for _, s := range solutions {
			scores[h] = append(scores[h], s.Scores[j.options.Judge])
		}
	}
	var best Result
	for i, lead := range j.leads(target, j.options.Judge, scores) {
		if lead > best.Lead {
			best = Result{Instance: instances[i], Lead: lead}
		}
	}
	return best, nil
}

// leads returns, for each instance, the target's margin over the nearest of the other
// heuristics, given the scores of each. Rounding noise is no margin.
func (j *judge) leads(target, measure int, scores [][]float64) []float64 {
	wantHigher := j.pool.Domain.Measures[measure].Maximize != j.options.Hard
	leads := make([]float64, len(scores[target]))
	for i := range leads {
		leads[i] = math.Inf(1)
		for h := range scores {
			if h == target {
				continue
			}
			high, low := scores[target][i], scores[h][i]
			if !wantHigher {
				high, low = low, high
			}
			if stats.Compare(high, low) == 0 {
				high = low
			}
			leads[i] = min(leads[i], high-low)
		}
	}
	return leads
}
