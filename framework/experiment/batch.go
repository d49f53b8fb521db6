package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment/internal/slurm"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

const batchFile = "batch.json"

// A batch is one Slurm job array. It is stored before it is submitted, and found in the
// queue by its name, so there is no moment at which a queued task is unknown.
type batch struct {
	stored
	Name string `json:"name"`
	// Tasks holds the ids of the runs of each task.
	Tasks [][]string `json:"tasks"`
	// Cluster is the cluster that took the array, unless that is the local one.
	Cluster slurm.Clusters `json:"cluster,omitempty"`
}

// reportName is the name of the job that follows the array.
func (b *batch) reportName() string { return b.Name + "-report" }

func (f *Folder) batchDir(number int) string { return f.path(slurmDir, strconv.Itoa(number)) }

func (f *Folder) batch(number int) (*batch, error) {
	return readJSON[batch](filepath.Join(f.batchDir(number), batchFile))
}

// A queue holds the jobs of an experiment that Slurm still has.
type queue struct {
	runs    map[string]bool           // the ids of the runs in tasks that have not ended
	tasks   int                       // how many tasks there are, even those that are ending
	reports map[string]slurm.Clusters // where each report job is, by its name
}

// queue asks Slurm for the jobs of all batches. A batch that names no cluster is on the
// local one, or else on a requested one if the reply of sbatch was never stored.
func (f *Folder) queue(ctx context.Context, requested slurm.Clusters) (queue, error) {
	q := queue{runs: map[string]bool{}, reports: map[string]slurm.Clusters{}}
	batches, names := map[string]*batch{}, map[slurm.Clusters][]string{}
	for _, number := range numbered(f.path(slurmDir)) {
		b, err := f.batch(number)
		if err != nil {
			return q, err
		}
		batches[b.Name] = b
		for _, clusters := range slices.Compact([]slurm.Clusters{b.Cluster, cmp.Or(b.Cluster, requested)}) {
			names[clusters] = append(names[clusters], b.Name, b.reportName())
		}
	}
	for _, clusters := range slices.Sorted(maps.Keys(names)) {
		tasks, err := slurm.Queue(ctx, clusters, names[clusters])
		if err != nil {
			return q, err
		}
		for _, t := range tasks {
			if b := batches[t.Name]; b != nil {
				q.add(b, t)
			} else {
				q.reports[t.Name] = clusters
			}
		}
	}
	return q, nil
}

func (q *queue) add(b *batch, t slurm.Task) {
	q.tasks++
	if !t.Ending && t.Index >= 0 && t.Index < len(b.Tasks) {
		for _, id := range b.Tasks[t.Index] {
			q.runs[id] = true
		}
	}
}

// RunTask makes the runs of one task of a batch that [Experiment.Submit] submitted, and
// returns their status. It builds no plugin.
func (f *Folder) RunTask(ctx context.Context, batchNumber, task int) (*Status, error) {
	b, err := f.batch(batchNumber)
	if errors.Is(err, fs.ErrNotExist) || err == nil && (task < 0 || task >= len(b.Tasks)) {
		return nil, sdk.Position{File: f.dir}.Errorf("there is no task %d of batch %d", task, batchNumber)
	} else if err != nil {
		return nil, err
	}
	e, err := f.experiment()
	if err != nil {
		return nil, err
	}
	runs := slices.DeleteFunc(e.plan.runs(), func(r run) bool { return !slices.Contains(b.Tasks[task], r.id()) })
	if err := e.work(ctx, runs); err != nil {
		return nil, err
	}
	return f.status(e.plan, runs, nil), nil
}

// experiment returns the experiment of the newest plan, which has the runs of all earlier ones.
func (f *Folder) experiment() (*Experiment, error) {
	p, err := f.plan()
	if err != nil {
		return nil, err
	}
	e := &Experiment{folder: f, config: config.Default(""), plan: p}
	path := filepath.Join(f.planDir(p.number), configFile)
	if err := e.config.Load(path); err != nil {
		return nil, err
	}
	variants, err := e.config.Variants()
	if err != nil {
		return nil, err
	}
	if len(variants) != len(p.Variants) {
		return nil, sdk.Position{File: path}.Errorf("it has %d variants, but %s has %d", len(variants), planFile, len(p.Variants))
	}
	for _, v := range variants {
		e.configs = append(e.configs, v.Config)
	}
	return e, nil
}

// Await returns once Slurm has no job of the experiment left. It withdraws the report
// jobs that have not started by then, so the caller should call [Folder.Report].
func (f *Folder) Await(ctx context.Context) error {
	// Slurm's controller is shared, so it must not be asked often. It may be down for a while.
	const shortest, longest, patience = 500 * time.Millisecond, 30 * time.Second, 10 * time.Minute
	p, err := f.plan()
	if err != nil {
		return err
	}
	task, ended := progress.Count(ctx, "waiting for Slurm", len(p.runs()), "runs"), 0
	defer task.End()
	began := time.Now()
	for answered := began; ; {
		q, err := f.queue(ctx, slurm.Requested(nil))
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case err != nil && time.Since(answered) > patience:
			return fmt.Errorf("no word from Slurm for %v: %w", patience, err)
		case err != nil:
			f.Log.Warn("no word from Slurm", "error", err)
		default:
			answered = time.Now()
			now, err := f.countEnded(q)
			if err != nil || f.isOver(ctx, q) {
				return err
			}
			task.Add(now - ended)
			ended = now
		}
		if err := sleep(ctx, min(max(time.Since(began)/20, shortest), longest)); err != nil {
			return err
		}
	}
}

// countEnded returns how many runs have ended, and tells [Options.Progress].
func (f *Folder) countEnded(q queue) (int, error) {
	p, err := f.plan()
	if err != nil {
		return 0, err
	}
	s := f.status(p, p.runs(), q.runs)
	f.Progress(s.Done+s.Failed, len(s.Runs))
	return s.Done + s.Failed, nil
}

// isOver reports whether the queue is empty. Once it has no tasks, the report jobs are withdrawn.
func (f *Folder) isOver(ctx context.Context, q queue) bool {
	if q.tasks > 0 {
		return false
	}
	for name, clusters := range q.reports {
		if err := slurm.Withdraw(ctx, clusters, name); err != nil {
			f.Log.Debug("the report job stays", "error", err)
		}
	}
	return len(q.reports) == 0
}
