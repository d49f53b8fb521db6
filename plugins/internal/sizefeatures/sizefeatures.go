// Package sizefeatures holds the paper's five features for any packing domain, and their like for
// a window. Each is taken over the sizes of the items not yet packed. By default that includes
// the current item.
package sizefeatures

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// A State is the state of an episode in a packing domain.
type State interface {
	Rest() *packing.Rest
	Later() *packing.Rest
	Sums(*packing.Term) []float64
	SumBySize(term *packing.Term, first, end int) float64
	Left() int
	Capacity() int
}

// The paper's limits of small and medium items, as shares of the capacity.
const smallShare, mediumShare = 0.15, 0.3

// Components returns the features. It makes them with feature, which is the function
// FeatureWith of a domain.
func Components[S State](feature func(string, func(*sdk.Params) func(S) float64, ...sdk.Option) sdk.Component) []sdk.Component {
	static := func(name string, build func(*sdk.Params) func(S) float64, help sdk.Help) sdk.Component {
		return feature(name, build, help, sdk.Static(), sdk.LookaheadSummary)
	}
	return append([]sdk.Component{
		static("avg", scaled[S]((*packing.Rest).Mean), "mean size of the remaining items"),
		static("std", scaled[S]((*packing.Rest).Deviation), "standard deviation of the remaining sizes"),
		static("small", small[S], "share of the remaining items that are small"),
		static("medium", medium[S], "share of the remaining items that are of medium size"),
		static("large", large[S], "share of the remaining items that are large"),
	}, windowed(feature)...)
}

// remaining declares whether the current item counts, and returns a feature that applies
// value to the items that count. If there are none, the feature is 0.
func remaining[S State](p *sdk.Params, value func(rest *packing.Rest, capacity int) float64) func(S) float64 {
	if p.Bool("current", true, "count the current item among the remaining ones") {
		return func(s S) float64 { return value(s.Rest(), s.Capacity()) }
	}
	return func(s S) float64 {
		if later := s.Later(); later.Count() > 0 {
			return value(later, s.Capacity())
		}
		return 0
	}
}

func scaled[S State](statistic func(*packing.Rest) float64) func(*sdk.Params) func(S) float64 {
	return func(p *sdk.Params) func(S) float64 {
		word, number := p.ChoiceOrFloat("scale", []string{"remaining", "capacity"},
			"what to divide by: the largest remaining size, the capacity, or a number", sdk.AtLeast(0))
		if word == "" && number == 0 {
			p.Reject("scale must not be 0")
		}
		return remaining[S](p, func(rest *packing.Rest, capacity int) float64 {
			switch word {
			case "remaining":
				return statistic(rest) / float64(rest.Largest())
			case "capacity":
				return statistic(rest) / float64(capacity)
			}
			return statistic(rest) / number
		})
	}
}

func small[S State](p *sdk.Params) func(S) float64 {
	return shareIn[S](p, &sizeRange{upTo: upTo(p, smallShare)})
}

func medium[S State](p *sdk.Params) func(S) float64 {
	return shareIn[S](p, declareRange(p, smallShare, mediumShare))
}

func large[S State](p *sdk.Params) func(S) float64 {
	return shareIn[S](p, &sizeRange{over: over(p, mediumShare), upTo: 1})
}

// shareIn returns the share of the items whose size is in a range.
func shareIn[S State](p *sdk.Params, r *sizeRange) func(S) float64 {
	return remaining[S](p, func(rest *packing.Rest, capacity int) float64 {
		low, high := r.sizes(capacity)
		return float64(rest.CountUpTo(high)-rest.CountUpTo(low)) / float64(rest.Count())
	})
}
