package main

import (
	"context"
	"os"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// configFor returns the config that the flags give on top of the domain of a model,
// which may be nil.
func (given overrides) configFor(m *model.Model) (config.Config, error) {
	c, err := given.config()
	if err != nil || m == nil {
		return c, err
	}
	c = config.Default("")
	c.Domain = m.Domain
	err = given.apply(&c)
	return c, err
}

// hostAndDomain returns a host for the plugins of a config, and its domain.
func (a *app) hostAndDomain(ctx context.Context, c config.Config) (*host.Host, *host.Domain, error) {
	h, err := a.host(ctx, c)
	if err != nil {
		return nil, nil, err
	}
	d, err := h.OpenDomain(ctx, c.Domain)
	return h, d, err
}

// modelSolver binds a model in the domain d. Components that need chance get the
// seed of the model's run, unless --seed is given.
func (a *app) modelSolver(h *host.Host, d *host.Domain, m *model.Model, c config.Config, given overrides) (solve.Solver, error) {
	if len(given["seed"]) == 0 {
		c.Seed = m.Seed
	}
	s, err := solve.Model(h, d, m, c.Seed)
	if err == nil && m.Order != "" && len(given["order"]) == 0 {
		a.log.Warn("the model was trained with --order " + m.Order + ", but the items arrive in the file's order")
	}
	return s, err
}

// heuristicSolver binds a heuristic, given as a flag gives it.
func heuristicSolver(h *host.Host, d *host.Domain, text string, c config.Config) (solve.Solver, error) {
	ref, err := component.Parse(text)
	if err != nil {
		return solve.Solver{}, err
	}
	return solve.Heuristic(h, d, ref, c.Seed)
}

// load reads the instances that a command's arguments name.
func (a *app) load(ctx context.Context, d *host.Domain, paths []string, c config.Config) ([]*sdk.Instance, error) {
	sources, err := parseSources(paths)
	if err != nil {
		return nil, err
	}
	return dataset.Load(ctx, d.Domain, sources, dataset.Options{
		Format: c.InputFormat, Order: c.Order, Seed: c.Seed, Role: "test", Stdin: os.Stdin, Log: a.log,
	})
}

func measureNames(d *host.Domain) []string {
	names := make([]string, len(d.Measures))
	for i, m := range d.Measures {
		names[i] = m.Name
	}
	return names
}

// measureNamed returns the index of one of a domain's measures.
func measureNamed(d *host.Domain, name string) (int, error) {
	names := measureNames(d)
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	return 0, usagef("%s", suggest.Unknown("measure", name, names))
}
