// Package sizefeatures holds the paper's five features, for any packing domain.
// Each is taken over the sizes of the items not yet packed. By default that includes the
// current item.
package sizefeatures

import (
	"math/big"
	"strconv"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// A State is the state of an episode in a packing domain.
type State interface {
	Rest() *packing.Rest
	Later() *packing.Rest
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
	return []sdk.Component{
		static("avg", scaled[S]((*packing.Rest).Mean), "mean size of the remaining items"),
		static("std", scaled[S]((*packing.Rest).Deviation), "standard deviation of the remaining sizes"),
		static("small", small[S], "share of the remaining items that are small"),
		static("medium", medium[S], "share of the remaining items that are of medium size"),
		static("large", large[S], "share of the remaining items that are large"),
	}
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
	return shareBetween[S](p, 0, upTo(p, smallShare))
}

func medium[S State](p *sdk.Params) func(S) float64 {
	low, high := over(p, smallShare), upTo(p, mediumShare)
	if low > high {
		p.Reject("over (%v) must not exceed up_to (%v)", low, high)
	}
	return shareBetween[S](p, low, high)
}

func large[S State](p *sdk.Params) func(S) float64 {
	return shareBetween[S](p, over(p, mediumShare), 1)
}

func over(p *sdk.Params, def float64) float64 {
	return p.Float("over", def, "count the items over this share of the capacity", sdk.Between(0, 1))
}

func upTo(p *sdk.Params, def float64) float64 {
	return p.Float("up_to", def, "count the items up to this share of the capacity", sdk.Between(0, 1))
}

// shareBetween returns the share of the items whose size is over low and up to high. Both
// limits are shares of the capacity.
func shareBetween[S State](p *sdk.Params, low, high float64) func(S) float64 {
	var lastCapacity, lowSize, highSize int
	return remaining[S](p, func(rest *packing.Rest, capacity int) float64 {
		if capacity != lastCapacity {
			lastCapacity, lowSize, highSize = capacity, floorOf(low, capacity), floorOf(high, capacity)
		}
		return float64(rest.CountUpTo(highSize)-rest.CountUpTo(lowSize)) / float64(rest.Count())
	})
}

// floorOf returns share times capacity, rounded down. The share counts as the decimal
// that was written, so that 30 is exactly 0.3 of 100.
func floorOf(share float64, capacity int) int {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(share, 'g', -1, 64))
	product := new(big.Int).Mul(exact.Num(), big.NewInt(int64(capacity)))
	return int(product.Quo(product, exact.Denom()).Int64())
}
