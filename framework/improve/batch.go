package improve

import (
	"math"
	"slices"
	"time"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// longestWait is how long a process works on a batch before it answers with what it has. An
// interruption loses no more work than that.
const longestWait = 50 * time.Millisecond

// batchTime returns [longestWait], or more for an instance so large that the search would
// otherwise spend most of its time on having each batch's best solution refereed.
func (s *search) batchTime() time.Duration {
	return min(max(longestWait, 8*s.refereeTime), time.Second)
}

// processOf returns the process that can make a step, or inHost.
func (s *search) processOf(step proto.Step) int {
	switch step.Operator {
	case proto.RestartOperator:
		return inHost
	case proto.CopyOperator:
		return s.slots.at(step.From).holder()
	}
	return s.Operators[step.Operator].process
}

// applyIn has a process make the first of the steps, and as many of the next as it can.
func (s *search) applyIn(process int, steps []proto.Step) error {
	steps = s.batch(process, steps)
	request, err := s.request(process, steps)
	if err != nil {
		return err
	}
	reply, err := s.exchange(process, request)
	if err != nil {
		return err
	}
	if !answers(reply, steps) || s.auditing && reply.Best == nil && steps[0].Operator != proto.CopyOperator {
		return s.sessions[process].Malformed()
	}
	// The new best is refereed first, so that a refusal leaves the result as it was before the batch.
	var best evaluate.Solution
	if len(reply.Bests) > 0 {
		last := int(reply.Bests[len(reply.Bests)-1])
		made, began := origin{operator: steps[last].Operator, step: s.Steps + applications(steps[:last])}, time.Now()
		if best, err = s.verify(reply.Best, made, map[*proto.Criterion]float64{s.objective: reply.Best.Objective, s.cost: reply.Costs[last]}); err != nil {
			return err
		}
		s.refereeTime = time.Since(began)
		s.slots.at(proto.BestSlot).holders &^= 1 << process
		if !proto.Beats(reply.Best.Objective, reply.Costs[last], s.bestObjective, s.slots.at(proto.BestSlot).cost) {
			reply.Bests = nil // It was only sent for the audit.
		}
	}
	for i, cost := range reply.Costs {
		result := slot{cost: cost, made: origin{operator: steps[i].Operator, step: s.Steps}}
		if steps[i].Operator == proto.CopyOperator {
			result = *s.slots.at(steps[i].From)
		}
		_, isBest := slices.BinarySearch(reply.Bests, uint32(i))
		result.holders = 1 << process
		s.record(steps[i], result, isBest)
	}
	if len(reply.Bests) > 0 {
		s.setBest(best, reply.Best.Objective)
	}
	return nil
}

// batch returns the first steps, as far as the process can make them and no point of the curve is passed.
func (s *search) batch(process int, steps []proto.Step) []proto.Step {
	if s.auditing {
		return steps[:1]
	}
	room := min(s.limit, s.nextPoint) - s.Steps
	for i, step := range steps {
		if room == 0 || step.Operator != proto.CopyOperator && s.processOf(step) != process {
			return steps[:i]
		}
		room -= oneIf(step.Operator != proto.CopyOperator)
	}
	return steps
}

// applications counts the steps that are not copies.
func applications(steps []proto.Step) (n int) {
	for _, step := range steps {
		n += oneIf(step.Operator != proto.CopyOperator)
	}
	return n
}

// request returns the request for some steps, with all that the process lacks for them.
func (s *search) request(process int, steps []proto.Step) (*proto.OperateRequest, error) {
	request := &proto.OperateRequest{
		Steps: s.encoded[:0], Used: uint64(s.Steps), Nanoseconds: int64(s.batchTime()),
		BestObjective: s.bestObjective, BestCost: s.slots.at(proto.BestSlot).cost, Goal: math.Inf(-1),
	}
	if s.auditing {
		request.BestObjective = math.Inf(1) // Every result is then a new best, and so is sent.
	}
	if s.Bounds != nil {
		bound := s.objective.Of(s.Bounds)
		request.Goal = bound + rounding(bound)
	}
	if !s.deadline.IsZero() {
		request.Nanoseconds = int64(min(s.batchTime(), time.Until(s.deadline)))
	}
	if s.informed&(1<<process) == 0 {
		s.informed |= 1 << process
		request.Instance, request.Seed = (*proto.Table)(s.Instance).PlayMessage(), s.seed
	}
	for _, step := range steps {
		read := append(make([]int, 0, 3), step.From)
		if !math.IsInf(step.Slack, 1) {
			read = append(read, step.Into)
		}
		if step.Operator >= 0 {
			if s.Operators[step.Operator].Binding.Class == sdk.ClassCrossover {
				read = append(read, step.Other)
			}
			step.Operator = s.Operators[step.Operator].number
		}
		for _, number := range read {
			if err := s.load(request, process, number); err != nil {
				return nil, err
			}
		}
		request.Steps = proto.AppendStep(request.Steps, step)
	}
	s.encoded = request.Steps
	return request, nil
}

// exchange sends a request to a process, and has heuristics solve what its operators ask for meanwhile.
func (s *search) exchange(process int, request *proto.OperateRequest) (*proto.OperateResponse, error) {
	session := s.sessions[process]
	for {
		reply, err := session.Exchange(request)
		if err != nil {
			s.suspect = session.FailedAt
			return nil, err
		}
		if reply.Solve == nil {
			return reply, nil
		}
		moves, err := s.refill(session, process, reply)
		if err != nil {
			session.Abandon()
			return nil, err
		}
		request = &proto.OperateRequest{Solved: proto.AppendNumbers(nil, moves...)}
	}
}

// refill returns the moves of an operator's heuristic on the instance that the operator has sent.
func (s *search) refill(session *host.Operators, process int, question *proto.OperateResponse) ([]int, error) {
	asking := slices.IndexFunc(s.Operators, func(o Operator) bool { return o.process == process && o.number == int(question.Operator) })
	if asking < 0 || !s.Operators[asking].Binding.Refills {
		return nil, session.Malformed()
	}
	o, part := s.Operators[asking], (*sdk.Instance)(question.Solve.Table())
	if part.Width != s.Instance.Width || len(part.Items) == 0 || len(part.Items)%part.Width != 0 || len(part.Shared) != len(s.Instance.Shared) {
		return nil, o.Binding.Faultf("the instance that it wants solved has no items, or not the form of the whole one")
	}
	part.Name = "part of " + s.Instance.Name
	solution, err := s.pool.solve(part, o.Heuristic)
	return solution.Moves, err
}

// answers reports whether a reply has the form of one to the steps.
func answers(reply *proto.OperateResponse, steps []proto.Step) bool {
	made := len(reply.Costs)
	return made >= 1 && made <= len(steps) && (reply.Best == nil) == (len(reply.Bests) == 0) && slices.IsSorted(reply.Bests) &&
		!slices.ContainsFunc(reply.Costs, func(cost float64) bool { return math.IsNaN(cost) || math.IsInf(cost, 0) }) &&
		!slices.ContainsFunc(reply.Bests, func(i uint32) bool { return int(i) >= made || steps[i].Operator < 0 })
}
