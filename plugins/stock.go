// Package plugins holds the stock plugins. They use the public SDK alone, and run
// out of process like any other: a program that embeds them starts itself again to
// serve one.
package plugins

import (
	"embed"
	"io/fs"
	"os"
	"slices"

	"github.com/hh/hh/plugins/domains/domain1d"
	"github.com/hh/hh/plugins/domains/domain2d"
	"github.com/hh/hh/plugins/domains/domain3d"
	"github.com/hh/hh/plugins/domains/knapsack01"
	"github.com/hh/hh/plugins/domains/shop"
	"github.com/hh/hh/plugins/engines/cmaes"
	"github.com/hh/hh/plugins/engines/es"
	"github.com/hh/hh/plugins/engines/fit"
	"github.com/hh/hh/plugins/engines/genetic"
	"github.com/hh/hh/plugins/engines/gp"
	"github.com/hh/hh/plugins/features/features1d"
	"github.com/hh/hh/plugins/features/features2d"
	"github.com/hh/hh/plugins/features/features3d"
	"github.com/hh/hh/plugins/heuristics/heuristics1d"
	"github.com/hh/hh/plugins/heuristics/heuristics2d"
	"github.com/hh/hh/plugins/heuristics/heuristics3d"
	"github.com/hh/hh/plugins/operators/operators1d"
	"github.com/hh/hh/plugins/operators/operators2d"
	"github.com/hh/hh/plugins/operators/operators3d"
	"github.com/hh/hh/plugins/selectors/selectors"
	"github.com/hh/hh/plugins/strategies/strategies"
	"github.com/hh/hh/sdk"
)

// The manifests are written from the code, so that nothing is stated twice.
//
//go:generate go test ../hhctl -run TestStockManifests -update
//go:embed */*/plugin.yaml
var manifests embed.FS

// stock lists the plugins by folder.
var stock = map[string]func() []sdk.Component{
	"domains/domain1d":        domain1d.Components,
	"domains/domain2d":        domain2d.Components,
	"domains/domain3d":        domain3d.Components,
	"domains/knapsack01":      knapsack01.Components,
	"domains/shop":            shop.Components,
	"engines/cmaes":           cmaes.Components,
	"engines/es":              es.Components,
	"engines/fit":             fit.Components,
	"engines/genetic":         genetic.Components,
	"engines/gp":              gp.Components,
	"features/features1d":     features1d.Components,
	"features/features2d":     features2d.Components,
	"features/features3d":     features3d.Components,
	"heuristics/heuristics1d": heuristics1d.Components,
	"heuristics/heuristics2d": heuristics2d.Components,
	"heuristics/heuristics3d": heuristics3d.Components,
	"operators/operators1d":   operators1d.Components,
	"operators/operators2d":   operators2d.Components,
	"operators/operators3d":   operators3d.Components,
	"selectors/selectors":     selectors.Components,
	"strategies/strategies":   strategies.Components,
}

// Manifests returns the plugin.yaml of each stock plugin.
func Manifests() fs.FS { return manifests }

// Components returns those of the stock plugin whose manifest is in the given folder
// of [Manifests], or nil.
func Components(folder string) []sdk.Component {
	if components, ok := stock[folder]; ok {
		return components()
	}
	return nil
}

// Linked returns the stock domains that may run inside the host, since the referee
// is on the hot path.
func Linked() []sdk.Component {
	return slices.Concat(domain1d.Components(), domain2d.Components(), domain3d.Components())
}

// ServeIfAsked serves stock plugins and exits, if the program was started for that.
// A program that uses [Manifests] must call it first thing in main.
func ServeIfAsked() {
	if len(os.Args) > 2 && os.Args[1] == "serve-stock" {
		var components []sdk.Component
		for _, folder := range os.Args[2:] {
			components = append(components, Components(folder)...)
		}
		sdk.Serve(components...)
		os.Exit(0)
	}
}
