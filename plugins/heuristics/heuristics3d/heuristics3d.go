// Package heuristics3d holds the stock heuristics for packing boxes. They share a
// plugin, so that any schedule of them takes one round trip.
package heuristics3d

import (
	"github.com/hh/hh/plugins/internal/boxheuristics"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack3d"
)

type (
	choice = boxheuristics.Choice[pack3d.Vector]
	rule   = boxheuristics.Rule[pack3d.Vector]
	cost   = boxheuristics.Cost
)

// Components returns the heuristics.
func Components() []sdk.Component {
	heuristic := func(name string, r rule, bin string, help sdk.Help) sdk.Component {
		return pack3d.HeuristicWith(name, boxheuristics.Heuristic(r, bin), help)
	}
	return []sdk.Component{
		heuristic("ep-low", rule{Offer: lowest}, boxheuristics.First, "the extreme point where the item's top is lowest, then rearmost, then leftmost"),
		heuristic("ep-residual", rule{Offer: residual}, boxheuristics.Best, "the extreme point whose room ahead the item uses up best"),
		heuristic("ep-contact", rule{Offer: touching, Bound: boxheuristics.ContactBound[pack3d.Vector]}, boxheuristics.Best, "the extreme point where most of the surface touches"),
		heuristic("short-side", boxheuristics.ShortSide[pack3d.Vector](), boxheuristics.Best, "the maximal free box that leaves the narrowest gap"),
		heuristic("volume", boxheuristics.Smallest[pack3d.Vector](), boxheuristics.Best, "the smallest maximal free box"),
		heuristic("contact", boxheuristics.Contact[pack3d.Vector](), boxheuristics.Best, "the corner of a maximal free box where most of the surface touches"),
		pack3d.HeuristicWith("spare", boxheuristics.Spare[pack3d.Vector], boxheuristics.SpareHelp),
		pack3d.Formula(),
		pack3d.OfflineHeuristicWith("spare-decreasing", boxheuristics.SpareDecreasing[pack3d.Vector], boxheuristics.SpareDecreasingHelp),
		pack3d.OfflineHeuristicWith("fill", boxheuristics.Fill[pack3d.Vector], boxheuristics.FillHelp),
		pack3d.OfflineHeuristicWith("djd", boxheuristics.DJD[pack3d.Vector], boxheuristics.DJDHelp),
		pack3d.OfflineHeuristicWith("tight", boxheuristics.Tight[pack3d.Vector], boxheuristics.TightHelp),
		pack3d.OfflineFormula(),
	}
}
