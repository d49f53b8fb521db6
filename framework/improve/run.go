package improve

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// Options says how [Setup.Run] works.
type Options struct {
	// Jobs is how many instances are searched side by side; 0 means one for each core.
	Jobs int
	// Starts, if not nil, holds a solution of each instance, to start from in place of the pool's
	// best. Online says that their moves name no items.
	Starts []evaluate.Solution
	Online bool
}

// A Result is the best solution of an instance, and how the search came to it.
type Result struct {
	evaluate.Solution
	// Steps is how many operators were applied. With that budget the search gives this result again.
	Steps int
	// Bounds holds the domain's bound on each measure, or is nil if it knows none.
	Bounds []float64
	// Optimal is whether the solution meets the bound on the objective.
	Optimal bool
	// Curve has a point at the start, at the end, and whenever the steps have grown by a quarter.
	Curve []Point
	// Uses has an entry for each of [Setup.Operators].
	Uses []Use
}

// A Point is the refereed objective of the best solution after so many steps and seconds.
type Point struct {
	Steps              int
	Seconds, Objective float64
}

// A Use counts the steps of an operator: all, those that lowered the cost of the solution that
// they were given, those that the strategy kept, and those that made a new best.
type Use struct {
	Applied  int `json:"applied"`
	Improved int `json:"improved"`
	Kept     int `json:"kept"`
	Best     int `json:"best"`
	// Gain is by how much the steps that were kept and lowered the cost did so, as the operators report it.
	Gain float64 `json:"gain"`
}

// Add adds the counts and the gain of more to u.
func (u *Use) Add(more Use) {
	*u = Use{u.Applied + more.Applied, u.Improved + more.Improved, u.Kept + more.Kept, u.Best + more.Best, u.Gain + more.Gain}
}

// Run improves a solution of each instance. After an error, such as a plugin's fault or the end of
// ctx, it still returns the best refereed solutions. An instance that has none yet has no Scores.
func (s *Setup) Run(ctx context.Context, instances []*sdk.Instance, o Options) ([]Result, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	t := team{ctx: ctx, cancel: cancel, workers: make([]*worker, min(cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), len(instances)))}
	for i := range t.workers {
		t.workers[i] = newWorker(ctx, s)
		defer t.workers[i].close()
	}
	// Every instance gets a solution first, so that an interruption finds none without.
	results := make([]Result, len(instances))
	s.startAll(t, results, instances, o)
	s.improveAll(t, results)
	return results, context.Cause(ctx)
}

// startAll sets each result to the first solution of its instance.
func (s *Setup) startAll(t team, results []Result, instances []*sdk.Instance, o Options) {
	task := progress.Count(t.ctx, "making first solutions", len(instances)*len(s.Heuristics), "")
	defer task.End()
	var searches atomic.Int64
	t.forEach(len(instances), func(w *worker, i int) (err error) {
		if o.Starts == nil {
			err = w.start(&results[i], instances[i], task)
		} else {
			err = w.adopt(&results[i], o.Starts[i], o.Online)
			task.Add(len(s.Heuristics))
		}
		if err == nil && s.needsSearch(&results[i]) {
			if n := int(searches.Add(1)); n <= len(t.workers) {
				s.warm(n)
			}
		}
		return err
	})
}

// improveAll makes the searches.
func (s *Setup) improveAll(t team, results []Result) {
	task := progress.Count(t.ctx, "improving", len(results), "instances")
	defer task.End()
	var open []*Result
	for i := range results {
		if s.needsSearch(&results[i]) {
			open = append(open, &results[i])
		}
	}
	task.Add(len(results) - len(open))
	for _, w := range t.workers {
		task.Follow(w.spent)
	}
	if len(results) == 1 {
		task.Note(t.workers[0].bestSoFar)
	}
	t.forEach(len(open), func(w *worker, i int) error {
		defer task.Add(1)
		return w.improve(open[i])
	})
}

func (s *Setup) needsSearch(r *Result) bool { return s.Budget > 0 && !r.Optimal }

// warm starts the processes for the searches of so many workers, in the background.
func (s *Setup) warm(workers int) {
	s.host.Warm(s.Strategy.Plugin, workers)
	for _, served := range s.processes {
		s.host.Warm(served[0].Plugin, workers)
	}
}

// A team is workers that share a context. That context must last from one call of forEach to
// the next, since the workers' sessions end with it.
type team struct {
	ctx     context.Context
	cancel  context.CancelCauseFunc
	workers []*worker
}

// forEach has the workers share n pieces of work. The first error ends the context.
func (t team) forEach(n int, work func(w *worker, i int) error) {
	var taken atomic.Int64
	var working sync.WaitGroup
	for _, w := range t.workers {
		working.Go(func() {
			for i := int(taken.Add(1)) - 1; i < n && t.ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				if err := work(w, i); err != nil {
					t.cancel(err)
				}
			}
		})
	}
	working.Wait()
}
