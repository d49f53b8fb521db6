package main

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

// The script changes.txtar needs a heuristic that is not a stock one.
func init() {
	testPrograms["alone-plugin"] = func() {
		sdk.Serve(pack1d.Heuristic("alone", func(*pack1d.State) int { return pack1d.NewBin }, sdk.LookaheadNone))
	}
}
