package plain

import (
	"math"

	"github.com/hh/hh/sdk"
)

// A Shop is a job shop. The two loops that schedule it are written as a researcher would write
// them for speed: each has its one rule built in, and keeps a queue for each machine.
type Shop struct {
	jobs     [][]operation
	machines int
}

type operation struct{ machine, time int }

// NewShop reads an instance of jobshop, whose operations must be in order.
func NewShop(in *sdk.Instance) Shop {
	shop := Shop{jobs: make([][]operation, in.Shared[0]), machines: in.Shared[1]}
	for i := range in.Len() {
		row := in.Item(i)
		shop.jobs[row[0]] = append(shop.jobs[row[0]], operation{machine: row[2], time: row[3]})
	}
	return shop
}

// MWKR returns the makespan of the non-delay schedule that prefers the most work remaining.
func (shop Shop) MWKR() int {
	s := shop.begin()
	for range s.operations {
		machine, now := s.first()
		best, most := -1, -1
		for _, job := range s.queue[machine] {
			if work := s.work[job]; s.ready[job] <= now && (work > most || work == most && job < best) {
				best, most = job, work
			}
		}
		s.move(best)
	}
	return s.makespan
}

// EvolvedScore is the formula that [Shop.Evolved] computes.
const EvolvedScore = "0.2*approach + 0.52*demand - 0.24*time + 0.95*work - delay*load"

// Evolved returns the makespan that [EvolvedScore] gives with a delay of 1.
func (shop Shop) Evolved() int {
	s := shop.begin()
	perTime := float64(s.operations) / float64(max(s.total, 1))
	var rivals []int
	for range s.operations {
		machine, now := s.first()
		end := math.MaxInt
		for _, job := range s.queue[machine] {
			end = min(end, max(now, s.ready[job])+s.rest[job][0].time)
		}
		rivals = rivals[:0]
		for _, job := range s.queue[machine] {
			if s.ready[job] <= now || s.ready[job] < end {
				rivals = append(rivals, job)
			}
		}
		best := rivals[0]
		if len(rivals) > 1 {
			mostLoad := max(s.mostLoad.of(s.load), 1)
			perLoad, horizon := 1/float64(mostLoad), float64(max(s.mostWork.of(s.work), mostLoad))
			load, highest := float64(s.load[machine])/horizon, math.Inf(-1)
			for _, job := range rivals {
				rest, wait := s.rest[job], max(s.ready[job]-now, 0)
				demand, approach, weight, arrival := 0.0, 0.0, 1.0, wait+rest[0].time
				for _, op := range rest[1:min(len(rest), 7)] {
					l, backlog := float64(s.load[op.machine])*perLoad, max(s.free[op.machine]-now, 0)+s.queued[op.machine]
					demand += weight * l * l / (1 + float64(float64(backlog)*perTime))
					approach += (l * l) * (l * l) / (1 + float64(float64(arrival)*perTime))
					weight, arrival = weight*0.6, arrival+op.time
				}
				time, work, delay := float64(rest[0].time)*perTime, float64(s.work[job])/horizon, float64(wait)*perTime
				score := float64(0.2*approach) + float64(0.52*demand) - float64(0.24*time) + float64(0.95*work) - float64(delay*load)
				if score > highest || score == highest && job < best {
					best, highest = job, score
				}
			}
		}
		s.move(best)
	}
	return s.makespan
}

type schedule struct {
	operations, total, makespan int
	mostWork, mostLoad          greatest

	// By job: the operations that are left, when it is ready for the first of them, and their time.
	rest        [][]operation
	ready, work []int
	// By machine: the jobs that need it next, and the time of their operations.
	queue  [][]int
	queued []int
	// By machine: when it is free, when it can start a job of its queue, and its work left.
	free, start, load []int
}

// greatest remembers where the greatest of some values is. They only fall, so it has to search
// again only when that one has.
type greatest struct{ index, value int }

func (g *greatest) of(values []int) int {
	if values[g.index] != g.value {
		g.value = -1
		for i, value := range values {
			if value > g.value {
				g.index, g.value = i, value
			}
		}
	}
	return g.value
}

func (shop Shop) begin() *schedule {
	n, m := len(shop.jobs), shop.machines
	s := &schedule{
		mostWork: greatest{value: -1}, mostLoad: greatest{value: -1},
		rest: make([][]operation, n), ready: make([]int, n), work: make([]int, n),
		queue: make([][]int, m), queued: make([]int, m), free: make([]int, m), start: make([]int, m), load: make([]int, m),
	}
	for machine := range m {
		s.queue[machine], s.start[machine] = make([]int, 0, n), math.MaxInt
	}
	for job, route := range shop.jobs {
		for _, op := range route {
			s.work[job] += op.time
			s.load[op.machine] += op.time
		}
		s.rest[job], s.operations, s.total = route, s.operations+len(route), s.total+s.work[job]
		s.arrive(job)
	}
	return s
}

// first returns the machine that can start first, and when.
func (s *schedule) first() (machine, now int) {
	now = math.MaxInt
	for m, start := range s.start {
		if start < now {
			machine, now = m, start
		}
	}
	return machine, now
}

func (s *schedule) move(job int) {
	op := s.rest[job][0]
	m := op.machine
	end := max(s.ready[job], s.free[m]) + op.time
	s.rest[job], s.ready[job], s.free[m], s.makespan = s.rest[job][1:], end, end, max(s.makespan, end)
	s.work[job] -= op.time
	s.load[m] -= op.time
	s.queued[m] -= op.time
	others, ready := s.queue[m][:0], math.MaxInt
	for _, other := range s.queue[m] {
		if other != job {
			others, ready = append(others, other), min(ready, s.ready[other])
		}
	}
	s.queue[m], s.start[m] = others, max(ready, end)
	s.arrive(job)
}

// arrive puts a job into the queue of its next machine, if it has one.
func (s *schedule) arrive(job int) {
	if len(s.rest[job]) == 0 {
		return
	}
	op := s.rest[job][0]
	m := op.machine
	s.queue[m], s.start[m] = append(s.queue[m], job), min(s.start[m], max(s.ready[job], s.free[m]))
	s.queued[m] += op.time
}
