package generate

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/stats"
	"github.com/hh/hh/sdk"
)

// A worker scores instances with the pool's heuristics, in plugin processes of its own.
type worker struct {
	ctx       context.Context
	host      *host.Host
	pool      evaluate.Pool
	options   Options
	evaluator *evaluate.Evaluator // nil until the first load
	// evaluated counts the candidates for the instance that it is evolving.
	evaluated atomic.Int64
}

func (w *worker) close() {
	if w.evaluator != nil {
		w.evaluator.Close()
	}
}

// load gives the evaluator the instances.
func (w *worker) load(instances []*sdk.Instance) (err error) {
	for _, in := range instances {
		in.Name = "candidate"
	}
	if w.evaluator != nil {
		return w.evaluator.Load(instances)
	}
	w.evaluator, err = evaluate.Open(w.ctx, w.host, w.pool, instances, evaluate.Options{Jobs: 1, Measure: w.options.Guide})
	return err
}

// guideLeads returns the target's lead on each instance, in the measure [Options.Guide].
func (w *worker) guideLeads(target int, instances []*sdk.Instance) ([]float64, error) {
	if err := w.load(instances); err != nil {
		return nil, err
	}
	scores, err := w.evaluator.ScoresAlone()
	if err != nil {
		return nil, err
	}
	w.evaluated.Add(int64(len(instances)))
	return w.leads(target, w.options.Guide, scores), nil
}

// widestLead returns the first instance on which the target leads most, in the measure [Options.Judge].
func (w *worker) widestLead(target int, instances []*sdk.Instance) (Result, error) {
	if err := w.load(instances); err != nil {
		return Result{}, err
	}
	scores := make([][]float64, len(w.pool.Heuristics))
	for h := range scores {
		solutions, err := w.evaluator.Solve(w.pool.Alone(h))
		if err != nil {
			return Result{}, err
		}
		for _, s := range solutions {
			scores[h] = append(scores[h], s.Scores[w.options.Judge])
		}
	}
	var best Result
	for i, lead := range w.leads(target, w.options.Judge, scores) {
		if lead > best.Lead {
			best = Result{Instance: instances[i], Lead: lead}
		}
	}
	return best, nil
}

// leads returns, for each instance, the target's margin over the nearest of the other
// heuristics, given the scores of each. A rounding error does not count as a margin.
func (w *worker) leads(target, measure int, scores [][]float64) []float64 {
	wantHigher := w.pool.Domain.Measures[measure].Maximize != w.options.Hard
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
