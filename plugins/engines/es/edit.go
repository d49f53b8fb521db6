package es

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// maxRules keeps a long search from growing a model without end.
const maxRules = 1000

// tryEdit changes one rule, and returns the child or else the parent. A child with fewer rules
// must do no worse than the parent, and any other child must do clearly better.
func (e evolution) tryEdit(parent individual) individual {
	child := e.evaluate(e.edit(parent.rules))
	if len(child.rules) < len(parent.rules) && child.fitness >= parent.fitness || beats(child, parent, e.settings.evidence) {
		return child
	}
	return parent
}

// beats reports whether a is fitter than b by more than evidence standard errors of their
// differences on the instances. A small set cannot give much evidence, so the limit is lower there.
func beats(a, b individual, evidence float64) bool {
	squares, n := 0.0, float64(len(a.scores))
	for i := range a.scores {
		d := a.scores[i] - b.scores[i]
		squares += float64(d * d)
	}
	return a.fitness-b.fitness > min(evidence, math.Sqrt(n)/3)*math.Sqrt(squares)/n
}

// edit returns a copy of the rules with one added, split, dropped, relabelled or shifted.
func (e evolution) edit(rules sdk.Rules) sdk.Rules {
	rules = slices.Clone(rules)
	state, i, f := e.randomState().Features, e.Rand.IntN(len(rules)), e.Rand.IntN(e.Features)
	switch kind := e.Rand.IntN(5); {
	case kind == 0 && len(rules) < maxRules:
		return append(rules, sdk.Rule{When: state, Use: e.otherThan(rules[nearest(rules, state)].Use)})
	case kind == 1 && len(rules) < maxRules:
		// A copy of a rule that differs in one feature draws a border in that feature alone,
		// however small the scale of the feature is. The border runs through the state.
		original := rules[nearest(rules, state)]
		return append(rules, sdk.Rule{When: shifted(original.When, f, 2*(state[f]-original.When[f])), Use: e.otherThan(original.Use)})
	case kind == 2 && len(rules) > 1:
		return slices.Delete(rules, i, i+1)
	case kind == 3:
		rules[i].Use = e.otherThan(rules[i].Use)
	default:
		rules[i].When = shifted(rules[i].When, f, e.noise()*e.sample.deviations[f]/2)
	}
	return rules
}

// otherThan returns a random heuristic other than use, if there is one.
func (e evolution) otherThan(use int) int {
	return (use + 1 + e.Rand.IntN(max(1, e.Heuristics-1))) % e.Heuristics
}

func shifted(when []float64, feature int, by float64) []float64 {
	when = slices.Clone(when)
	when[feature] += float64(by)
	return when
}
