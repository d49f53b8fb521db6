package improve

import (
	"errors"
	"time"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// start sets r to the best solution that a heuristic of the pool makes. Each is a unit of the task.
func (w *worker) start(r *Result, in *sdk.Instance, task *progress.Task) error {
	bounds, err := w.boundsOf(in)
	if err != nil {
		return err
	}
	if err := w.pool.open(w.Heuristics); err != nil {
		return err
	}
	began := time.Now()
	for i, h := range w.Heuristics {
		solution, err := w.solve(in, h, task)
		if err != nil {
			return err
		}
		if r.Scores == nil || w.beats(solution.Scores, r.Scores) {
			w.begin(r, solution, bounds)
		}
		if r.Curve[0].Seconds = time.Since(began).Seconds(); r.Optimal {
			task.Add(len(w.Heuristics) - i)
			break
		}
		task.Add(1)
	}
	return nil
}

// solve returns a heuristic's solution, and lets the task follow its episode.
func (w *worker) solve(in *sdk.Instance, h host.Binding, task *progress.Task) (evaluate.Solution, error) {
	session, err := w.pool.player(w.pool.domainOf(h), h)
	if err != nil {
		return evaluate.Solution{}, err
	}
	furthest := 0 // The plugin has no position while the referee works.
	defer task.Follow(func() float64 {
		_, step := session.Position()
		furthest = max(furthest, step)
		return float64(furthest) / float64(in.Len())
	})()
	return w.pool.solve(in, h)
}

// adopt sets r to a solution that was made elsewhere.
func (w *worker) adopt(r *Result, start evaluate.Solution, online bool) error {
	bounds, err := w.boundsOf(start.Instance)
	if err != nil {
		return err
	}
	if online && w.Domain.Offline {
		start.Moves = withItems(start.Moves, w.Domain.MoveSize-1)
	}
	solution, err := w.referee(start.Instance, start.Moves)
	if err != nil {
		return errors.Join(errors.New("the solution to start from was refused"), err)
	}
	w.begin(r, solution, bounds)
	return nil
}

func (s *Setup) begin(r *Result, start evaluate.Solution, bounds []float64) {
	*r = Result{
		Solution: start, Bounds: bounds, Optimal: s.meets(start.Scores, bounds),
		Curve: []Point{{Objective: start.Scores[s.Objective]}}, Uses: make([]Use, len(s.Operators)),
	}
}
