package model

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// Check returns an input error if the rules do not fit the features and heuristics. [Load]
// checks a file, so this is for a model that a program has made or changed.
func (m *Model) Check() error {
	if len(m.Rules) == 0 {
		return sdk.Position{}.Errorf("the model has no rules")
	}
	for i, rule := range m.NumberedRules() {
		switch {
		case rule.Use < 0:
			return sdk.Position{}.Errorf("rule %d uses %q, which is not among the model's heuristics", i+1, m.Rules[i].Use)
		case len(rule.When) != len(m.Features):
			return sdk.Position{}.Errorf("rule %d has %d numbers, but the model has %d features", i+1, len(rule.When), len(m.Features))
		case slices.ContainsFunc(rule.When, func(x float64) bool { return !(math.Abs(x) <= MaxValue) }):
			return sdk.Position{}.Errorf("rule %d has a number that is not within ±%g", i+1, MaxValue)
		}
	}
	return nil
}
