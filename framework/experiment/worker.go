package experiment

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/provenance"
	"github.com/hh/hh/framework/train"
)

const (
	timingFile  = "timing.json"
	failureFile = "failure.json"
)

// A timing is the one file of a finished run that differs when it is made again.
type timing struct {
	stored
	Seconds float64 `json:"seconds"`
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

// load resolves a config and gets its data. The setup lasts until ctx ends.
func (w *worker) load(ctx context.Context, c config.Config) (*train.Setup, train.Data, error) {
	if w.host == nil || !slices.Equal(w.plugins, c.Plugins) {
		w.close()
		options := w.folder.Host(c)
		options.NoBuild = !w.builds
		h, err := host.New(ctx, options)
		if err != nil {
			return nil, train.Data{}, err
		}
		w.host, w.plugins, w.checked = h, c.Plugins, map[*variant]bool{}
	}
	setup, err := train.Resolve(ctx, w.host, c)
	if err != nil {
		return nil, train.Data{}, err
	}
	setup.Warm(1)
	cache, _ := w.caches.LoadOrStore(fmt.Sprintf("%q %q", c.Plugins, setup.Config.Domain), new(dataset.Cache))
	setup.Cache = cache.(*dataset.Cache)
	data, err := setup.Load(ctx, nil)
	return setup, data, err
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
	result, err := w.train(ctx, r, c, a)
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
	files, err := result.Files(target)
	if err != nil {
		return false, err
	}
	files[timingFile] = marshal(timing{stored: current(), Seconds: math.Round(a.seconds()*1000) / 1000})
	if err := publish(work, target, files); err != nil && !errors.Is(err, fs.ErrExist) {
		a.save() // the checkpoint is smaller than the run, so it may still fit
		return false, err
	}
	log.Debug("finished", "fitness", result.TrainFitness)
	return true, nil
}

func (w *worker) train(ctx context.Context, r run, c config.Config, a *attempt) (*train.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if err := w.verify(ctx, r.variant, c); err != nil {
		return nil, err
	}
	c.Seed = r.seed()
	setup, data, err := w.load(ctx, c)
	if err != nil {
		return nil, err
	}
	return setup.Run(ctx, data, train.Options{Jobs: 1, Resume: a.earlier, Progress: a.record})
}

// verify checks that this process has the data and the plugins that the plan was made
// with. A task may start days later, on another machine.
func (w *worker) verify(ctx context.Context, v *variant, c config.Config) error {
	if w.host != nil && w.checked[v] {
		return nil
	}
	setup, data, err := w.load(ctx, c)
	if err != nil {
		return err
	}
	now, err := describe(setup, data)
	if err != nil {
		return err
	}
	if !v.Settings.equal(now.Settings) {
		return fmt.Errorf("since the experiment began, %s", strings.Join(provenance.Changes(v.Settings, now.Settings), "; "))
	}
	w.checked[v] = true
	return nil
}
