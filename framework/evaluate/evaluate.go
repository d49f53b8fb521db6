// Package evaluate applies models to instances, through the plugins that serve their
// features and heuristics, and has the domain referee every move.
//
// Results are the same to the last bit for any number of jobs and any split of the
// components over plugins. docs/architecture.md follows one evaluation through the files.
package evaluate

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/parallel"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

// Options tunes an [Evaluator].
type Options struct {
	// Jobs is how many cores to use; 0 means as many as the data can keep busy.
	Jobs int
	// Measure is the index of the measure that [Evaluator.Scores] returns.
	Measure int
}

// An Evaluator applies models to one set of instances. It is not safe for
// concurrent use, and is of no more use after an error.
type Evaluator struct {
	ctx     context.Context
	host    *host.Host
	pool    Pool
	options Options

	places  []place   // where each instance is, in the caller's order
	workers []*worker // all that have been started
	active  []*worker // those that have instances now
	group   parallel.Group

	// These say which spot checks have been made, and what they have found.
	hasScored, hasScoredAlone, hasSolved bool
	unrepeatable                         map[string]bool
}

// A place is a worker, and the number of an instance in that worker's table.
type place struct {
	worker *worker
	number int
}

// Open starts the plugins of a pool and gives them the instances, at least one. The
// evaluator works until Close, or the end of ctx.
func Open(ctx context.Context, h *host.Host, pool Pool, instances []*sdk.Instance, o Options) (*Evaluator, error) {
	e := &Evaluator{ctx: ctx, host: h, pool: pool, options: o, unrepeatable: map[string]bool{}}
	if err := e.Load(instances); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// Close ends the sessions with the plugins.
func (e *Evaluator) Close() {
	e.group.Close()
	for _, w := range e.workers {
		w.close()
	}
}

// Load replaces the instances.
func (e *Evaluator) Load(instances []*sdk.Instance) error {
	count := e.workerCount(instances)
	if missing := count - len(e.workers); missing > 0 {
		Warm(e.host, e.pool, missing)
	}
	for len(e.workers) < count {
		w, err := openWorker(e.ctx, e.host, e.pool, e.pool.playingShares(), e.options.Measure)
		if err != nil {
			return err
		}
		e.workers = append(e.workers, w)
	}
	e.active, e.places = e.workers[:count], make([]place, len(instances))
	for i, indices := range divide(instances, count) {
		for number, index := range indices {
			e.places[index] = place{worker: e.active[i], number: number}
		}
		e.active[i].load(pick(instances, indices))
	}
	return e.survey()
}

func (e *Evaluator) workerCount(instances []*sdk.Instance) int {
	// With fewer items, a worker's round trips cost more time than its core saves.
	const itemsPerWorker = 5000
	items := 0
	for _, in := range instances {
		items += in.Len()
	}
	automatic := min(runtime.GOMAXPROCS(0), max(1, items/itemsPerWorker))
	return min(cmp.Or(e.options.Jobs, automatic), len(instances))
}

// divide returns the indices of the instances for each worker. Each instance goes to the
// worker with the fewest items so far. Neighbours tend to be alike, so separating them
// gives all workers about the same work for any model.
func divide(instances []*sdk.Instance, workers int) [][]int {
	indices, items := make([][]int, workers), make([]int, workers)
	for i, in := range instances {
		w := slices.Index(items, slices.Min(items))
		indices[w], items[w] = append(indices[w], i), items[w]+in.Len()
	}
	return indices
}

// survey fills in the static features.
func (e *Evaluator) survey() error {
	for _, s := range e.pool.shares() {
		for i := 0; i < len(e.active) && !s.plays(); i++ {
			if err := e.withLink(e.active[i], s, link.Survey); err != nil {
				return e.active[i].referee.explain(nil, err)
			}
		}
	}
	return e.inParallel((*worker).survey)
}

// withLink calls use with a link that serves a share for a worker's table. The worker has
// none for a plugin that serves only static features, since that is seldom needed. All
// the workers then borrow the same process, one after another.
func (e *Evaluator) withLink(w *worker, s share, use func(link) error) error {
	if i := slices.IndexFunc(w.links, func(l link) bool { return l.plugin == s.plugin }); i >= 0 {
		return use(w.links[i])
	}
	l, err := openLink(e.ctx, e.host, e.pool, s)
	if err != nil {
		return err
	}
	defer l.player.Close()
	l.Load(w.table)
	return use(l)
}

// inParallel does work with each active worker.
func (e *Evaluator) inParallel(work func(*worker) error) error {
	return e.group.Run(len(e.active), e.active[0].isDirect(), func(i int) error { return work(e.active[i]) })
}

// Warm starts the plugins that an evaluator with so many jobs will need, in the background.
func Warm(h *host.Host, pool Pool, jobs int) {
	for _, s := range pool.shares() {
		if s.plays() {
			h.Warm(s.plugin, jobs)
		} else {
			h.Warm(s.plugin, 1)
		}
	}
}

// scores returns, for each selector, the measure of each instance.
func (e *Evaluator) scores(selectors []selector) ([][]float64, error) {
	if len(selectors) == 0 {
		return nil, nil
	}
	if err := e.inParallel(func(w *worker) error { return w.score(selectors) }); err != nil {
		return nil, err
	}
	scores := make([][]float64, len(selectors))
	for s := range scores {
		scores[s] = make([]float64, len(e.places))
		for i, p := range e.places {
			scores[s][i] = p.worker.scoresOf(s)[p.number]
		}
	}
	if e.hasScored {
		return scores, nil
	}
	e.hasScored = true
	return scores, e.checkScored(selectors[len(selectors)-1], true)
}

// Mean returns the mean of scores, summed in their order so that it never varies.
func Mean(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return sum / float64(len(scores))
}

// A Solution is a refereed episode.
type Solution struct {
	host.Episode
	// Scores holds each of the domain's measures.
	Scores []float64
	// Rules holds the rule that fired at each step.
	Rules []int32
}

// solve applies a selector to each instance.
func (e *Evaluator) solve(s selector) ([]Solution, error) {
	if err := e.inParallel(func(w *worker) error { return w.solve(s) }); err != nil {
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

// Features returns the features at a step of an instance, in the latest call of [Evaluator.Solve].
func (e *Evaluator) Features(instance, step int) []float64 {
	p := e.places[instance]
	return p.worker.table.Features(p.number, step)
}
