// Package nearest finds the rule nearest to each row of a table of features.
//
// Distances are squared, and summed in the order of the features with each operation
// rounded, so that every kernel on every machine decides alike.
package nearest

import (
	"math"

	"github.com/hh/hh/sdk"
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

// Group is how many rows [Selector.Fill] takes at once. Fewer take longer.
const Group = 16

// A Selector is a rule set laid out for many rows. It names heuristics by a byte.
type Selector struct {
	rules  sdk.Rules
	when   []float64 // rule after rule
	use    []int64
	planes []float32 // the rules as a [Sketch] sees them
}

// Reset makes s select by the given rules.
func (s *Selector) Reset(rules sdk.Rules) {
	s.rules, s.when, s.use = rules, s.when[:0], s.use[:0]
	for _, rule := range rules {
		s.when, s.use = append(s.when, rule.When...), append(s.use, int64(rule.Use))
	}
}

// UsesOne reports whether all the rules name one heuristic, so that features do not matter.
func (s *Selector) UsesOne() bool {
	for _, use := range s.use {
		if use != s.use[0] {
			return false
		}
	}
	return true
}

// Fill writes to schedule the heuristic of the nearest rule for each row, starting at from.
func (s *Selector) Fill(schedule []byte, columns [][]float64, from int) {
	if len(schedule) > 0 && s.UsesOne() {
		schedule[0] = byte(s.use[0])
		for n := 1; n < len(schedule); n *= 2 {
			copy(schedule[n:], schedule[:n])
		}
	} else if !s.fillWide(schedule, columns, from) {
		s.fillPortable(schedule, columns, from)
	}
}

func (s *Selector) fillPortable(schedule []byte, columns [][]float64, from int) {
	for i := range schedule {
		schedule[i] = byte(s.use[Rule(s.rules, columns, from+i)])
	}
}
