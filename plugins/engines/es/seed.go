package es

import (
	"cmp"
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// fits is how many times rules are fitted, each time from another random start.
const fits = 3

// seed returns the first parent. The candidates are each heuristic alone, and a few rule sets
// that are fitted to choose the best heuristic of each instance. It also proposes the rules
// of proposePlanes, which compete with what the evolution finds.
func (e evolution) seed() individual {
	var tried []individual
	for use := range min(e.Heuristics, e.Left()) {
		tried = append(tried, e.evaluate(sdk.Rules{{When: e.sample.states[0].Features, Use: use}}))
	}
	if alone := tried; e.settings.rules > 0 && e.sample.spread > 0 {
		for range min(fits, e.Left()) {
			tried = append(tried, e.evaluate(e.sample.firing(e.fit(alone))))
		}
		e.proposePlanes(alone)
	}
	return slices.MaxFunc(tried, func(a, b individual) int { return cmp.Compare(a.fitness, b.fitness) })
}

// fit places rules so that states get a heuristic that alone does well on their
// instance. It is a soft form of learning vector quantisation, and costs no evaluation.
func (e evolution) fit(alone []individual) sdk.Rules {
	const steps, batch, rate = 400, 128, 0.02
	rules := make(sdk.Rules, e.settings.rules)
	for i := range rules {
		rules[i] = e.winnerAt(e.randomState(), alone)
	}
	momentum, shares := make(direction, len(rules)*e.Features), make([]float64, len(rules))
	for step := range steps {
		for i := range momentum {
			momentum[i] = float64(0.9 * momentum[i])
		}
		for range batch {
			state := e.randomState()
			e.share(rules, state.Features, shares)
			addGradient(rules, state, shares, alone, momentum)
		}
		if length := math.Sqrt(momentum.meanSquare()); length > 0 {
			rules = moved(rules, momentum, rate*e.sample.spread*float64(steps-step)/steps/length)
		}
	}
	return rules
}

// winnerAt returns a rule at a state, for the heuristic that wins on its instance.
func (e evolution) winnerAt(state sdk.Observation, alone []individual) sdk.Rule {
	rule := sdk.Rule{When: state.Features, Use: e.Rand.IntN(len(alone))}
	for use, one := range alone {
		if one.scores[state.Instance] > alone[rule.Use].scores[state.Instance] {
			rule.Use = use
		}
	}
	return rule
}

// share divides a state among the rules. The nearest rule gets the largest share.
func (e evolution) share(rules sdk.Rules, features, shares []float64) {
	const softness = 0.09 // as a share of the total variance of the states
	width := softness * e.sample.spread * e.sample.spread * float64(e.Features)
	for i, rule := range rules {
		shares[i] = squaredDistance(rule.When, features)
	}
	softmin(shares, width)
}

// softmin turns distances into shares that add up to 1. The least distance gets the largest share.
func softmin(shares []float64, width float64) {
	least, total := slices.Min(shares), 0.0
	for i, distance := range shares {
		shares[i] = expMinus((distance - least) / width)
		total += shares[i]
	}
	for i := range shares {
		shares[i] /= total
	}
}

// expMinus approximates exp(-x) for x of at least 0.
func expMinus(x float64) float64 {
	y := 16 / (16 + x)
	for range 4 {
		y = float64(y * y)
	}
	return y
}

// addGradient adds to d the gradient of a state's expected score: the state attracts the
// rules that would do better than expected, and repels the others.
func addGradient(rules sdk.Rules, state sdk.Observation, shares []float64, alone []individual, d direction) {
	// Subtracting the score of one rule makes equal scores cancel exactly.
	base := alone[rules[0].Use].scores[state.Instance]
	gain := func(rule sdk.Rule) float64 { return alone[rule.Use].scores[state.Instance] - base }
	expected := 0.0
	for i, rule := range rules {
		expected += float64(shares[i] * gain(rule))
	}
	for i, rule := range rules {
		force := shares[i] * (gain(rule) - expected)
		for f, x := range state.Features {
			d[i*len(rule.When)+f] += float64(force * (x - rule.When[f]))
		}
	}
}
