package jobshop

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/sdk"
)

// State is a schedule being built. It is valid only during the call that receives it, and
// the slices that its methods return must not be changed.
type State struct {
	episode  *sdk.Episode
	instance *sdk.Instance
	routes   [][]Operation // the operations of each job
	perTime  float64       // 1 over the mean time of an operation
	mostOps  int           // in one job

	jobs     []jobState
	machines []machineState
	// earliest holds the earliest time at which each machine can start a job of its queue.
	earliest tournament
	// longest and busiest hold the work that each job and each machine has left, negated.
	// Work only falls, so an entry is brought up to date only when it wins.
	longest, busiest tournament

	// A rule of [DispatchFixed] that has met a long queue has a ranking. From then on, moved
	// holds the job of each move.
	rankings []*ranking
	moved    []int

	conflict []int // the memory of [State.Conflict]
	// first is the machine of the latest conflict, and now is when it can start.
	first, now int
}

type jobState struct {
	next       Operation // rest[0], which is read most often
	rest       []Operation
	ready      int
	done, work int
}

type machineState struct {
	queue              []int // in ascending order
	free, load, queued int
}

const never = math.MaxInt

// Jobs returns the number of jobs.
func (s *State) Jobs() int { return len(s.jobs) }

// Machines returns one more than the highest machine.
func (s *State) Machines() int { return len(s.machines) }

// Step returns how many operations are scheduled.
func (s *State) Step() int { return s.episode.Step() }

// Rand returns the only source of chance that a heuristic or a feature may use.
func (s *State) Rand() *rand.Rand { return s.episode.Rand() }

// Next returns a job's first operation that is not scheduled. It panics if there is none.
func (s *State) Next(job int) Operation { return s.jobs[job].rest[0] }

// Start returns when a job's next operation would start if the job moved now.
func (s *State) Start(job int) int { return max(s.Ready(job), s.Free(s.Next(job).Machine)) }

// Ready returns when the scheduled operations of a job end.
func (s *State) Ready(job int) int { return s.jobs[job].ready }

// Done returns the total time of the scheduled operations of a job.
func (s *State) Done(job int) int { return s.jobs[job].done }

// Free returns when the scheduled operations of a machine end.
func (s *State) Free(machine int) int { return s.machines[machine].free }

// Queue returns the jobs whose next operation needs a machine, in ascending order. Each
// unfinished job is in one queue.
func (s *State) Queue(machine int) []int { return s.machines[machine].queue }

// Conflict returns the jobs that compete for the machine which can start first, in ascending
// order. The lowest machine wins a tie. The slice is valid until the next call.
//
// With a delay of 0 they are the jobs that can start first, and any choice among them gives a
// non-delay schedule. With a delay of 1 they are all that can start before any of them could end.
// A delay in between admits that share of the wait (Bierwirth and Mattfeld, 1999).
func (s *State) Conflict(delay float64) []int {
	s.conflict = s.appendConflict(s.conflict[:0], delay)
	return s.conflict
}

// Operations returns how many operations the instance has. It needs [sdk.LookaheadCount].
func (s *State) Operations() int {
	s.episode.Require(sdk.LookaheadCount)
	return s.instance.Len()
}

// Left returns how many operations of a job are not scheduled. It needs [sdk.LookaheadCount].
func (s *State) Left(job int) int {
	s.episode.Require(sdk.LookaheadCount)
	return len(s.jobs[job].rest)
}

// Work returns the total time of a job's operations that are not scheduled. It needs [sdk.LookaheadSummary].
func (s *State) Work(job int) int {
	s.episode.Require(sdk.LookaheadSummary)
	return s.jobs[job].work
}

// Load returns the total time of a machine's operations that are not scheduled. It needs [sdk.LookaheadSummary].
func (s *State) Load(machine int) int {
	s.episode.Require(sdk.LookaheadSummary)
	return s.machines[machine].load
}

// Most returns the greatest [State.Work] and the greatest [State.Load]. It needs [sdk.LookaheadSummary].
func (s *State) Most() (work, load int) {
	s.episode.Require(sdk.LookaheadSummary)
	return s.mostWork(0), s.mostLoad()
}

// Rest returns a job's operations that are not scheduled. It needs [sdk.LookaheadFull].
func (s *State) Rest(job int) []Operation {
	s.episode.Require(sdk.LookaheadFull)
	return s.jobs[job].rest
}

func (s *State) appendConflict(dst []int, delay float64) []int {
	s.first, s.now = s.earliest.winner()
	queue, latest := s.machines[s.first].queue, s.latest(s.first, s.now, delay)
	n := len(dst)
	dst = slices.Grow(dst, len(queue))[:n+len(queue)]
	for _, job := range queue {
		// Writing every job, and keeping only some, needs no branch that could be mispredicted.
		if dst[n] = job; s.jobs[job].ready <= latest {
			n++
		}
	}
	return dst[:n]
}

// latest returns by when a job must be ready to compete for a machine that can start now.
func (s *State) latest(machine, now int, delay float64) int {
	queue := s.machines[machine].queue
	if !(delay > 0) || len(queue) == 1 {
		return now
	}
	end := never
	for _, job := range queue {
		end = min(end, max(now, s.jobs[job].ready)+s.jobs[job].next.Time)
	}
	return max(now, min(end-1, now+int(min(delay, 1)*float64(end-now))))
}

// mostWork returns floor if no job has more. A high floor saves the search.
func (s *State) mostWork(floor int) int {
	return s.longest.greatest(floor, func(job int) int { return s.jobs[job].work })
}

func (s *State) mostLoad() int {
	return s.busiest.greatest(0, func(machine int) int { return s.machines[machine].load })
}

func (s *State) reset(e *sdk.Episode) {
	// Training plays one instance over and over, so its routes are worth keeping.
	if in := e.Instance(); in != s.instance {
		s.instance, s.routes = in, Jobs(in)
		s.jobs, s.machines = make([]jobState, len(s.routes)), make([]machineState, Machines(in))
	}
	s.episode, s.mostOps, s.rankings, s.moved = e, 0, nil, s.moved[:0]
	s.earliest.reset(len(s.machines), never)
	s.longest.reset(len(s.jobs), -never)
	s.busiest.reset(len(s.machines), -never)
	for i := range s.machines {
		s.machines[i] = machineState{queue: s.machines[i].queue[:0]}
	}
	total := 0
	for job, route := range s.routes {
		work := 0
		for _, op := range route {
			work += op.Time
			s.machines[op.Machine].load += op.Time
		}
		s.jobs[job] = jobState{rest: route, work: work}
		s.enqueue(job)
		total, s.mostOps = total+work, max(s.mostOps, len(route))
	}
	s.perTime = float64(s.instance.Len()) / float64(max(total, 1))
}

func (s *State) apply(move []int) error {
	job := move[0]
	if uint(job) >= uint(len(s.jobs)) {
		return fmt.Errorf("there is no job %d among the %d", job, len(s.jobs))
	}
	j := &s.jobs[job]
	if len(j.rest) == 0 {
		return fmt.Errorf("job %d has no operation left", job)
	}
	op := j.next
	m := &s.machines[op.Machine]
	end := max(j.ready, m.free) + op.Time
	j.rest, j.ready, j.done, j.work = j.rest[1:], end, j.done+op.Time, j.work-op.Time
	m.free, m.load = end, m.load-op.Time
	if s.rankings != nil {
		s.moved = append(s.moved, job)
	}
	s.dequeue(job)
	s.enqueue(job)
	return nil
}

// dequeue takes a job out of the queue of the machine that it has just had.
func (s *State) dequeue(job int) {
	op := s.jobs[job].next
	m := &s.machines[op.Machine]
	i := m.place(job)
	m.queue, m.queued = append(m.queue[:i], m.queue[i+1:]...), m.queued-op.Time
	ready := never
	for _, other := range m.queue {
		if ready = min(ready, s.jobs[other].ready); ready <= m.free {
			break
		}
	}
	s.earliest.set(op.Machine, max(ready, m.free))
}

// enqueue puts a job into the queue of its next machine, if it has one.
func (s *State) enqueue(job int) {
	j := &s.jobs[job]
	if len(j.rest) == 0 {
		return
	}
	j.next = j.rest[0]
	m := &s.machines[j.next.Machine]
	i := m.place(job)
	m.queue, m.queued = append(m.queue, job), m.queued+j.next.Time
	copy(m.queue[i+1:], m.queue[i:])
	m.queue[i] = job
	s.earliest.set(j.next.Machine, min(s.earliest.value(j.next.Machine), max(j.ready, m.free)))
}

// place returns how many jobs of the queue are lower than job. It is a binary search without
// the branch that the processor would mispredict half of the time.
func (m *machineState) place(job int) int {
	first := 0
	for n := len(m.queue); n > 0; n /= 2 {
		isLower := (m.queue[first+n/2] - job) >> 63 // All its bits are set if it is.
		first += (n - n/2) & isLower
	}
	return first
}
