package main

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/compare"
	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/sdk"
)

type compareOptions struct {
	given                        overrides
	jobs                         *int
	format                       *choice
	family                       choice
	models, heuristics, measures []string
}

func compareCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare PATH... [--model FILE]... [--heuristic NAME]...",
		Short: "Set models and heuristics side by side, family by family",
		Long: `Set models and heuristics side by side, family by family.

Each is measured against the best of the heuristics on each instance. With no
--heuristic, those are the models' own, or else the domain's usual ones.`,
		Example: `  hhctl compare builtin:test
  hhctl compare builtin:test --model runs/ssmga-1/model.yaml --model runs/ga-1/model.yaml
  hhctl compare data/ --heuristic ff,bf,nf --family name --measure bins --format csv`,
		Args: cobra.MinimumNArgs(1),
	}
	o := compareOptions{
		given: addOverrides(cmd, hostFlags, dataFlags), jobs: addJobs(cmd), format: addFormat(cmd),
		family: newChoice("grouping", compare.BySet, compare.ByName, compare.ByNone),
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&o.models, "model", nil, "compare the model in `FILE` (repeatable)")
	flags.StringArrayVar(&o.heuristics, "heuristic", nil, "compare a heuristic, as `NAME`[:key=value...] (repeatable, or with commas)")
	flags.StringSliceVar(&o.measures, "measure", nil, "compare by this `MEASURE` (repeatable; default: the domain's first, and bins in packing)")
	o.family.addTo(cmd, flags, "family", "what puts instances in one family")
	completeFlag(cmd, "heuristic", completeComponents(sdk.KindHeuristic, o.given))
	cmd.RunE = func(cmd *cobra.Command, paths []string) error { return a.compare(cmd.Context(), paths, o) }
	return cmd
}

func (a *app) compare(ctx context.Context, paths []string, o compareOptions) error {
	models, c, err := o.loadModels()
	if err != nil {
		return err
	}
	h, d, err := a.hostAndDomain(ctx, c)
	if err != nil {
		return err
	}
	result := comparison{domain: d, sorted: c.Order == config.OrderDecreasing}
	if result.measures, err = o.chooseMeasures(d); err != nil {
		return err
	}
	if result.Comparison, err = a.bindEntrants(h, d, models, c, o); err != nil {
		return err
	}
	evaluate.Warm(h, result.Entrants[0].Pool, 1)
	instances, err := a.load(ctx, d, paths, c)
	if err != nil {
		return err
	}
	result.families = compare.Families(instances, o.family.value)
	if err := result.Solve(ctx, instances, *o.jobs); err != nil {
		return err
	}
	return result.print(o.format.value)
}

// loadModels returns the models, and the config for the domain of the first.
func (o compareOptions) loadModels() (models []*model.Model, c config.Config, err error) {
	var first *model.Model
	for _, path := range o.models {
		m, err := model.Load(path)
		if err != nil {
			return nil, c, err
		}
		models = append(models, m)
		first = models[0]
	}
	c, err = o.given.configFor(first)
	return models, c, err
}

// chooseMeasures returns the indices of the measures to compare by.
func (o compareOptions) chooseMeasures(d *host.Domain) ([]int, error) {
	names := o.measures
	if len(names) == 0 {
		if names = []string{d.Measures[0].Name}; slices.Contains(measureNames(d), "bins") {
			names = append(names, "bins")
		}
	}
	var measures []int
	for _, name := range names {
		m, err := measureNamed(d, name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(measures, m) {
			measures = append(measures, m)
		}
	}
	return measures, nil
}

// bindEntrants returns the comparison of the models, and of the heuristics that the flags name.
func (a *app) bindEntrants(h *host.Host, d *host.Domain, models []*model.Model, c config.Config, o compareOptions) (_ *compare.Comparison, err error) {
	bound := make([]compare.Model, len(models))
	for i, m := range models {
		bound[i].Name, bound[i].LongName = modelName(o.models[i]), o.models[i]
		if bound[i].Solver, err = a.modelSolver(h, d, m, c, o.given); err != nil {
			return nil, err
		}
		if err := sameDomain(h, d, m, o.given); err != nil {
			return nil, err
		}
	}
	var heuristics []component.Ref
	if len(o.heuristics) > 0 {
		if heuristics, err = parseRefs(o.heuristics); err != nil {
			return nil, err
		}
	}
	return compare.New(h, d, heuristics, bound, c.Seed)
}

// sameDomain refuses a model that was trained under other rules than those of d,
// unless the flags settle the difference.
func sameDomain(h *host.Host, d *host.Domain, m *model.Model, given overrides) error {
	c, err := given.configFor(m)
	if err != nil {
		return err
	}
	own, err := h.Bind(sdk.KindDomain, "", c.Domain)
	if err == nil && !maps.Equal(own.Ref.Values, d.Binding.Ref.Values) {
		return m.Domain.At.Errorf("this model is for %s, but the first is for %s; choose with --domain", own.Ref, d.Binding.Ref)
	}
	return err
}

// modelName returns the file's name, or the folder's if the file has the usual one.
func modelName(path string) string {
	folder, file := filepath.Base(filepath.Dir(path)), filepath.Base(path)
	if file == train.ModelFile && strings.Trim(folder, `./\`) != "" {
		return folder
	}
	return strings.TrimSuffix(file, filepath.Ext(file))
}
