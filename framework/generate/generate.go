// Package generate evolves instances on which one heuristic does better than all the
// others of a pool, or worse. It leaves it to the domain to draw, vary and write an
// instance, and knows a heuristic only by the domain's measures of it.
package generate

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// A Space is the instances to search among: rows of Length integers from Min to Max.
type Space struct {
	Length   int
	Min, Max int // 0 <= Min < Max
	// Instance returns the instance for a row, which it may keep. It is called concurrently.
	Instance func(row []int) *sdk.Instance
}

// Options says what to evolve.
type Options struct {
	// From is the sampler that draws the first population of a search, which the domain then
	// varies. If it has no name, the search is among the instances of Space instead.
	From  component.Ref
	Space Space
	// Targets lists the heuristics to make a class of instances for, as indices into the pool.
	Targets []int
	// Count is the number of instances in a class.
	Count int
	// Hard asks for instances on which the target is the worst, not the best.
	Hard bool
	// Judge is the index of the measure by which the target must lead, and Guide is the
	// index of the measure whose lead the search widens. A good guide has few ties.
	Judge, Guide int
	// Population and Evaluations are the size of one search. Population is at least 2,
	// and Evaluations is at least Population.
	Population, Evaluations int
	// Jobs is how many instances evolve at once; 0 means one for each core.
	Jobs int
	// Progress, if set, is told how many instances are done, one call at a time.
	Progress func(done int)
}

// CheckSize returns an input error if instances of so many items would take too much memory.
func (o Options) CheckSize(items int) error {
	const mostInSearch, mostInClass = 1e7, 1e8
	if items*o.Population > mostInSearch || items*o.Count > mostInClass {
		return sdk.Position{}.Errorf("want --items times --population at most %.0f, and times --count at most %.0f", mostInSearch, mostInClass)
	}
	return nil
}

// A Result is an evolved instance.
type Result struct {
	Instance *sdk.Instance
	// Lead is the target's margin over the nearest of the others, in the measure
	// [Options.Judge]. It is positive.
	Lead float64
}

// attempts is how many searches an instance gets before Evolve fails.
const attempts = 20

// Evolve returns a class of instances for each target, from a pool of two or more
// heuristics. An instance depends on the pool's seed, its target and its place in the
// class, but not on Jobs, Count or the other targets.
func Evolve(ctx context.Context, h *host.Host, pool evaluate.Pool, o Options) ([][]Result, error) {
	if o.From.Name != "" {
		if err := checkFrom(pool.Domain, o.From); err != nil {
			return nil, err
		}
	}
	classes := make([][]Result, len(o.Targets))
	for i := range classes {
		classes[i] = make([]Result, o.Count)
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var (
		total   = len(classes) * o.Count
		taken   atomic.Int64
		workers sync.WaitGroup
		mu      sync.Mutex
		done    int
	)
	task := progress.Count(ctx, "evolving", total, "instances")
	defer task.End()
	for range min(cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)), total) {
		workers.Go(func() {
			w := &worker{ctx: ctx, host: h, pool: pool, options: o}
			defer w.close()
			defer task.Follow(func() float64 { return float64(w.evaluated.Load()) / float64(o.Evaluations) })()
			for n := int(taken.Add(1)) - 1; n < total; n = int(taken.Add(1)) - 1 {
				// Classes take turns, so that an impossible class fails early.
				class, place := n%len(classes), n/len(classes)
				result, err := evolveOne(w, o.Targets[class], place)
				if err != nil {
					fail(err)
					return
				}
				classes[class][place] = result
				w.evaluated.Store(0)
				task.Add(1)
				mu.Lock()
				if done++; o.Progress != nil {
					o.Progress(done)
				}
				mu.Unlock()
			}
		})
	}
	workers.Wait()
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	return classes, nil
}

// evolveOne searches until the target leads strictly.
func evolveOne(w *worker, target, place int) (Result, error) {
	o, label := w.options, w.pool.Heuristics[target].Label()
	fitness := func(instances []*sdk.Instance) ([]float64, error) { return w.guideLeads(target, instances) }
	breed := variation{ctx: w.ctx, domain: w.pool.Domain, options: o}.breed
	if o.From.Name == "" {
		breed = newCoding(o.Space).breed
	}
	for attempt := range attempts {
		seed := sha256.Sum256(fmt.Appendln(nil, w.pool.Seed, label, o.Hard, place, attempt))
		s := search{breed: breed, random: rand.New(rand.NewChaCha8(seed)), fitness: fitness}
		instances, err := s.run(o.Population, o.Evaluations)
		if err != nil {
			return Result{}, err
		}
		if best, err := w.widestLead(target, instances); err != nil || best.Lead > 0 {
			return best, err
		}
	}
	goal := "best"
	if o.Hard {
		goal = "worst"
	}
	return Result{}, fmt.Errorf("%d searches of %d evaluations found no instance on which %s alone is the %s by %s; "+
		"allow more evaluations or other instances, or leave out a heuristic that it cannot be told from",
		attempts, o.Evaluations, label, goal, w.pool.Domain.Measures[o.Judge].Name)
}
