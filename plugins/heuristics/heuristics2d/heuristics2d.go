// Package heuristics2d holds the stock heuristics for packing rectangles. They share
// a plugin, so that any schedule of them takes one round trip.
package heuristics2d

import (
	"github.com/hh/hh/plugins/internal/boxheuristics"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack2d"
)

type (
	choice = boxheuristics.Choice[pack2d.Vector]
	rule   = boxheuristics.Rule[pack2d.Vector]
	cost   = boxheuristics.Cost
)

// Components returns the heuristics.
func Components() []sdk.Component {
	heuristic := func(name string, r rule, bin string, help sdk.Help) sdk.Component {
		return pack2d.HeuristicWith(name, boxheuristics.Heuristic(r, bin), help)
	}
	return []sdk.Component{
		heuristic("short-side", boxheuristics.ShortSide[pack2d.Vector](), boxheuristics.Best, "MaxRects: the free rectangle that leaves the narrowest gap"),
		heuristic("area", boxheuristics.Smallest[pack2d.Vector](), boxheuristics.Best, "MaxRects: the smallest free rectangle"),
		heuristic("bottom-left", rule{Offer: bottomLeft}, boxheuristics.First, "MaxRects: the place where the item's top is lowest, then leftmost"),
		heuristic("contact", boxheuristics.Contact[pack2d.Vector](), boxheuristics.Best, "MaxRects: the corner where most of the perimeter touches"),
		heuristic("skyline", rule{Offer: skyline, Bound: skylineBound}, boxheuristics.Best, "drop the item from above where it traps the least area"),
		pack2d.HeuristicWith("spare", boxheuristics.Spare[pack2d.Vector], boxheuristics.SpareHelp),
		pack2d.Formula(),
		pack2d.OfflineHeuristicWith("spare-decreasing", boxheuristics.SpareDecreasing[pack2d.Vector], boxheuristics.SpareDecreasingHelp),
		pack2d.OfflineHeuristicWith("fill", boxheuristics.Fill[pack2d.Vector], boxheuristics.FillHelp),
		pack2d.OfflineHeuristicWith("djd", boxheuristics.DJD[pack2d.Vector], boxheuristics.DJDHelp),
		pack2d.OfflineHeuristicWith("tight", boxheuristics.Tight[pack2d.Vector], boxheuristics.TightHelp),
		pack2d.OfflineFormula(),
	}
}
