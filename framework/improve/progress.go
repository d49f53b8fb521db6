package improve

import (
	"fmt"
	"time"
)

// A status is what other goroutines may know of a worker's search.
type status struct {
	began     time.Time
	steps     int
	objective float64
}

// publishStatus is called after each batch of steps. It costs far less than a batch does.
func (s *search) publishStatus() {
	s.status.Store(&status{began: s.began, steps: s.Steps, objective: s.Scores[s.Objective]})
}

// spent returns how much of its budget the worker's search has spent, or 0 if it makes none.
func (w *worker) spent() float64 {
	switch s := w.status.Load(); {
	case s == nil:
		return 0
	case w.Time > 0:
		return min(1, float64(time.Since(s.began))/float64(w.Time))
	default:
		return float64(s.steps) / float64(w.Budget)
	}
}

// bestSoFar describes the best solution of the worker's search.
func (w *worker) bestSoFar() string {
	s := w.status.Load()
	if s == nil {
		return ""
	}
	return fmt.Sprintf("best %s %.6g", w.Domain.Measures[w.Objective].Name, s.objective)
}
