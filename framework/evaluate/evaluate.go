// Package evaluate applies rule sets to instances, through the plugins that serve
// their features and heuristics, and has the domain referee every move.
//
// Results are the same to the last bit for any number of jobs and any split of the
// components over plugins. docs/architecture.md explains how it stays fast.
package evaluate

import (
	"cmp"
	"context"
	"runtime"
	"slices"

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

// An Evaluator applies rule sets to one set of instances. It is not safe for
// concurrent use, and is of no more use after an error.
type Evaluator struct {
	ctx     context.Context
	host    *host.Host
	pool    Pool
	options Options

	instances []*sdk.Instance // in order of lane
	places    []int           // where each of the caller's is among them
	states    *states
	lanes     []*lane // each has its own plugin processes
	active    []*lane // those that have instances
	crew      crew
}

// Open starts the plugins of a pool and gives them the instances, at least one. The
// evaluator works until Close, or the end of ctx.
func Open(ctx context.Context, h *host.Host, pool Pool, instances []*sdk.Instance, o Options) (*Evaluator, error) {
	e := &Evaluator{ctx: ctx, host: h, pool: pool, options: o}
	if err := e.Load(instances); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// Close ends the sessions with the plugins.
func (e *Evaluator) Close() {
	e.crew.dismiss()
	for _, l := range e.lanes {
		l.close()
	}
}

// Load replaces the instances.
func (e *Evaluator) Load(instances []*sdk.Instance) error {
	count := e.laneCount(instances)
	ends := e.deal(instances, count)
	e.states = newStates(e.instances, len(e.pool.Features))
	if missing := count - len(e.lanes); missing > 0 {
		Warm(e.host, e.pool, missing)
	}
	if err := e.survey(); err != nil {
		return err
	}
	for len(e.lanes) < count {
		l, err := openLane(e.ctx, e.host, e.pool, e.options.Measure)
		if err != nil {
			return err
		}
		e.lanes = append(e.lanes, l)
	}
	e.active = e.lanes[:count]
	from := 0
	for i, l := range e.active {
		l.load(e.states, e.instances, from, ends[i])
		from = ends[i]
	}
	return nil
}

// deal puts the instances in order of lane, and returns where each lane's end. They are
// dealt out like cards, because neighbours tend to be alike: a lane with a run of them
// would have much more or much less to do for a candidate than the others.
func (e *Evaluator) deal(instances []*sdk.Instance, lanes int) (ends []int) {
	hands, items := make([][]int, lanes), make([]int, lanes)
	for i, in := range instances {
		lightest := slices.Index(items, slices.Min(items))
		hands[lightest], items[lightest] = append(hands[lightest], i), items[lightest]+in.Len()
	}
	e.instances, e.places = make([]*sdk.Instance, 0, len(instances)), make([]int, len(instances))
	for _, hand := range hands {
		for _, i := range hand {
			e.places[i], e.instances = len(e.instances), append(e.instances, instances[i])
		}
		ends = append(ends, len(e.instances))
	}
	return ends
}

// undeal returns results in the caller's order of the instances.
func undeal[T any](dealt []T, places []int) []T {
	results := make([]T, len(dealt))
	for i, place := range places {
		results[i] = dealt[place]
	}
	return results
}

// Warm starts the plugins that an evaluator with so many jobs will need, in the background.
func Warm(h *host.Host, pool Pool, jobs int) {
	for _, s := range pool.shares() {
		if s.plays() {
			h.Warm(s.plugin, jobs)
		} else {
			h.Warm(s.plugin, 1)
		}
	}
}

func (e *Evaluator) laneCount(instances []*sdk.Instance) int {
	// With fewer items, a lane's round trips cost more than its core saves.
	const itemsPerLane = 5000
	items := 0
	for _, in := range instances {
		items += in.Len()
	}
	automatic := min(runtime.GOMAXPROCS(0), max(1, items/itemsPerLane))
	return min(cmp.Or(e.options.Jobs, automatic), len(instances))
}

// Scores returns, for each candidate, the measure of each instance. Candidates must
// be well formed for the pool.
func (e *Evaluator) Scores(candidates ...sdk.Rules) ([][]float64, error) {
	if len(candidates) == 0 {
		return nil, nil
	}
	scores := make([][]float64, len(candidates))
	for i := range scores {
		scores[i] = make([]float64, len(e.instances))
	}
	err := e.crew.run(e.active, func(l *lane) error { return l.scores(candidates, scores) })
	for i := range scores {
		scores[i] = undeal(scores[i], e.places)
	}
	return scores, err
}

// ScoresAlone is like [Evaluator.Scores] for each heuristic of the pool used alone.
func (e *Evaluator) ScoresAlone() ([][]float64, error) {
	alone := make([]sdk.Rules, len(e.pool.Heuristics))
	for i := range alone {
		alone[i] = e.pool.Alone(i)
	}
	return e.Scores(alone...)
}

// Mean returns the mean of scores, summed in their order so that it never varies.
func Mean(scores []float64) float64 {
	sum := 0.0
	for _, score := range scores {
		sum += score
	}
	return sum / float64(len(scores))
}

// A Solution is a refereed episode.
type Solution struct {
	host.Episode
	// Scores holds each of the domain's measures.
	Scores []float64
	// Rules holds the rule that fired at each step.
	Rules []int32
}

// Solve applies rules to each instance.
func (e *Evaluator) Solve(rules sdk.Rules) ([]Solution, error) {
	solutions := make([]Solution, len(e.instances))
	err := e.crew.run(e.active, func(l *lane) error { return l.solve(rules, solutions) })
	return undeal(solutions, e.places), err
}

// Features returns the features at a step of an instance, in the latest call of [Evaluator.Solve].
func (e *Evaluator) Features(instance, step int) []float64 {
	return e.states.row(e.states.starts[e.places[instance]]+step, nil)
}
