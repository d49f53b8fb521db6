package evaluate

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
)

// A Rollout is an episode that begins with the first Step moves of an instance's latest
// solution, and that one heuristic then finishes alone.
type Rollout struct {
	Instance, Step, Heuristic int
}

// RollOut plays and referees rollouts of the solutions of the latest call of
// [Evaluator.Apply]. For each it returns all the domain's measures.
func (e *Evaluator) RollOut(rollouts []Rollout) ([][]float64, error) {
	// A batch is large enough to share round trips, and small enough to bound the memory.
	const stepsPerBatch = 1 << 17
	steps := 0
	for _, r := range rollouts {
		p := e.places[r.Instance]
		steps += p.worker.solved[p.number].Length - r.Step
	}
	defer e.track("finishing episodes", steps).End()
	scores := make([][]float64, len(rollouts))
	return scores, e.inParallel(func(w *worker) error {
		var own []int
		longest := 1
		for i, r := range rollouts {
			if p := e.places[r.Instance]; p.worker == w {
				own, longest = append(own, i), max(longest, w.solved[p.number].Length)
			}
		}
		for batch := range slices.Chunk(own, max(1, stepsPerBatch/longest)) {
			episodes := make([]*play.Episode, len(batch))
			for i, r := range pick(rollouts, batch) {
				episodes[i] = w.startRollout(w.solved[e.places[r.Instance].number], r)
			}
			if err := w.playScheduled(episodes); err != nil {
				return err
			}
			solutions, err := w.referee.solutions(episodes)
			if err != nil {
				return err
			}
			for i, s := range solutions {
				scores[batch[i]] = s.Scores
			}
		}
		return nil
	})
}

// startRollout returns an episode with the first moves of a solved one, and the rest scheduled.
func (w *worker) startRollout(solved *play.Episode, r Rollout) *play.Episode {
	episode := w.table.Start(new(play.Episode), solved.Instance)
	episode.Schedule = make([]byte, episode.Length)
	play.Fill(episode.Schedule, byte(r.Heuristic))
	episode.Add(solved.FirstMoves(r.Step), r.Step)
	return episode
}
