package evaluate

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/guess"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/states"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// This file has a worker's ways to play when a decision depends on the moves before it.

// scoreDynamic writes the scores of a job.
func (w *worker) scoreDynamic(j job, scores []float64) error {
	episodes := w.restart()
	if j.isTuned() { // Hardly any other job will have the same parameters.
		if err := w.playDynamic(j, episodes); err != nil {
			return err
		}
		refereed, err := w.referee.scores(episodes)
		copy(scores, refereed)
		return err
	}
	if w.states == nil {
		w.states = states.New(w.table, w.players())
	}
	unscored, err := w.states.Play(episodes, w.selectorOf(j), scores)
	if err != nil {
		return w.referee.explain(episodes, err)
	}
	refereed, err := w.referee.scores(unscored)
	for i, score := range refereed {
		scores[unscored[i].Instance] = score
		w.states.Keep(unscored[i], score)
	}
	return err
}

func (w *worker) players() states.Players {
	p := states.Players{Sessions: w.sessions, Heuristics: len(w.pool.Heuristics), Offline: w.pool.Domain.Offline}
	for _, l := range w.links {
		p.Dynamic = append(p.Dynamic, l.Dynamic...)
	}
	if w.canFinish {
		p.Finish = w.links[0].Finish
	} else if g := w.guesser(); g != nil {
		p.Finish = g.Finish
	}
	return p
}

// guesser returns nil if guessing is not possible, or would not pay.
func (w *worker) guesser() *guess.Player {
	// Only the stock heuristics are known to work in states that the model does not reach.
	if slices.ContainsFunc(w.pool.Heuristics, isLocal) {
		return nil
	}
	// A wrong guess wastes moves, and the episode must be replayed from its start. That costs more
	// than round trips do if it is long, or if a move has several numbers, as when boxes are packed.
	const longest = 512
	isLong := func(in *sdk.Instance) bool { return in.Len() > longest }
	if w.table.Every > 1 || w.table.MoveSize > 1 || slices.ContainsFunc(w.table.Instances, isLong) {
		return nil
	}
	observers := slices.DeleteFunc(slices.Clone(w.links), func(l link) bool { return len(l.Dynamic) == 0 })
	if len(observers) != 1 || !observers[0].player.Knows(proto.Op_OP_FOLLOW) {
		return nil
	}
	return &guess.Player{Table: w.table, Sessions: w.sessions, Follower: observers[0].Follower()}
}

// restart returns an episode for each instance, none of which has begun.
func (w *worker) restart() []*play.Episode {
	for len(w.episodes) < len(w.table.Instances) {
		w.episodes = append(w.episodes, new(play.Episode))
	}
	episodes := w.episodes[:len(w.table.Instances)]
	for i, e := range episodes {
		w.table.Start(e, i)
	}
	return episodes
}

// playDynamic has the plugins play episodes to their end, with no help from a cache.
func (w *worker) playDynamic(j job, episodes []*play.Episode) error {
	if w.canFinish && j.nearest != nil {
		return w.referee.explain(episodes, w.links[0].Finish(episodes, j.nearest))
	}
	return w.referee.explain(episodes, play.Play(w.table, episodes, w.selectorOf(j), w.sessions))
}
