package experiment

import (
	"context"
	"sync/atomic"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/train"
)

// A training is the job of a run that trains a model.
type training struct {
	setup *train.Setup
	data  train.Data
}

func (w *worker) loadTraining(ctx context.Context, c config.Config, seed int) (job, error) {
	c.Seed = seed
	setup, err := train.Resolve(ctx, w.host, c)
	if err != nil {
		return nil, err
	}
	setup.Warm(1)
	setup.Cache = w.cache(setup.Config)
	data, err := setup.Load(ctx, nil)
	return training{setup, data}, err
}

func (t training) describe() (*variant, error) {
	seen, held, err := t.setup.Split(t.data.Train)
	if err != nil {
		return nil, err
	}
	c, pool := t.setup.Config, t.setup.Pool
	if c.Provenance, err = t.setup.Provenance(t.data); err != nil {
		return nil, err
	}
	v := newVariant(c, len(seen), len(held), len(t.data.Test))
	measure := pool.Domain.Measures[t.setup.Measure]
	v.Name, v.Measure, v.Maximize = c.Engine.Label(), measure.Name, measure.Maximize
	for _, in := range seen {
		v.Items += in.Len()
	}
	v.Defaults = settings{}
	v.Defaults.addDefaults("domain", pool.Domain.Binding)
	v.Defaults.addDefaults("engine", t.setup.Engine)
	if pool.HasSelector() {
		v.Defaults.addDefaults("selector", pool.Selector)
	}
	v.Defaults.addAllDefaults("features", pool.Features)
	v.Defaults.addAllDefaults("heuristics", pool.Heuristics)
	v.Settings, err = settingsOf(c)
	return v, err
}

func (t training) probe(ctx context.Context) error {
	c := &t.setup.Config
	c.Evaluations, c.TrainSize, c.Validation = 1, 0, 0
	_, err := t.setup.Run(ctx, train.Data{Train: t.data.Train[:1]}, train.Options{Jobs: 1})
	return err
}

func (t training) run(ctx context.Context, a *attempt, dir string) (map[string][]byte, error) {
	var evaluations atomic.Int64
	a.follow(func() float64 { return float64(evaluations.Load()) / float64(t.setup.Config.Evaluations) })
	result, err := t.setup.Run(ctx, t.data, train.Options{Jobs: 1, Resume: a.earlier, Progress: func(row train.Evaluation) {
		a.record(row)
		evaluations.Add(1)
	}})
	if err != nil {
		return nil, err
	}
	files, err := result.Files(dir)
	if err != nil {
		return nil, err
	}
	files[timingFile] = marshal(timing{stored: current(), Seconds: rounded(a.seconds(), 3)})
	return files, nil
}
