package experiment

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/experiment/internal/machine"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/provenance"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

const (
	timingFile  = "timing.json"
	failureFile = "failure.json"
)

// A timing is the one file of a finished run that differs when it is made again.
type timing struct {
	stored
	Seconds float64 `json:"seconds"`
	// Machines lists where searches were made, and Searches has their [record.Seconds].
	Machines []machine.Machine `json:"machines,omitempty"`
	Searches [][]float64       `json:"searches,omitempty"`
}

// A failure says why the latest attempt at a run failed.
type failure struct {
	stored
	Error string `json:"error"`
}

// A worker makes one run at a time, and keeps its plugins running between them.
type worker struct {
	folder *Folder
	caches *sync.Map // the instances that workers share, by domain
	builds bool      // whether it may build plugins
	// cores is how many searches of a run it makes at a time, and jobs how many all workers do.
	cores, jobs int
	task        *progress.Task // whose units are the runs

	host    *host.Host
	plugins []string          // the folders that the host was opened with
	checked map[*variant]bool // the variants that were verified with this host
}

func (w *worker) close() {
	if w.host != nil {
		w.host.Close()
		w.host = nil
	}
}

// A job is the config of a run, with its components found and its instances read. It holds all
// that differs between making a run that trains and one that improves.
type job interface {
	// describe returns the variant whose first run this is.
	describe() (*variant, error)
	// probe makes a tiny run, after which the job is of no more use.
	probe(ctx context.Context) error
	// run goes on from what earlier attempts have saved, and returns the files of the folder dir.
	run(ctx context.Context, a *attempt, dir string) (map[string][]byte, error)
}

// load returns the job of a variant's run with the given seed. It lasts until ctx ends.
func (w *worker) load(ctx context.Context, c config.Config, seed int) (job, error) {
	if w.host == nil || !slices.Equal(w.plugins, c.Plugins) {
		w.close()
		options := w.folder.Host(c)
		options.NoBuild = !w.builds
		h, err := host.New(ctx, options)
		if err != nil {
			return nil, err
		}
		w.host, w.plugins, w.checked = h, c.Plugins, map[*variant]bool{}
	}
	if c.Improves() {
		return w.loadImproving(ctx, c, seed)
	}
	return w.loadTraining(ctx, c, seed)
}

// cache returns the instances that have been read for the domain of a resolved config.
func (w *worker) cache(c config.Config) *dataset.Cache {
	cache, _ := w.caches.LoadOrStore(fmt.Sprintf("%q %q", c.Plugins, c.Domain), new(dataset.Cache))
	return cache.(*dataset.Cache)
}

// check returns a variant's entry for the plan, once its plugins have accepted the config.
func (w *worker) check(ctx context.Context, c config.Config) (*variant, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	j, err := w.load(ctx, c, c.Seed)
	if err != nil {
		return nil, err
	}
	v, err := j.describe()
	if err != nil {
		return nil, err
	}
	// Only a plugin knows which values do not go together, so it gets a tiny run. Any
	// other error is left to the real runs, so that it does not stop the other variants.
	if err := j.probe(ctx); errors.As(err, new(*sdk.InputError)) {
		return nil, err
	}
	return v, context.Cause(ctx)
}

// try makes a run, or records why it failed. It reports false if another process has
// the run, and returns an error only if the experiment cannot go on.
func (w *worker) try(ctx context.Context, r run, c config.Config) (ended bool, err error) {
	target, work := w.folder.runDir(r), w.folder.workDir(r)
	if exists(target) {
		return true, nil
	}
	release, err := tryClaim(work)
	if release == nil {
		return false, err
	}
	defer release()
	if exists(target) { // another process finished it just before the claim
		return true, nil
	}
	_ = os.Remove(filepath.Join(work, failureFile))

	log := w.folder.Log.With("variant", r.Name, "run", r.number)
	a := newAttempt(work, log)
	defer w.task.Follow(a.shareDone)()
	files, err := w.run(progress.Hide(ctx), r, c, a)
	if err != nil {
		a.save()
		w.close() // whatever went wrong, the next run starts afresh
		// A scheduler may signal the plugins a moment before it signals this process.
		if err := sleep(ctx, 100*time.Millisecond); err != nil {
			return false, err
		}
		log.Error("the run failed", "error", err)
		return true, writeJSON(filepath.Join(work, failureFile), failure{stored: current(), Error: err.Error()})
	}
	if err := publish(work, target, files); err != nil && !errors.Is(err, fs.ErrExist) {
		a.save() // the checkpoint is smaller than the run, so it may still fit
		return false, err
	}
	log.Debug("finished")
	return true, nil
}

func (w *worker) run(ctx context.Context, r run, c config.Config, a *attempt) (map[string][]byte, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if err := w.verify(ctx, r.variant, c); err != nil {
		return nil, err
	}
	j, err := w.load(ctx, c, r.seed())
	if err != nil {
		return nil, err
	}
	return j.run(ctx, a, w.folder.runDir(r))
}

// verify checks that this process has the data and the plugins that the plan was made
// with. A task may start days later, on another machine.
func (w *worker) verify(ctx context.Context, v *variant, c config.Config) error {
	if w.host != nil && w.checked[v] {
		return nil
	}
	j, err := w.load(ctx, c, c.Seed)
	if err != nil {
		return err
	}
	now, err := j.describe()
	if err != nil {
		return err
	}
	if !v.Settings.equal(now.Settings) {
		return fmt.Errorf("since the experiment began, %s", strings.Join(provenance.Changes(v.Settings, now.Settings), "; "))
	}
	w.checked[v] = true
	return nil
}
