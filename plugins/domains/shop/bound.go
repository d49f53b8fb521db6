package shop

import (
	"cmp"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/jobshop"
)

// bounds returns the measures of a schedule that meets the lower bound. The limits of an instance
// keep a makespan below 2^50, so no other schedule is rounded to the same values.
func bounds(in *sdk.Instance) ([]float64, error) { return []float64{1, float64(in.Bound)}, nil }

// A task is an operation as its machine sees it. Its head and its tail are the work that its
// job has before it and after it.
type task struct{ head, time, tail int }

// lowerBound returns the one-machine bound: the greatest makespan that any one machine forces,
// if it may interrupt operations and the others can do any number at once (Carlier, 1982).
func lowerBound(jobs [][]jobshop.Operation, machines int) (bound int) {
	tasks := make([][]task, machines)
	for _, job := range jobs {
		head, tail := 0, totalTime(job)
		for _, op := range job {
			tail -= op.Time
			tasks[op.Machine] = append(tasks[op.Machine], task{head, op.Time, tail})
			head += op.Time
		}
	}
	for _, ofMachine := range tasks {
		bound = max(bound, jackson(ofMachine))
	}
	return bound
}

// jackson returns the makespan of Jackson's preemptive schedule, in which the machine always
// works on the task with the longest tail among those whose head has passed.
func jackson(tasks []task) (makespan int) {
	slices.SortFunc(tasks, func(a, b task) int { return cmp.Compare(a.head, b.head) })
	ready := make(byTail, 0, len(tasks))
	for now := 0; len(tasks) > 0 || len(ready) > 0; {
		if len(ready) == 0 || len(tasks) > 0 && tasks[0].head < now+ready[0].time {
			if len(ready) > 0 {
				ready[0].time -= tasks[0].head - now
			}
			now = tasks[0].head
			ready, tasks = ready.push(tasks[0]), tasks[1:]
			continue
		}
		now += ready[0].time
		makespan, ready = max(makespan, now+ready[0].tail), ready.pop()
	}
	return makespan
}

// byTail is a heap with the longest tail on top. Package heap would allocate for each task.
type byTail []task

func (h byTail) push(t task) byTail {
	h = append(h, t)
	for i := len(h) - 1; i > 0 && h[i].tail > h[(i-1)/2].tail; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	return h
}

// pop removes the top.
func (h byTail) pop() byTail {
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].tail > h[child].tail {
			child++
		}
		if h[i].tail >= h[child].tail {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return h
}

func totalTime(job []jobshop.Operation) (total int) {
	for _, op := range job {
		total += op.Time
	}
	return total
}
