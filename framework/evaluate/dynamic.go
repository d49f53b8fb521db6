package evaluate

import (
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/framework/evaluate/internal/states"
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
	}
	return p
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
