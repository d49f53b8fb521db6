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
	e := newEvaluator(ctx, h, pool, o)
	if err := e.Load(instances); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

func newEvaluator(ctx context.Context, h *host.Host, pool Pool, o Options) *Evaluator {
	return &Evaluator{ctx: ctx, host: h, pool: pool, options: o, unrepeatable: map[string]bool{}}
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
	// With fewer numbers, a worker's round trips cost more time than its core saves. An item
	// with several, such as a box, takes longer to place than one with a single size.
	const numbersPerWorker = 5000
	numbers := 0
	for _, in := range instances {
		numbers += len(in.Items)
	}
	automatic := min(runtime.GOMAXPROCS(0), max(1, numbers/numbersPerWorker))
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

// survey fills in the static features. The workers take turns with a plugin that serves
// nothing else, so that they can all borrow the same process.
func (e *Evaluator) survey() error {
	defer e.track("computing features", e.surveyedRows()).End()
	for _, w := range e.active {
		if err := w.surveyBorrowed(); err != nil {
			return err
		}
	}
	return e.inParallel((*worker).survey)
}

// inParallel does work with each active worker.
func (e *Evaluator) inParallel(work func(*worker) error) error {
	return e.group.Run(len(e.active), e.active[0].isDirect(), func(i int) error { return work(e.active[i]) })
}

// Warm starts the plugins that an evaluator with so many jobs will need, in the background.
func Warm(h *host.Host, pool Pool, jobs int) {
	for _, s := range pool.shares() {
		for _, plugin := range s.first.Plugins() {
			if s.plays() {
				h.Warm(plugin, jobs)
			} else {
				h.Warm(plugin, 1)
			}
		}
	}
	if pool.HasSelector() {
		h.Warm(pool.Selector.Plugin, jobs)
	}
}
