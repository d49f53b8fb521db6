package experiment

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// A Shard is one of Count even shares of the runs, and Index counts from 1. The zero
// Shard holds all runs.
type Shard struct{ Index, Count int }

// Run makes the runs of a shard that are not finished, those that failed before
// included, and waits for any that another process is making. A run that fails is
// recorded as such, and is no error here. Run returns the status of the shard.
func (e *Experiment) Run(ctx context.Context, shard Shard) (*Status, error) {
	shard = cmp.Or(shard, Shard{Index: 1, Count: 1})
	if shard.Index < 1 || shard.Index > shard.Count {
		return nil, sdk.Position{}.Errorf("there is no shard %d of %d", shard.Index, shard.Count)
	}
	if err := e.commit(); err != nil {
		return nil, err
	}
	var share []run
	for i, r := range e.plan.runs() {
		if i%shard.Count == shard.Index-1 {
			share = append(share, r)
		}
	}
	if err := e.work(ctx, share); err != nil {
		return nil, err
	}
	return e.folder.status(e.plan, share, nil), nil
}

// work returns when each of the runs has finished or failed, here or in another process.
func (e *Experiment) work(ctx context.Context, runs []run) error {
	done := e.folder.finished(e.plan)
	left := slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return done[r] })
	// Variants take turns, so that an unfinished experiment has equally many runs of each.
	slices.SortStableFunc(left, func(a, b run) int { return a.number - b.number })

	jobs := min(cmp.Or(e.folder.Jobs, runtime.GOMAXPROCS(0)), max(len(left), countSearches(left)))
	if slices.ContainsFunc(left, func(r run) bool { return r.Time > 0 }) {
		waiting := progress.Start(ctx, "waiting for a free core")
		cores, err := e.folder.claimCores(ctx, jobs)
		if waiting.End(); err != nil {
			return err
		}
		defer cores.release()
		jobs = len(cores)
	}
	task := progress.Count(ctx, "running", len(runs), "runs")
	defer task.End()
	workers := make([]*worker, min(jobs, len(left)))
	for i := range workers {
		// With fewer runs than jobs, the searches of a run share the rest.
		workers[i] = &worker{folder: e.folder, caches: &e.caches, cores: (jobs + i) / len(workers), jobs: jobs, task: task}
		defer workers[i].close()
	}
	ended := len(runs) - len(left)
	task.Add(ended)
	e.folder.Progress(ended, len(runs))
	for {
		var err error
		left, err = e.pass(ctx, workers, left, func() {
			ended++
			task.Add(1)
			e.folder.Progress(ended, len(runs))
		})
		if err != nil || len(left) == 0 {
			return err
		}
		if err := sleep(ctx, retryEvery); err != nil {
			return err
		}
	}
}

// pass tries each run once, and returns those that other processes have claimed. Calls
// of onEnd do not overlap.
func (e *Experiment) pass(ctx context.Context, workers []*worker, runs []run, onEnd func()) (claimed []run, err error) {
	queue := make(chan run, len(runs))
	for _, r := range runs {
		queue <- r
	}
	close(queue)
	var mu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	for _, w := range workers {
		group.Go(func() error {
			for r := range queue {
				if err := context.Cause(ctx); err != nil {
					return err
				}
				ended, err := w.try(ctx, r, e.configs[slices.Index(e.plan.Variants, r.variant)])
				if err != nil {
					return err
				}
				mu.Lock()
				if ended {
					onEnd()
				} else {
					claimed = append(claimed, r)
				}
				mu.Unlock()
			}
			return nil
		})
	}
	err = group.Wait()
	return claimed, err
}
