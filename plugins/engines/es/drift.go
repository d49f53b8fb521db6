package es

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// drift estimates the gradient of fitness from pairs of mirrored mutants, and moves all the
// conditions a little way along it. Following the average of many mutants, and not the
// luckiest mutant, keeps the rules from overfitting the training set.
func (e evolution) drift(parent individual) individual {
	mixed := slices.ContainsFunc(parent.rules, func(rule sdk.Rule) bool { return rule.Use != parent.rules[0].Use })
	if !mixed || e.Left() <= 2*e.settings.pairs {
		return parent
	}
	step, size := e.settings.step*e.sample.spread, len(parent.rules)*e.Features
	var mutants []sdk.Rules
	mutations := make([]direction, e.settings.pairs)
	for i := range mutations {
		for range size {
			mutations[i] = append(mutations[i], e.noise())
		}
		mutants = append(mutants, moved(parent.rules, mutations[i], step), moved(parent.rules, mutations[i], -step))
	}
	fitness, gradient := e.Evaluate(mutants...), make(direction, size)
	for i, mutation := range mutations {
		for j, x := range mutation {
			gradient[j] += float64((fitness[2*i] - fitness[2*i+1]) * x)
		}
	}
	length := math.Sqrt(gradient.meanSquare())
	if length == 0 {
		return parent
	}
	// The stride shrinks to nothing over the second half of the budget, so that the rules settle.
	stride := 0.3 * step * min(1, 2*float64(e.Left())/float64(e.Budget))
	return e.evaluate(moved(parent.rules, gradient, stride/length))
}
