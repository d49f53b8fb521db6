package evaluate

import (
	"context"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/schedule"
	"github.com/hh/hh/framework/evaluate/internal/session"
	"github.com/hh/hh/framework/evaluate/internal/states"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A worker plays episodes on some of the instances, with plugin processes of its own.
type worker struct {
	ctx  context.Context
	host *host.Host
	// pool has the parameters of the latest job, and untuned has those that the worker began with.
	pool, untuned Pool
	isTuned       bool

	links    []link
	sessions []play.Session // those of the links
	selector *host.Selector // nil if the pool has none
	// canFinish is true if one process serves the whole pool, and can play episodes by itself.
	canFinish bool
	referee   referee
	meter     session.Meter

	table *play.Table
	batch schedule.Batch // for static features
	// These are for dynamic features. The cache is nil until a job needs it.
	episodes []*play.Episode
	states   *states.Cache

	// The methods score and solve leave their results here.
	scores    []float64
	solved    []*play.Episode
	solutions []Solution
}

func openWorker(ctx context.Context, h *host.Host, pool Pool, shares []share, measure int) (w *worker, err error) {
	w = &worker{ctx: ctx, host: h, pool: pool, untuned: pool, referee: referee{pool: pool, measure: measure}}
	if pool.HasSelector() {
		if w.selector, err = pool.OpenSelector(ctx, h); err != nil {
			return nil, err
		}
	}
	for _, s := range shares {
		l, err := w.openLink(s)
		if err != nil {
			w.close()
			return nil, err
		}
		w.links, w.sessions = append(w.links, l), append(w.sessions, l.Session)
	}
	w.canFinish = len(pool.shares()) == 1 && pool.Decide.Every() == 1 && w.links[0].player.Knows(proto.Op_OP_FINISH)
	return w, nil
}

func (w *worker) close() {
	for _, l := range w.links {
		l.player.Close()
	}
	if w.selector != nil {
		w.selector.Close()
	}
}

// isDirect reports whether the worker waits for nothing but direct sockets. A reply over
// gRPC needs another goroutine to read it.
func (w *worker) isDirect() bool {
	return w.pool.Domain.IsDirect() && (w.selector == nil || w.selector.IsDirect()) &&
		!slices.ContainsFunc(w.links, func(l link) bool { return !l.player.IsDirect() })
}

func (w *worker) load(instances []*sdk.Instance) {
	w.table = play.NewTable(instances, len(w.pool.Features), w.pool.Domain.MoveSize)
	w.table.Static, w.table.Every, w.referee.instances = w.pool.isStatic(), w.pool.Decide.Every(), instances
	w.dropEpisodes()
	for _, l := range w.links {
		l.Load(w.table)
	}
}

// dropEpisodes empties the caches of moves and scores.
func (w *worker) dropEpisodes() {
	w.batch.Reset(w.table, len(w.pool.Heuristics), w.scoreScheduled)
	w.states = nil
}

func (w *worker) selectorOf(j job) schedule.Selector {
	if j.nearest != nil {
		return j.nearest
	}
	return w.pluginSelector(j.Numbers)
}

func (w *worker) pluginSelector(numbers []float64) session.Selector {
	return session.Selector{Plugin: w.selector, Numbers: numbers}
}

// score scores each job on each instance.
func (w *worker) score(jobs []job) error {
	size := len(jobs) * len(w.table.Instances)
	w.scores = slices.Grow(w.scores[:0], size)[:size]
	for i, j := range jobs {
		if err := w.scoreOne(j, w.scoresOf(i)); err != nil {
			return w.withTuned(err)
		}
	}
	return w.withTuned(w.batch.Flush())
}

// scoreOne writes the scores of a job, by the time that the batch is flushed.
func (w *worker) scoreOne(j job, scores []float64) error {
	if err := w.tune(j); err != nil {
		return err
	}
	if w.table.Static || j.isConstant() {
		return w.batch.Add(w.selectorOf(j), scores)
	}
	return w.scoreDynamic(j, scores)
}

// scoresOf returns the scores of one of the jobs that were last scored.
func (w *worker) scoresOf(job int) []float64 {
	n := len(w.table.Instances)
	return w.scores[job*n:][:n]
}

// scoreScheduled is the [schedule.Scorer] of the batch.
func (w *worker) scoreScheduled(episodes []*play.Episode) ([]float64, error) {
	if err := w.playScheduled(episodes); err != nil {
		return nil, err
	}
	return w.referee.scores(episodes)
}

func (w *worker) playScheduled(episodes []*play.Episode) error {
	return w.referee.explain(episodes, schedule.Play(episodes, w.sessions))
}

// solve solves each instance, and keeps the moves.
func (w *worker) solve(j job) error {
	err := w.tune(j)
	if err == nil {
		w.solved, err = w.playAll(j)
	}
	if err == nil {
		w.solutions, err = w.referee.solutions(w.solved)
	}
	if err != nil {
		return w.withTuned(err)
	}
	for i, fired := range w.fired(j) {
		w.solutions[i].Rules = fired
	}
	return nil
}

// playAll returns a finished episode for each instance.
func (w *worker) playAll(j job) ([]*play.Episode, error) {
	if !w.table.Static {
		episodes := w.restart()
		return episodes, w.playDynamic(j, episodes)
	}
	episodes, err := schedule.Episodes(w.table, w.selectorOf(j))
	if err != nil {
		return nil, err
	}
	return episodes, w.playScheduled(episodes)
}

// fired returns the [Solution.Rules] of the solved episodes.
func (w *worker) fired(j job) [][]int32 {
	if j.nearest != nil {
		return nearest.Fired(j.Rules, w.table, w.solved)
	}
	used := make([][]int32, len(w.solved))
	for i, e := range w.solved {
		used[i] = make([]int32, e.Steps)
		for step := range used[i] {
			used[i][step] = int32(e.Schedule[step])
		}
	}
	return used
}
