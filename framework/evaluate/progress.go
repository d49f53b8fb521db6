package evaluate

import (
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/internal/progress"
)

// track begins a task that takes the active workers about so many steps. The caller must End it.
func (e *Evaluator) track(what string, steps int) *progress.Task {
	task := progress.Count(e.ctx, what, 1, "")
	if task == nil {
		return nil
	}
	workers := e.active
	count := func() (n int) {
		for _, w := range workers {
			n += w.meter.Steps()
		}
		return n
	}
	before := count()
	task.Follow(func() float64 { return float64(count()-before) / float64(steps) })
	task.Note(func() string {
		if steps > 0 && count()-before >= steps {
			return "checking"
		}
		return ""
	})
	return task
}

// rows returns the number of steps in all the instances.
func (e *Evaluator) rows() (n int) {
	for _, w := range e.active {
		n += w.table.Rows()
	}
	return n
}

// surveyedRows returns the number of steps at which static features are computed, once for each process that has some.
func (e *Evaluator) surveyedRows() (n int) {
	rows := e.rows()
	if e.pool.Decide == config.DecideOnce {
		rows = len(e.places)
	}
	for _, s := range e.pool.shares() {
		if len(s.Static) > 0 {
			n += rows
		}
	}
	return n
}
