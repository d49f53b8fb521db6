// Package experiment makes many runs of every variant of a config in one folder, here
// or on a Slurm cluster, and writes them up. A run either trains a model (training.go) or
// improves a solution of each instance (improving.go). docs/experiments.md describes the folder.
//
// Any number of processes, on any machines that share the folder, can work on an
// experiment and be killed at any moment. That rests on two facts alone: it does not
// matter who makes a run, and renaming a folder is atomic, on NFS too. Claims only save
// work from being done twice, and timed searches from sharing a core.
package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// Options says how an experiment is carried out. None of it changes a result.
type Options struct {
	// Host says where the plugins of a config come from. Only runs need it.
	Host func(config.Config) host.Options
	// Jobs is how many runs are made at a time; 0 means one for each core. Timed searches
	// never get more than that.
	Jobs int
	// Progress, if not nil, is given the number of runs that have ended and the total. It
	// is called once before the work, and then after each run. Calls do not overlap.
	Progress func(ended, total int)
	Log      hclog.Logger
}

func (o Options) withDefaults() Options {
	if o.Log == nil {
		o.Log = hclog.NewNullLogger()
	}
	if o.Progress == nil {
		o.Progress = func(int, int) {}
	}
	return o
}

// An Experiment is a config that has been checked against its plugins, its data and
// its folder.
type Experiment struct {
	folder  *Folder
	config  config.Config
	configs []config.Config // one for each variant of the plan
	plan    *plan
	caches  sync.Map
}

// Prepare checks every variant of c, and that what the folder dir holds already is part
// of the same experiment. It passes over a variant whose engine cannot search its space,
// with a warning, unless that leaves none. It builds the plugins that need it, and writes nothing to dir.
func Prepare(ctx context.Context, title string, c config.Config, dir string, o Options) (*Experiment, error) {
	variants, err := c.Variants()
	if err := cmp.Or(c.CheckKeys(), err); err != nil {
		return nil, err
	}
	e := &Experiment{folder: newFolder(dir, o), config: c}
	e.plan = &plan{stored: current(), Title: title, Runs: cmp.Or(c.Runs, 1)}
	if c.Improves() {
		e.plan.Format = formatSearches
	}
	if e.plan.Runs > config.MaxRuns/len(variants) {
		return nil, sdk.Position{}.Errorf("%d runs of %d variants are more than %d in all", e.plan.Runs, len(variants), config.MaxRuns)
	}
	for _, f := range c.Vary {
		e.plan.Factors = append(e.plan.Factors, f.Key)
	}
	if err := e.folder.checkUsable(e.plan); err != nil {
		return nil, err
	}

	w := &worker{folder: e.folder, caches: &e.caches, builds: true}
	defer w.close()
	task := progress.Count(ctx, "checking", len(variants), "variants")
	defer task.End()
	for _, v := range variants {
		err := e.add(ctx, w, v)
		task.Add(1)
		if mismatch, ok := errors.AsType[train.MismatchError](err); ok && len(e.plan.PassedOver) < len(variants)-1 {
			name := variantName(e.plan.Factors, v)
			e.plan.PassedOver = append(e.plan.PassedOver, name)
			e.folder.Log.Warn(fmt.Sprintf("passing over variant %q: %s", name, mismatch.Cause))
		} else if err != nil {
			return nil, err
		}
	}
	if n := countSearches(e.plan.runs()); n > maxSearches {
		return nil, c.KeyAt["runs"].Errorf("the runs, variants and instances make %d searches; the limit is %d", n, maxSearches)
	}
	_, err = e.reconcile()
	return e, err
}

// Folder returns the folder of the experiment, which exists once work has begun.
func (e *Experiment) Folder() *Folder { return e.folder }

// add checks a variant, and adds it to the plan.
func (e *Experiment) add(ctx context.Context, w *worker, given config.Variant) error {
	c := given.Config
	if c.Seed > math.MaxInt-e.plan.Runs {
		return sdk.Position{}.Errorf("seed %d leaves no room for the seeds of %d runs", c.Seed, e.plan.Runs)
	}
	for _, source := range slices.Concat(c.Train, c.Test, c.Instances) {
		if source.Path == "-" {
			return source.At.Errorf("an experiment cannot read standard input, which would be gone when it resumes; name a file")
		}
	}
	name := variantName(e.plan.Factors, given)
	v, err := w.check(ctx, c)
	if input, ok := errors.AsType[*sdk.InputError](err); ok && len(given.Levels) > 0 && !errors.As(err, new(train.MismatchError)) {
		return input.Position.Errorf("%s (in variant %q)", input.Cause, name)
	} else if err != nil {
		return err
	}
	v.Name, v.Levels = cmp.Or(name, v.Name), given.Levels
	for _, other := range e.plan.Variants {
		if other.Name == v.Name || other.Settings.equal(v.Settings) {
			return e.config.Vary[0].At.Errorf("variants %q and %q cannot be told apart; leave one out", other.Name, v.Name)
		}
	}
	e.plan.Variants, e.configs = append(e.plan.Variants, v), append(e.configs, c)
	return nil
}

// variantName returns a name such as "mga population=6". It is empty if nothing varies.
func variantName(factors []string, v config.Variant) string {
	parts := slices.Clone(v.Levels)
	for i, key := range factors {
		if key != "engine" && key != "selector" && key != "strategy" {
			parts[i] = strings.TrimPrefix(strings.TrimPrefix(key, "engine."), "strategy.") + "=" + parts[i]
		}
	}
	return strings.Join(parts, " ")
}
