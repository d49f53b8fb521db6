package experiment

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/experiment/internal/machine"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/internal/provenance"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/internal/version"
	"github.com/hh/hh/sdk"
)

// maxSearches is the most searches that an experiment can have. The report holds all in memory.
const maxSearches = 5_000_000

func countSearches(runs []run) (n int) {
	for _, r := range runs {
		if r.Instances != nil {
			n += r.Instances.Instances
		}
	}
	return n
}

// An improving is the job of a run that makes one search on each instance.
type improving struct {
	worker *worker
	setup  *improve.Setup
	// config leaves nothing to a default, and has its provenance.
	config    config.Config
	defaults  settings
	instances []*sdk.Instance
}

func (w *worker) loadImproving(ctx context.Context, c config.Config, seed int) (job, error) {
	if len(c.Instances) == 0 {
		return nil, sdk.Position{}.Errorf("there are no instances to improve; name them under %q, or with --instances", "instances")
	}
	c.Instances, c.Seed = withSeeds(c.Instances, c.Seed), seed
	if c.Offline {
		c.Domain, c.Offline = c.Domain.With("offline", "true", c.Domain.At), false
	}
	d, err := w.host.OpenDomain(ctx, c.Domain)
	if err != nil {
		return nil, err
	}
	j := &improving{worker: w}
	j.setup, err = improve.New(ctx, w.host, d, improve.SettingsOf(c))
	if err != nil {
		return nil, err
	}
	w.host.StopIdle(j.setup.Plugins()...)
	j.resolve(c, d)
	// The options are those of hhctl solve, so that it can repeat a search.
	j.instances, err = dataset.Load(ctx, d.Domain, c.Instances, dataset.Options{
		Format: c.InputFormat, Order: c.Order, Seed: seed, Role: "test", Log: w.host.Log(), Cache: w.cache(j.config),
	})
	if err != nil {
		return nil, err
	}
	plugins, err := provenance.Versions(append(j.setup.Plugins(), d.Binding.Plugin))
	j.config.Provenance = &config.Provenance{Hhctl: version.String(), Plugins: plugins, Data: map[string]string{"instances": dataset.Digest(j.instances...)}}
	return j, err
}

// withSeeds gives each sample a seed of its own, unless it has one. All runs must search the
// same instances, or an instance would have no median.
func withSeeds(sources []config.Source, seed int) []config.Source {
	sources = slices.Clone(sources)
	for i, s := range sources {
		if s.Sample.Name != "" && cmp.Or(s.Sample.Values["seed"], "run") == "run" {
			sources[i].Sample = s.Sample.With("seed", strconv.Itoa(seed+i), s.At)
		}
	}
	return sources
}

// resolve sets the config to c with all that the setup has filled in, and notes the defaults.
func (j *improving) resolve(c config.Config, d *host.Domain) {
	s := j.setup
	c.Domain, c.Strategy, c.Objective = d.Binding.Ref, s.Strategy.Ref, component.Ref{Name: s.Domain.Measures[s.Objective].Name}
	c.Engine, c.Evaluations, c.Experiment = component.Ref{}, 0, config.Experiment{}
	if s.Time == 0 {
		c.Steps = new(s.Budget)
	}
	c.Heuristics, c.Operators = refsOf(s.Heuristics), refsOf(s.Named)
	j.config, j.defaults = c, settings{}
	j.defaults.addDefaults("domain", d.Binding)
	j.defaults.addDefaults("strategy", s.Strategy)
	j.defaults.addAllDefaults("heuristics", s.Heuristics)
	j.defaults.addAllDefaults("operators", s.Named)
}

func refsOf(bindings []host.Binding) (refs []component.Ref) {
	for _, b := range bindings {
		refs = append(refs, b.Ref)
	}
	return refs
}

func (j *improving) describe() (_ *variant, err error) {
	c, d := j.config, j.setup.Domain
	measure := d.Measures[j.setup.Objective]
	v := &variant{Name: c.Strategy.Label(), Seed: c.Seed, Measure: measure.Name, Maximize: measure.Maximize, Time: c.Time, Defaults: j.defaults}
	v.Instances = &set{Name: sourceNames(c.Instances), Digest: c.Provenance.Data["instances"], Instances: len(j.instances)}
	each := c.Time.Seconds()
	if c.Steps != nil {
		v.Steps, each = *c.Steps, float64(*c.Steps)/float64(j.setup.UsualSteps())
	}
	v.Seconds = rounded(each*float64(len(j.instances)), 3)
	v.Settings, err = settingsOf(c)
	return v, err
}

func (j *improving) probe(ctx context.Context) error {
	j.setup.Budget, j.setup.Time = min(j.setup.Budget, 1), 0
	_, err := j.setup.Run(ctx, j.instances[:1], improve.Options{Jobs: 1})
	return err
}

func (j *improving) run(ctx context.Context, a *attempt, dir string) (map[string][]byte, error) {
	maps.DeleteFunc(a.searches, func(i int, r record) bool {
		return i < 0 || i >= len(j.instances) || !r.isSound() || len(r.Uses) != len(j.setup.Operators)
	})
	if err := j.searchTheRest(ctx, a); err != nil {
		return nil, err
	}
	results := results{stored: stored{formatSearches}}
	for _, o := range j.setup.Operators {
		results.Operators = append(results.Operators, use{Operator: o.Label, Class: string(o.Binding.Class)})
	}
	times := timing{stored: stored{formatSearches}, Seconds: rounded(a.seconds(), 3), Machines: a.machines}
	for i := range j.instances {
		results.add(a.searches[i])
		times.Searches = append(times.Searches, a.searches[i].Seconds)
	}
	text, err := j.config.Marshal(dir)
	return map[string][]byte{train.ConfigFile: text, resultsFile: compact(results), timingFile: compact(times)}, err
}

// searchTheRest makes the searches that the attempt lacks.
func (j *improving) searchTheRest(ctx context.Context, a *attempt) error {
	queue := make(chan int, len(j.instances))
	for i := range j.instances {
		if _, done := a.searches[i]; !done {
			queue <- i
		}
	}
	close(queue)
	group, searching := errgroup.WithContext(ctx)
	searchers := make([]improve.Searcher, min(j.worker.cores, len(queue)))
	for i := range searchers {
		searchers[i] = j.setup.NewSearcher(searching)
	}
	var ended atomic.Int64
	ended.Store(int64(len(a.searches)))
	a.follow(func() float64 {
		done := float64(ended.Load())
		for _, s := range searchers {
			done += s.Spent()
		}
		return done / float64(len(j.instances))
	})

	here := machine.This()
	here.Jobs = j.worker.jobs
	var mu sync.Mutex
	for _, s := range searchers {
		group.Go(func() error {
			defer s.Close()
			for i := range queue {
				r, err := j.search(s, j.instances[i])
				if err = cmp.Or(err, context.Cause(searching)); err != nil {
					return err
				}
				ended.Add(1)
				mu.Lock()
				here.Load = machine.Load()
				a.recordSearch(i, r, here)
				mu.Unlock()
			}
			return nil
		})
	}
	return cmp.Or(group.Wait(), context.Cause(ctx))
}

func (j *improving) search(s improve.Searcher, in *sdk.Instance) (record, error) {
	found, err := s.Search(in)
	if err != nil {
		return record{}, err
	}
	r := newRecord(found, j.setup.Objective)
	if !r.isSound() {
		return r, j.setup.Domain.Binding.Faultf("its measures are too large to be stored").At(j.setup.Domain, in, -1)
	}
	return r, nil
}
