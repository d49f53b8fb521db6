// Package nearest is the paper's selector: the rule nearest to the features names the
// heuristic. [Rule] defines it. The other files find the same rule faster, for many rows.
//
// Distances are squared, and summed in the order of the features with each operation
// rounded, so that every kernel on every machine decides alike.
package nearest

import (
	"math"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// Rule returns the index of the rule nearest to a row of the columns. The first wins a tie.
func Rule(rules sdk.Rules, columns [][]float64, row int) int {
	best, least := 0, math.Inf(1)
	for i, rule := range rules {
		distance := 0.0
		for f, column := range columns {
			d := column[row] - rule.When[f]
			distance += float64(d * d) // the conversion forbids a fused multiply-add
		}
		if distance < least {
			best, least = i, distance
		}
	}
	return best
}

// Fired returns, for each step of the episodes, the index of the rule that decided it.
func Fired(rules sdk.Rules, t *play.Table, episodes []*play.Episode) [][]int32 {
	ruleAt := func(row int) int { return Rule(rules, t.Columns, row) }
	if len(rules) <= math.MaxUint8 && t.Every == 1 {
		// If each rule names its own index as the heuristic, the kernels do the work.
		numbered, indices := slices.Clone(rules), make([]byte, t.Rows())
		for i := range numbered {
			numbered[i].Use = i
		}
		_ = New(numbered).Schedule(t, indices) // It cannot fail.
		ruleAt = func(row int) int { return int(indices[row]) }
	}
	fired := make([][]int32, len(episodes))
	for i, e := range episodes {
		fired[i] = make([]int32, e.Steps)
		for from, to := range t.Decided(e) {
			rule := int32(ruleAt(t.Row(e.Instance, from)))
			for step := from; step < to; step++ {
				fired[i][step] = rule
			}
		}
	}
	return fired
}

// A Selector selects by a set of rules. It is safe for concurrent use.
type Selector struct {
	rules sdk.Rules
	// These hold the rules as the kernels read them.
	when []float64 // the conditions, one after another
	use  []int64
}

// New returns the selector for the rules.
func New(rules sdk.Rules) *Selector {
	s := &Selector{rules: rules, when: make([]float64, 0, len(rules)*len(rules[0].When)), use: make([]int64, len(rules))}
	for i, rule := range rules {
		s.when, s.use[i] = append(s.when, rule.When...), int64(rule.Use)
	}
	return s
}

// Select implements [play.Selector].
func (s *Selector) Select(t *play.Table, episodes []*play.Episode) error {
	for _, e := range episodes {
		e.Schedule = append(e.Schedule, byte(s.use[Rule(s.rules, t.Columns, t.Row(e.Instance, e.Steps))]))
	}
	return nil
}

// IsConstant reports whether all the rules name one heuristic, so that features do not matter.
func (s *Selector) IsConstant() bool {
	return !slices.ContainsFunc(s.use, func(use int64) bool { return use != s.use[0] })
}

// Message returns the rules as a plugin takes them.
func (s *Selector) Message() *proto.Candidate {
	message := new(proto.Candidate)
	for _, rule := range s.rules {
		message.Rules = append(message.Rules, &proto.Rule{When: rule.When, Use: int64(rule.Use)})
	}
	return message
}

// Schedule writes to schedule the heuristic for each row of the table. It never fails.
func (s *Selector) Schedule(t *play.Table, schedule []byte) error {
	switch {
	case s.IsConstant():
		play.Fill(schedule, byte(s.use[0]))
	case t.Every > 1:
		for d, end := range t.Decisions() {
			play.Fill(schedule[d.Row:end], byte(s.use[Rule(s.rules, t.Columns, d.Row)]))
		}
	case t.Static && hasSingleKernel():
		s.fillSingle(schedule, t)
	default:
		s.fill(schedule, t.Columns, 0)
	}
	return nil
}

// Decide writes to schedule the heuristic for each of some rows of a table, starting at a row.
func (s *Selector) Decide(schedule []byte, t *play.Table, row int) { s.fill(schedule, t.Columns, row) }

// fill writes to schedule the heuristic for each row of the columns, starting at a row.
func (s *Selector) fill(schedule []byte, columns [][]float64, from int) {
	if !s.fillWide(schedule, columns, from) {
		s.fillPortable(schedule, columns, from)
	}
}

func (s *Selector) fillPortable(schedule []byte, columns [][]float64, from int) {
	for i := range schedule {
		schedule[i] = byte(s.use[Rule(s.rules, columns, from+i)])
	}
}
