package improve

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// referee has the domain check and score the moves.
func (s *Setup) referee(in *sdk.Instance, moves []int) (evaluate.Solution, error) {
	solution := evaluate.Solution{Episode: host.Episode{Instance: in, Moves: moves}, Scores: make([]float64, len(s.Domain.Measures))}
	_, err := s.Domain.Referee([]host.Episode{solution.Episode}, solution.Scores)
	return solution, err
}

// boundsOf returns the domain's bound on each measure, or nil if it knows none.
func (s *Setup) boundsOf(in *sdk.Instance) ([]float64, error) {
	d := s.Domain
	if d.Bounds == nil {
		return nil, nil
	}
	bounds, err := d.Bounds(in)
	if err == nil && len(bounds) != len(d.Measures) {
		return nil, d.Binding.Faultf("gave %d bounds for its %d measures", len(bounds), len(d.Measures)).At(d, in, -1)
	}
	return bounds, err
}

func (s *Setup) meets(scores, bounds []float64) bool {
	return bounds != nil && s.objective.Of(scores) <= s.objective.Of(bounds)
}

func (s *Setup) beats(scores, best []float64) bool {
	return proto.Beats(s.objective.Of(scores), s.cost.Of(scores), s.objective.Of(best), s.cost.Of(best))
}

// rounding returns by how much an operator's value of a measure may differ from the referee's,
// since it may add the same numbers in another order.
func rounding(value float64) float64 { return 1e-12 * max(math.Abs(value), 1) }

// verify has the referee check a solution that a process has sent, and the values that it claims.
func (s *search) verify(sent *proto.Solution, made origin, claims map[*proto.Criterion]float64) (evaluate.Solution, error) {
	refuse := func(format string, args ...any) error {
		fault := s.Operators[made.operator].Binding.Faultf(format, args...)
		fault.Instance, fault.Step, s.suspect = s.Instance.Name, fmt.Sprintf("step %d", made.step+1), made.step
		return fault
	}
	moves, ok := proto.DecodeNumbers(nil, sent.GetMoves())
	if !ok || len(moves)%s.Domain.MoveSize != 0 {
		return evaluate.Solution{}, refuse("its solution is not made of moves of %d numbers", s.Domain.MoveSize)
	}
	solution, err := s.referee(s.Instance, moves)
	if move, illegal := errors.AsType[*sdk.MoveError](err); illegal {
		return solution, refuse("move %d of its solution is illegal: %s", move.Step+1, move.Cause)
	} else if errors.Is(err, sdk.ErrUnfinished) {
		return solution, refuse("its solution is not finished after its %d moves, as if it had lost an item", len(moves)/s.Domain.MoveSize)
	} else if err != nil {
		return solution, err
	}
	for _, criterion := range []*proto.Criterion{s.objective, s.cost} {
		value := criterion.Of(solution.Scores)
		if claim, given := claims[criterion]; given && !(math.Abs(claim-value) <= rounding(value)) {
			if criterion.Negate {
				claim, value = -claim, -value
			}
			return solution, refuse("it says that its solution has %s %v, but the referee finds %v", s.Domain.Measures[criterion.Measure].Name, claim, value)
		}
	}
	return solution, nil
}

// findCulprit returns the fault to report for an operator's. That operator may have been handed
// a solution that another had spoilt. So the search is made again, with every result refereed.
func (s *search) findCulprit(start Result, fault *host.Fault) error {
	const patience = 10 * time.Second
	if len(s.Operators) == 1 {
		return fault
	}
	w := newWorker(s.ctx, s.Setup)
	defer w.close()
	again := w.newSearch(&start)
	again.auditing, again.limit, again.deadline = true, s.suspect, time.Now().Add(patience)
	if err := again.run(); again.suspect >= 0 {
		return err
	}
	if again.Steps < s.suspect {
		fault.Cause += "; an earlier operator may have spoilt the solution, which hhctl plugin check can find"
	}
	return fault
}
