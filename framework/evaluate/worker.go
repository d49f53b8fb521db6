package evaluate

import (
	"context"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/resume"
	"github.com/hh/hh/framework/evaluate/internal/schedule"
	"github.com/hh/hh/framework/evaluate/internal/session"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A selector is a [play.Selector] with what the shortcuts need of it.
type selector interface {
	schedule.Selector
	// IsConstant reports whether it always picks one heuristic. Its score then does not
	// depend on the features, so they are not observed for it.
	IsConstant() bool
	// Message returns it as a plugin takes it.
	Message() *proto.Candidate
}

// A worker plays episodes on some of the instances, with plugin processes of its own.
type worker struct {
	pool     Pool
	links    []link
	sessions []play.Session // those of the links
	// canFinish is true if one process serves the whole pool, and can play episodes by itself.
	canFinish bool
	referee   referee

	table *play.Table
	batch schedule.Batch // for static features
	// latest is for dynamic features, and latestScores holds the score of each of its episodes.
	latest       *resume.Cache
	latestScores []float64

	// The methods score and solve leave their results here.
	scores    []float64
	solved    []*play.Episode
	solutions []Solution
}

// A link is a session, and the host's connection to the process behind it.
type link struct {
	*session.Session
	player *host.Player
	plugin *host.Plugin
}

func openLink(ctx context.Context, h *host.Host, pool Pool, s share) (link, error) {
	features := slices.Sorted(slices.Values(slices.Concat(s.Static, s.Dynamic)))
	player, err := h.Play(ctx, pool.Domain, pool.Seed, pick(pool.Heuristics, s.Heuristics), pick(pool.Features, features))
	if err != nil {
		return link{}, err
	}
	return link{Session: session.New(player, s.Components), player: player, plugin: s.plugin}, nil
}

func openWorker(ctx context.Context, h *host.Host, pool Pool, shares []share, measure int) (*worker, error) {
	w := &worker{pool: pool, referee: referee{pool: pool, measure: measure}}
	for _, s := range shares {
		l, err := openLink(ctx, h, pool, s)
		if err != nil {
			w.close()
			return nil, err
		}
		w.links, w.sessions = append(w.links, l), append(w.sessions, l.Session)
	}
	w.canFinish = len(pool.shares()) == 1 && w.links[0].player.Knows(proto.Op_OP_FINISH)
	return w, nil
}

func (w *worker) close() {
	for _, l := range w.links {
		l.player.Close()
	}
}

// isDirect reports whether the worker waits for nothing but direct sockets. A reply over
// gRPC needs another goroutine to read it.
func (w *worker) isDirect() bool {
	return w.pool.Domain.IsLinked() && !slices.ContainsFunc(w.links, func(l link) bool { return !l.player.IsDirect() })
}

func (w *worker) load(instances []*sdk.Instance) {
	w.table = play.NewTable(instances, len(w.pool.Features), w.pool.Domain.MoveSize)
	w.table.Static, w.referee.instances = w.pool.isStatic(), instances
	w.batch.Reset(w.table, len(w.pool.Heuristics), w.scoreScheduled)
	if !w.table.Static {
		w.latest, w.latestScores = resume.New(w.table), make([]float64, len(instances))
	}
	for _, l := range w.links {
		l.Load(w.table)
	}
}

// survey fills in the static features that the worker's own processes serve.
func (w *worker) survey() error {
	for _, l := range w.links {
		if err := l.Survey(); err != nil {
			return w.referee.explain(nil, err)
		}
	}
	return nil
}

// score scores each selector on each instance.
func (w *worker) score(selectors []selector) error {
	size := len(selectors) * len(w.table.Instances)
	w.scores = slices.Grow(w.scores[:0], size)[:size]
	for i, s := range selectors {
		var err error
		if w.table.Static || s.IsConstant() {
			err = w.batch.Add(s, w.scoresOf(i))
		} else {
			err = w.playDynamic(s)
			copy(w.scoresOf(i), w.latestScores)
		}
		if err != nil {
			return err
		}
	}
	return w.batch.Flush()
}

// scoresOf returns the scores of one of the selectors that were last scored.
func (w *worker) scoresOf(selector int) []float64 {
	n := len(w.table.Instances)
	return w.scores[selector*n:][:n]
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

// playDynamic makes the latest episodes those of a selector, and scores the ones that change.
func (w *worker) playDynamic(s selector) error {
	episodes := w.latest.Rewind(s)
	if err := w.playToEnd(episodes, s); err != nil {
		return w.referee.explain(episodes, err)
	}
	scores, err := w.referee.scores(episodes)
	for i, score := range scores {
		w.latestScores[episodes[i].Instance] = score
	}
	return err
}

func (w *worker) playToEnd(episodes []*play.Episode, s selector) error {
	if !w.canFinish {
		return play.Play(w.table, episodes, s, w.sessions)
	}
	if err := w.links[0].Finish(episodes, s.Message()); err != nil {
		return err
	}
	// If the plugin has selected as the host would have, no step needs to be taken back.
	if len(w.latest.Rewind(s)) > 0 {
		return w.links[0].player.Malformed()
	}
	return nil
}

// solve solves each instance, and keeps the moves.
func (w *worker) solve(s selector) (err error) {
	if w.table.Static {
		w.solved = schedule.Episodes(w.table, s)
		err = w.playScheduled(w.solved)
	} else {
		w.solved, err = w.latest.Episodes, w.playDynamic(s)
	}
	if err == nil {
		w.solutions, err = w.referee.solutions(w.solved)
	}
	return err
}
