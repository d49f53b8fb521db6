package jobshop

import "github.com/hh/hh/sdk"

// Domain is the name of the domain.
const Domain = "jobshop"

var problem = &sdk.Problem[State, int]{
	Domain:   Domain,
	MoveSize: 1,
	Reset:    (*State).reset,
	Encode:   encode,
	Apply:    (*State).apply,
}

func encode(_ *State, job int, move []int) { move[0] = job }

// Heuristic returns a heuristic without parameters. The function choose returns the number
// of an unfinished job; there is always one.
func Heuristic(name string, choose func(*State) int, options ...sdk.Option) sdk.Component {
	return HeuristicWith(name, func(*sdk.Params) func(*State) int { return choose }, options...)
}

// HeuristicWith returns a heuristic, which build makes from its parameters.
func HeuristicWith(name string, build func(*sdk.Params) func(*State) int, options ...sdk.Option) sdk.Component {
	return problem.Heuristic(name, build, options...)
}

// Feature returns a feature without parameters. The function measure returns a finite
// number, best between 0 and 1. It cannot be [sdk.Static].
func Feature(name string, measure func(*State) float64, options ...sdk.Option) sdk.Component {
	return FeatureWith(name, func(*sdk.Params) func(*State) float64 { return measure }, options...)
}

// FeatureWith returns a feature, which build makes from its parameters.
func FeatureWith(name string, build func(*sdk.Params) func(*State) float64, options ...sdk.Option) sdk.Component {
	return problem.Feature(name, build, options...)
}
