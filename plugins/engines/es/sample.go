package es

import (
	"math"

	"github.com/hh/hh/sdk"
)

// A sample is the observed states. Every length in the search is a share of their
// spread, so features need not lie between 0 and 1.
type sample struct {
	states     []sdk.Observation
	mean       []float64 // one for each feature
	deviations []float64 // one for each feature
	spread     float64   // the root mean square of the deviations
}

func newSample(states []sdk.Observation) sample {
	features, n := len(states[0].Features), float64(len(states))
	s := sample{states: states, mean: make([]float64, features), deviations: make([]float64, features)}
	for f := range features {
		var sum, squares float64
		for _, state := range states {
			sum += state.Features[f]
		}
		s.mean[f] = sum / n
		for _, state := range states {
			d := state.Features[f] - s.mean[f]
			squares += float64(d * d)
		}
		s.deviations[f] = math.Sqrt(squares / n)
	}
	s.spread = math.Sqrt(direction(s.deviations).meanSquare())
	return s
}

// firing returns the rules that are the nearest to some state.
func (s sample) firing(rules sdk.Rules) sdk.Rules {
	fires := make([]bool, len(rules))
	for _, state := range s.states {
		fires[nearest(rules, state.Features)] = true
	}
	var kept sdk.Rules
	for i, rule := range rules {
		if fires[i] {
			kept = append(kept, rule)
		}
	}
	return kept
}

func nearest(rules sdk.Rules, features []float64) int {
	best, least := 0, math.Inf(1)
	for i, rule := range rules {
		if d := squaredDistance(rule.When, features); d < least {
			best, least = i, d
		}
	}
	return best
}

func squaredDistance(a, b []float64) float64 {
	sum := 0.0
	for f := range a {
		d := a[f] - b[f]
		sum += float64(d * d)
	}
	return sum
}
