package main

import (
	"math/rand/v2"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

// The script spotcheck.txtar needs components with faults that give legal results.
func init() {
	testPrograms["careless-plugin"] = func() {
		sdk.Serve(
			pack1d.Feature("bins", func(s *pack1d.State) float64 { return float64(len(s.Rooms())) / 100 }, sdk.Static()),
			pack1d.Heuristic("tosses", func(s *pack1d.State) int { return s.Oldest(s.Size() + rand.IntN(s.Capacity())) }),
		)
	}
}
