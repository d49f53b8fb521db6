package jobshop

import "container/heap"

// A ranking holds the queues of an episode in the order of one rule. It may also hold jobs that
// have moved on, which it drops when they come to the top.
type ranking struct {
	*rule
	queues []byPriority // by machine
	seen   int          // how many of the state's moves it knows
}

// ranking returns the rule's ranking of a state, with every job that waits.
func (r *rule) ranking(s *State) *ranking {
	for _, known := range s.rankings {
		if known.rule == r {
			for ; known.seen < len(s.moved); known.seen++ {
				known.add(s, s.moved[known.seen])
			}
			return known
		}
	}
	fresh := &ranking{rule: r, queues: make([]byPriority, len(s.machines)), seen: len(s.moved)}
	for job := range s.jobs {
		fresh.add(s, job)
	}
	s.rankings = append(s.rankings, fresh)
	return fresh
}

func (r *ranking) add(s *State, job int) {
	if j := &s.jobs[job]; len(j.rest) > 0 {
		heap.Push(&r.queues[j.next.Machine], ranked{r.priority(s, job), job, len(j.rest)})
	}
}

// best chooses as [rule.scan] does. It passes over the jobs that are not ready in time.
func (r *ranking) best(s *State) int {
	machine, now := s.earliest.winner()
	queue, latest := &r.queues[machine], s.latest(machine, now, r.delay)
	var late []ranked
	for {
		switch top := (*queue)[0]; {
		case top.left != len(s.jobs[top.job].rest):
			heap.Pop(queue)
		case s.Ready(top.job) > latest:
			late = append(late, heap.Pop(queue).(ranked))
		default:
			for _, other := range late {
				heap.Push(queue, other)
			}
			return top.job
		}
	}
}

type ranked struct {
	priority  float64
	job, left int // With another number of operations left, the job has moved on.
}

// byPriority is a heap with the highest priority on top, and the lowest job among equals.
type byPriority []ranked

func (h byPriority) Len() int      { return len(h) }
func (h byPriority) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *byPriority) Push(r any)   { *h = append(*h, r.(ranked)) }

func (h byPriority) Less(i, j int) bool {
	return h[i].priority > h[j].priority || h[i].priority == h[j].priority && h[i].job < h[j].job
}

func (h *byPriority) Pop() (r any) {
	last := len(*h) - 1
	r, *h = (*h)[last], (*h)[:last]
	return r
}
