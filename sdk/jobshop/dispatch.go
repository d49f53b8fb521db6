package jobshop

import "github.com/hh/hh/sdk"

// Dispatch returns a dispatching rule: a heuristic that moves the job of [State.Conflict] with
// the highest priority. The lowest job wins a tie. The rule has the parameter "delay".
func Dispatch(name string, priority func(s *State, job int) float64, options ...sdk.Option) sdk.Component {
	return HeuristicWith(name, func(p *sdk.Params) func(*State) int {
		return (&rule{priority, declareDelay(p)}).scan
	}, options...)
}

// DispatchFixed is [Dispatch] for a priority that is never NaN, and stays the same until the job
// moves. It makes the same moves, but is much quicker where thousands of jobs wait for a machine.
func DispatchFixed(name string, priority func(s *State, job int) float64, options ...sdk.Option) sdk.Component {
	return HeuristicWith(name, func(p *sdk.Params) func(*State) int {
		r := &rule{priority, declareDelay(p)}
		return func(s *State) int {
			if machine, _ := s.earliest.winner(); len(s.Queue(machine)) < longQueue {
				return r.scan(s)
			}
			return r.ranking(s).best(s)
		}
	}, options...)
}

// longQueue is the length from which a ranking is quicker than a scan.
const longQueue = 64

func declareDelay(p *sdk.Params) float64 {
	return p.Float("delay", 0, "how long a machine may wait for a job: not at all, or at 1 until another job could have ended", sdk.Between(0, 1))
}

type rule struct {
	priority func(s *State, job int) float64
	delay    float64
}

// scan chooses by the definition.
func (r *rule) scan(s *State) int {
	jobs := s.Conflict(r.delay)
	best := jobs[0]
	if len(jobs) > 1 {
		highest := r.priority(s, best)
		for _, job := range jobs[1:] {
			if value := r.priority(s, job); value > highest {
				best, highest = job, value
			}
		}
	}
	return best
}
