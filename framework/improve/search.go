package improve

import (
	"errors"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk/proto"
)

// A search answers the questions of the strategy for one instance, and keeps the result up to date.
type search struct {
	*worker
	*Result
	seed uint64

	limit           int       // the budget of steps
	began, deadline time.Time // The deadline is zero if there is none.
	nextPoint       int       // the step at which the curve gets its next point

	slots         slots
	bestObjective float64 // as its operator claims it
	// auditing has the referee see the result of every step.
	auditing bool
	// suspect is the step at which an operator has failed, or -1.
	suspect int

	// refereeTime is how long the last best solution took to check.
	refereeTime time.Duration

	// informed has a bit for each process that has been sent the instance.
	informed uint64

	// These buffers are used again for each question.
	reply   proto.StrategyRequest
	encoded []byte
}

// improve searches from the solution in r, and leaves the best one there.
func (w *worker) improve(r *Result) error {
	if err := w.open(); err != nil {
		return err
	}
	start := *r
	start.Curve, start.Uses = slices.Clone(r.Curve), slices.Clone(r.Uses)
	s := w.newSearch(r)
	s.publishStatus()
	defer w.status.Store(nil)
	err := s.run()
	if s.Curve[len(s.Curve)-1].Steps < s.Steps {
		s.addPoint()
	}
	fault, isFault := errors.AsType[*host.Fault](err)
	if isFault && fault.Instance == "" {
		fault.Instance = r.Instance.Name
	}
	if isFault && s.suspect >= 0 {
		return s.findCulprit(start, fault)
	}
	return err
}

func (w *worker) newSearch(r *Result) *search {
	s := &search{worker: w, Result: r, limit: w.Budget, nextPoint: 1, suspect: -1}
	hash := fnv.New64a()
	hash.Write(proto.AppendNumbers(nil, slices.Concat([]int{w.Seed}, r.Instance.Shared, r.Instance.Items)...))
	s.seed, s.bestObjective = hash.Sum64(), w.objective.Of(r.Scores)
	s.slots.fill(slot{moves: r.Moves, cost: w.cost.Of(r.Scores)})
	s.began = time.Now().Add(-time.Duration(r.Curve[0].Seconds * float64(time.Second)))
	if w.Time > 0 {
		s.deadline = s.began.Add(w.Time)
	}
	return s
}

func (s *search) run() error {
	if err := s.open(); err != nil {
		return err
	}
	open := &proto.StrategyOpen{Seed: s.seed, Bound: math.Inf(-1)}
	if s.Bounds != nil {
		open.Bound = s.cost.Of(s.Bounds)
	}
	for _, o := range s.Operators {
		open.Operators = append(open.Operators, &proto.Spec{Name: o.Label, Class: string(o.Binding.Class)})
	}
	var steps []proto.Step
	s.reply.Open = open
	for idle := 0; ; idle++ {
		s.reply.Best, s.reply.Done = s.slots.at(proto.BestSlot).cost, s.isOver()
		question, err := s.strategy.Exchange(&s.reply)
		if question == nil {
			return err
		}
		if steps, err = s.check(question, steps[:0], idle); err != nil {
			return err
		}
		before := s.Steps
		if err := s.answer(steps, question.Compare); err != nil {
			return err
		}
		if s.Steps > before {
			idle = 0
		}
	}
}

// check appends the steps of a question to dst, if they are well-formed. Idle counts the questions since the last step.
func (s *search) check(question *proto.StrategyResponse, dst []proto.Step, idle int) ([]proto.Step, error) {
	steps, ok := proto.DecodeSteps(dst, question.Steps)
	switch compare := question.Compare; {
	case !ok || len(compare) != 0 && (len(compare) != 2 || !proto.IsSlot(int(compare[0])) || !proto.IsSlot(int(compare[1]))):
		return nil, s.Strategy.Faultf("its question is malformed")
	case len(steps) > proto.MaxBatch:
		return nil, s.Strategy.Faultf("asked for %d steps at once; the limit is %d", len(steps), proto.MaxBatch)
	case idle > proto.MaxIdleRequests:
		return nil, s.Strategy.Faultf("made %d requests in a row without applying an operator", proto.MaxIdleRequests)
	}
	for _, step := range steps {
		if flaw := step.Flaw(len(s.Operators)); flaw != "" {
			return nil, s.Strategy.Faultf("it asked for a step that %s", flaw)
		}
	}
	return steps, nil
}

// answer makes the steps, as far as the budget reaches, and puts their outcomes in s.reply.
func (s *search) answer(steps []proto.Step, compare []int32) (err error) {
	r := &s.reply
	r.Open, r.Costs, r.Gains, r.Kept = nil, r.Costs[:0], r.Gains[:0], r.Kept[:0]
	for len(r.Costs) < len(steps) && !s.isOver() {
		rest := steps[len(r.Costs):]
		if process := s.processOf(rest[0]); process == inHost {
			err = s.applyInHost(rest[0])
		} else {
			err = s.applyIn(process, rest)
		}
		if err != nil {
			return err
		}
		s.noteProgress()
	}
	if len(compare) > 0 {
		r.Same, err = s.same(int(compare[0]), int(compare[1]))
	}
	return err
}

func (s *search) isOver() bool {
	return s.Optimal || s.Steps >= s.limit || !s.deadline.IsZero() && !time.Now().Before(s.deadline)
}

// applyInHost makes a step that needs no operator's process.
func (s *search) applyInHost(step proto.Step) error {
	if step.Operator == proto.CopyOperator {
		s.record(step, *s.slots.at(step.From), false)
		return nil
	}
	solution, err := s.build(step, rand.New(rand.NewPCG(s.seed, uint64(s.Steps)*0x9e3779b97f4a7c15)))
	if err != nil {
		return err
	}
	objective, cost := s.objective.Of(solution.Scores), s.cost.Of(solution.Scores)
	isBest := proto.Beats(objective, cost, s.bestObjective, s.slots.at(proto.BestSlot).cost)
	if s.record(step, slot{moves: solution.Moves, cost: cost}, isBest); isBest {
		s.setBest(solution, objective)
	}
	return nil
}

// build has the heuristics make the result of a restart or a cut.
func (s *search) build(step proto.Step, random *rand.Rand) (evaluate.Solution, error) {
	if step.Operator == proto.RestartOperator {
		return s.pool.restart(s.Instance, random)
	}
	moves, err := s.movesIn(step.From)
	if err != nil {
		return evaluate.Solution{}, err
	}
	return s.pool.cut(s.Instance, moves, s.Operators[step.Operator].Heuristic, step.Strength, random)
}

// record notes the result of a step: in its slot if it is kept, in the reply and in the operator's use.
func (s *search) record(step proto.Step, result slot, isBest bool) {
	gain, kept := s.slots.at(step.From).cost-result.cost, step.Keeps(result.cost, s.slots.at(step.Into).cost)
	if kept {
		*s.slots.at(step.Into) = result
	}
	if isBest {
		*s.slots.at(proto.BestSlot) = result
	}
	r := &s.reply
	r.Costs, r.Gains, r.Kept = append(r.Costs, result.cost), append(r.Gains, gain), append(r.Kept, byte(oneIf(kept)))
	s.Steps += oneIf(step.Operator != proto.CopyOperator)
	if step.Operator < 0 {
		return
	}
	use := &s.Uses[step.Operator]
	use.Applied, use.Improved, use.Kept, use.Best = use.Applied+1, use.Improved+oneIf(gain > 0), use.Kept+oneIf(kept), use.Best+oneIf(isBest)
	if kept && gain > 0 {
		use.Gain += gain
	}
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (s *search) setBest(refereed evaluate.Solution, objective float64) {
	s.Solution, s.Optimal, s.bestObjective = refereed, s.meets(refereed.Scores, s.Bounds), objective
	s.slots.at(proto.BestSlot).moves = refereed.Moves
}

func (s *search) noteProgress() {
	if s.Steps == s.nextPoint {
		s.nextPoint += max(1, s.nextPoint/4)
		s.addPoint()
	}
	s.publishStatus()
}

func (s *search) addPoint() {
	s.Curve = append(s.Curve, Point{Steps: s.Steps, Seconds: time.Since(s.began).Seconds(), Objective: s.Scores[s.Objective]})
}
