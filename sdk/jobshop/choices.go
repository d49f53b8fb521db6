package jobshop

import "github.com/hh/hh/sdk"

// Formula returns the heuristic "formula". Its choices are the jobs of [State.Conflict].
//
// Times are divided by the mean time of an operation, and sums of times by the greatest such
// sum. So a formula means the same in a shop of any size, and in any unit of time.
func Formula() sdk.Component {
	return sdk.FormulaHeuristic(problem, func(p *sdk.Params) sdk.Choices[State, int] {
		delay := declareDelay(p)
		return sdk.Choices[State, int]{
			List:    func(s *State, dst []int) []int { return s.appendConflict(dst, delay) },
			Encode:  encode,
			Columns: columns(),
			Score:   "work",
		}
	})
}

func columns() []sdk.Column[State, int] {
	const count, summary, full = sdk.LookaheadCount, sdk.LookaheadSummary, sdk.LookaheadFull
	return []sdk.Column[State, int]{
		{Name: "time", Lookahead: summary, Values: sdk.Each(time), Help: "the operation's time, over the mean time"},
		{Name: "delay", Lookahead: summary, Values: sdk.Each(delay), Help: "how long the machine would wait for the job, over the mean time"},
		{Name: "waited", Lookahead: summary, Values: sdk.Each(waited), Help: "how long the job has waited for the machine, over the mean time"},
		{Name: "work", Lookahead: summary, Values: work, Help: "the job's work left, over the most that any job or machine has"},
		{Name: "ops", Lookahead: count, Values: sdk.Each(ops), Help: "the job's operations left, over the most that any job began with"},
		{Name: "load", Lookahead: summary, Shared: load, Help: "the machine's work left, over the most that any job or machine has"},
		{Name: "next_time", Lookahead: full, Values: ofNext(nextTime), Help: "the time of the job's following operation, over the mean time"},
		{Name: "next_load", Lookahead: full, Values: ofNext(nextLoad), Help: "the work left on that operation's machine, over the most that any machine has"},
		{Name: "next_wait", Lookahead: full, Values: ofNext(nextWait), Help: "how long the job would wait behind the queue of that machine, over the mean time"},
		{Name: "demand", Lookahead: full, Values: demand, Help: "high if the job goes on to machines that have much work left and a short queue"},
		{Name: "approach", Lookahead: full, Values: approach, Help: "high if the job can soon reach the machines that have the most work left"},
	}
}

func time(s *State, job int) float64 { return float64(s.jobs[job].next.Time) * s.perTime }

func delay(s *State, job int) float64 { return float64(max(s.jobs[job].ready-s.now, 0)) * s.perTime }

func waited(s *State, job int) float64 { return float64(max(s.now-s.jobs[job].ready, 0)) * s.perTime }

func ops(s *State, job int) float64 { return float64(len(s.jobs[job].rest)) / float64(s.mostOps) }

// horizon is a lower bound on the time that the rest of the schedule takes. Against it, a job's
// work is great in a square shop, and small where the machines set the makespan.
func horizon(s *State) float64 { return float64(s.mostWork(max(s.mostLoad(), 1))) }

func work(s *State, jobs []int, values []float64) {
	whole := horizon(s)
	for i, job := range jobs {
		values[i] = float64(s.jobs[job].work) / whole
	}
}

func load(s *State) float64 { return float64(s.machines[s.first].load) / horizon(s) }

// ofNext returns the column of an attribute of the following operation. It is 0 if there is none.
func ofNext(value func(s *State, j *jobState, next Operation) float64) func(*State, []int, []float64) {
	return func(s *State, jobs []int, values []float64) {
		for i, job := range jobs {
			values[i] = 0
			if j := &s.jobs[job]; len(j.rest) > 1 {
				values[i] = value(s, j, j.rest[1])
			}
		}
	}
}

func nextTime(s *State, _ *jobState, next Operation) float64 { return float64(next.Time) * s.perTime }

func nextLoad(s *State, _ *jobState, next Operation) float64 {
	return float64(s.machines[next.Machine].load) / float64(max(s.mostLoad(), 1))
}

func nextWait(s *State, j *jobState, next Operation) float64 {
	return float64(max(s.machines[next.Machine].backlog(s.now)-j.leaves(s.now), 0)) * s.perTime
}

// backlog returns how long after now the machine has work, if no other job comes.
func (m *machineState) backlog(now int) int { return max(m.free-now, 0) + m.queued }

// leaves returns how long after now the job's next operation would end.
func (j *jobState) leaves(now int) int { return max(j.ready-now, 0) + j.next.Time }

// ahead returns the few operations that follow the next one. Later ones are too far off to matter.
func (j *jobState) ahead() []Operation { return j.rest[1:min(len(j.rest), 7)] }

// demand sums load²/(1 + backlog) over the machines ahead. Each counts 0.6 times as much as the one before.
func demand(s *State, jobs []int, values []float64) {
	perLoad := 1 / float64(max(s.mostLoad(), 1))
	for i, job := range jobs {
		sum, weight := 0.0, 1.0
		for _, op := range s.jobs[job].ahead() {
			m := &s.machines[op.Machine]
			load := float64(m.load) * perLoad
			sum += weight * load * load / (1 + float64(float64(m.backlog(s.now))*s.perTime))
			weight *= 0.6
		}
		values[i] = sum
	}
}

// approach sums load⁴/(1 + the least time to get there) over the machines ahead.
func approach(s *State, jobs []int, values []float64) {
	perLoad := 1 / float64(max(s.mostLoad(), 1))
	for i, job := range jobs {
		j := &s.jobs[job]
		sum, arrival := 0.0, j.leaves(s.now)
		for _, op := range j.ahead() {
			load := float64(s.machines[op.Machine].load) * perLoad
			sum += (load * load) * (load * load) / (1 + float64(float64(arrival)*s.perTime))
			arrival += op.Time
		}
		values[i] = sum
	}
}
