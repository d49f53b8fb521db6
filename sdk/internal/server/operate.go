package server

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

// Solutions is an sdk.Solutions without its type parameter. Two are equal if they stand for the same one.
type Solutions interface {
	New() any
	Load(s any, in *Instance, moves []int)
	Moves(s any, dst []int) []int
	Copy(s, from any)
	Score(s any, scores []float64)
}

// An Operator is one as a session calls it.
type Operator struct {
	Solutions Solutions
	Apply     func(s any, a *Application)
}

// An Application has the fields of an sdk.Application.
type Application struct {
	Rand     *rand.Rand
	Strength float64
	Other    any
	Solve    func(*Instance) []int
}

// A slot holds a solution with its cost.
type slot struct {
	solution any
	cost     float64
}

// An operation is a session with operators. It keeps the solutions of one instance.
type operation struct {
	host      stream[proto.PlayResponse, proto.PlayRequest]
	progress  *proto.Progress
	open      *proto.OperateOpen
	operators []*Operator
	declared  []spec.Spec // by operator
	solutions Solutions

	instance *Instance
	seed     uint64
	slots    [1 + proto.MaxSlots]slot // the best one first
	// made is where a step builds its result. If that is kept, it changes places with the slot's.
	made any

	application Application
	source      rand.PCG
	// These buffers are kept so that a long session allocates little.
	steps         []proto.Step
	moves         []int
	scores, costs []float64
}

// operating serves a Play session whose first request has shown it to be with operators.
func (s *service) operating(host stream[proto.PlayResponse, proto.PlayRequest], request *proto.OperateRequest) error {
	o := &operation{host: host, progress: s.progress}
	o.application = Application{Rand: rand.New(&o.source), Solve: o.solve}
	for {
		reply := new(proto.OperateResponse)
		if fault := s.guard(func() error { return o.handle(s, request, reply) }); fault != nil {
			return host.Send(&proto.PlayResponse{Fault: fault})
		}
		if err := host.Send(&proto.PlayResponse{Operate: reply}); err != nil {
			return err
		}
		next, err := host.Recv()
		if err != nil {
			return endOfSession(err)
		}
		request = next.Operate
	}
}

func (o *operation) handle(s *service, request *proto.OperateRequest, reply *proto.OperateResponse) error {
	if request.Open != nil {
		if err := o.build(s, request.Open); err != nil {
			return err
		}
	}
	if request.Instance != nil {
		o.instance, o.seed, o.made = request.Instance.Table(), request.Seed, o.solutions.New()
		clear(o.slots[:])
	}
	for _, load := range request.Loads {
		into := o.slot(int(load.Slot))
		o.moves, _ = proto.DecodeNumbers(o.moves[:0], load.Moves)
		o.solutions.Load(into.solution, o.instance, o.moves)
		into.cost = load.Cost
	}
	if err := o.run(request, reply); err != nil {
		return err
	}
	for _, number := range request.Fetch {
		reply.Fetched = append(reply.Fetched, o.encode(int(number)))
	}
	return nil
}

func (o *operation) build(s *service, open *proto.OperateOpen) error {
	o.open, o.scores = open, make([]float64, open.Measures)
	for i, binding := range open.Operators {
		o.progress.Component = int64(i)
		declared, built, err := s.open(spec.KindOperator, open.Domain, binding)
		if err != nil {
			return err
		}
		if i > 0 && built.Operator.Solutions != o.solutions {
			return fmt.Errorf("the operators for %s must all come from one Solutions", open.Domain)
		}
		o.solutions, o.operators, o.declared = built.Operator.Solutions, append(o.operators, built.Operator), append(o.declared, declared)
	}
	o.progress.Component = -1
	return nil
}

func (o *operation) slot(number int) *slot {
	s := &o.slots[number-proto.BestSlot]
	if s.solution == nil {
		s.solution = o.solutions.New()
	}
	return s
}

func (o *operation) encode(number int) *proto.Solution {
	s := o.slot(number)
	o.moves = o.solutions.Moves(s.solution, o.moves[:0])
	return &proto.Solution{Slot: int32(number), Cost: s.cost, Moves: proto.AppendNumbers(make([]byte, 0, 3*len(o.moves)), o.moves...)}
}

// run makes the steps of a request, until the goal is reached or its time is up.
func (o *operation) run(request *proto.OperateRequest, reply *proto.OperateResponse) error {
	o.steps, _ = proto.DecodeSteps(o.steps[:0], request.Steps)
	began, used, bestObjective, bestCost := time.Now(), request.Used, request.BestObjective, request.BestCost
	o.costs = o.costs[:0]
	for i, step := range o.steps {
		from, into := o.slot(step.From), o.slot(step.Into)
		o.solutions.Copy(o.made, from.solution)
		cost, isBest := from.cost, false
		if step.Operator != proto.CopyOperator {
			objective, err := o.apply(step, used)
			if err != nil {
				return err
			}
			cost, used = o.open.Cost.Of(o.scores), used+1
			if isBest = proto.Beats(objective, cost, bestObjective, bestCost); isBest {
				best := o.slot(proto.BestSlot)
				o.solutions.Copy(best.solution, o.made)
				best.cost, bestObjective, bestCost, reply.Bests = cost, objective, cost, append(reply.Bests, uint32(i))
			}
		}
		if o.costs = append(o.costs, cost); step.Keeps(cost, into.cost) {
			into.solution, into.cost, o.made = o.made, cost, into.solution
		}
		if isBest && bestObjective <= request.Goal || i+1 < len(o.steps) && time.Since(began) >= time.Duration(request.Nanoseconds) {
			break
		}
	}
	if reply.Costs = o.costs; len(reply.Bests) > 0 {
		o.progress.Component = int64(o.steps[reply.Bests[len(reply.Bests)-1]].Operator)
		reply.Best = o.encode(proto.BestSlot)
		reply.Best.Objective = bestObjective
	}
	return nil
}

// apply changes o.made, and leaves its measures in o.scores.
func (o *operation) apply(step proto.Step, used uint64) (objective float64, err error) {
	o.progress.Component, o.progress.Step = int64(step.Operator), int64(used)
	o.source.Seed(mix(o.seed), mix(used))
	o.application.Strength, o.application.Other = step.Strength, nil
	if o.declared[step.Operator].Class == spec.ClassCrossover {
		o.application.Other = o.slot(step.Other).solution
	}
	o.operators[step.Operator].Apply(o.made, &o.application)
	o.solutions.Score(o.made, o.scores)
	for _, score := range o.scores {
		if math.IsNaN(score) || math.IsInf(score, 0) {
			return 0, fmt.Errorf("a measure of its solution is %v", score)
		}
	}
	return o.open.Objective.Of(o.scores), nil
}

// solve asks the host, in the middle of a step, for the moves of the operator's heuristic.
func (o *operation) solve(in *Instance) []int {
	operator := o.progress.Component
	if !o.declared[operator].Refills {
		panic(abort{errors.New("it calls Solve, so it must have the option sdk.Refills")})
	}
	if o.host.Send(&proto.PlayResponse{Operate: &proto.OperateResponse{Solve: in.PlayMessage(), Operator: uint32(operator)}}) != nil {
		panic(errHostLeft)
	}
	answer, err := o.host.Recv()
	if err != nil {
		panic(errHostLeft)
	}
	o.moves, _ = proto.DecodeNumbers(o.moves[:0], answer.Operate.GetSolved())
	return o.moves
}
