package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/generate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

type generateOptions struct {
	given  overrides
	jobs   *int
	format *choice

	out, sample, guide string
	targets            []string
	hard               bool

	count, items, min, max, capacity *boundedInt
	population, evaluations          *boundedInt
}

func generateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate --out DIR",
		Short: "Make instances that suit one heuristic, or defeat it, or sample them",
		Long: `Make instances of one-dimensional bin packing.

A genetic algorithm evolves a class of instances for each heuristic, on which it takes
fewer bins than all the others, or with --hard more. With --sample, sizes are simply
drawn from a distribution. Each class is a folder of BPP files in DIR.`,
		Example: `  hhctl generate --out data/train --count 100
  hhctl generate --out data/hard --for bf --hard
  hhctl generate --out data/mine --plugin ./last-fit --for last-fit
  hhctl generate --out data/weibull --sample weibull:shape=2 --items 5000`,
		Args: cobra.NoArgs,
	}
	const mostSize = 1e11
	o := generateOptions{
		given: addOverrides(cmd, []string{"domain", "plugin", "timeout", "seed", "heuristics"}), jobs: addJobs(cmd), format: addFormat(cmd),

		count:       addBoundedInt(cmd, "count", 25, 1, 1e6, "make `N` instances in each class"),
		items:       addBoundedInt(cmd, "items", 100, 1, 1e7, "give an instance `N` items"),
		min:         addBoundedInt(cmd, "min", 1, 1, mostSize, "the smallest `SIZE` of an item"),
		max:         addBoundedInt(cmd, "max", 64, 1, mostSize, "the largest `SIZE` of an item"),
		capacity:    addBoundedInt(cmd, "capacity", 128, 1, mostSize, "the capacity `C` of a bin"),
		population:  addBoundedInt(cmd, "population", 100, 2, 1e5, "keep `N` candidates in a search"),
		evaluations: addBoundedInt(cmd, "evaluations", 10000, 2, 1e12, "try `N` candidates for each instance"),
	}
	flags := cmd.Flags()
	flags.StringVar(&o.out, "out", "", "write to the new folder `DIR`")
	flags.StringArrayVar(&o.targets, "for", nil, "make classes for the heuristics `a,b`, which join --heuristics (default: each of those)")
	flags.BoolVar(&o.hard, "hard", false, "make the heuristic the worst, not the best")
	flags.StringVar(&o.guide, "guide", "squared-usage", "have the search widen the lead in this `MEASURE`")
	flags.StringVar(&o.sample, "sample", "", "draw sizes from uniform or weibull, as `NAME`[:key=value...], with that sampler's defaults")
	_ = cmd.MarkFlagRequired("out")
	for _, evolving := range []string{"for", "hard", "guide", "heuristics", "population", "evaluations"} {
		cmd.MarkFlagsMutuallyExclusive("sample", evolving)
	}
	_ = cmd.RegisterFlagCompletionFunc("for", completeComponents(sdk.KindHeuristic, o.given))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		makeClasses := a.evolveClasses
		if flags.Changed("sample") {
			makeClasses = sampleClass
		}
		return a.generate(cmd.Context(), o, makeClasses)
	}
	return cmd
}

type classMaker func(context.Context, *host.Host, *host.Domain, config.Config, generateOptions) ([]generate.Class, error)

func (a *app) generate(ctx context.Context, o generateOptions, makeClasses classMaker) error {
	c, err := o.given.config()
	if err != nil {
		return err
	}
	if c.Domain.String() != pack1d.Domain {
		return usagef("generate writes instances of plain %s only; in %s, give other commands sample:NAME as a path", pack1d.Domain, c.Domain)
	}
	folder := generate.Folder{Dir: o.out, Extension: ".bpp", Encode: encodeBPP}
	if err := folder.Check(); err != nil {
		return err
	}
	h, d, err := a.hostAndDomain(ctx, c)
	if err != nil {
		return err
	}
	classes, err := makeClasses(ctx, h, d, c, o)
	if err != nil {
		return err
	}
	dir, err := folder.Save(ctx, classes)
	if err != nil {
		return err
	}
	if dir != o.out {
		a.log.Warn("something else took the folder meanwhile", "asked", o.out, "used", dir)
	}
	return printClasses(classes, dir, o.format.value)
}

// sampleClass draws what the source sample:NAME would, with the flags as its parameters.
func sampleClass(ctx context.Context, _ *host.Host, d *host.Domain, c config.Config, o generateOptions) ([]generate.Class, error) {
	ref, err := component.Parse(o.sample)
	if err != nil {
		return nil, err
	}
	if ref.Name == "" {
		return nil, usagef("--sample: name a distribution, such as uniform")
	}
	seed := &boundedInt{name: "seed", value: c.Seed, given: len(o.given["seed"]) > 0}
	for _, flag := range []*boundedInt{seed, o.count, o.items, o.min, o.max, o.capacity} {
		_, inRef := ref.Values[flag.name]
		if flag.given || !inRef && (flag == seed || flag == o.count) {
			ref = ref.With(flag.name, flag.String(), sdk.Position{})
		}
	}
	class, err := generate.SampleClass(ctx, d, ref, c.Seed)
	return []generate.Class{class}, err
}

func (a *app) evolveClasses(ctx context.Context, h *host.Host, d *host.Domain, c config.Config, o generateOptions) ([]generate.Class, error) {
	search, err := o.search(d)
	if err != nil {
		return nil, err
	}
	var wanted []component.Ref
	if len(o.targets) > 0 {
		if wanted, err = parseRefs(o.targets); err != nil {
			return nil, err
		}
	}
	pool, targets, err := generate.NewPool(h, d, c.Heuristics, wanted, c.Seed)
	if err != nil {
		return nil, err
	}
	bar := a.progress("evolving", 0, len(targets)*search.Count)
	defer bar.stop()
	search.Targets, search.Progress = targets, func(done int) { bar.set(done, nil) }
	return generate.EvolveClasses(ctx, h, pool, search)
}

// search checks the flags against each other, and returns the options of the search
// without its targets.
func (o generateOptions) search(d *host.Domain) (generate.Options, error) {
	const mostInSearch, mostInClass = 1e7, 1e8
	var problem string
	switch {
	case o.min.value >= o.max.value || o.max.value > o.capacity.value:
		problem = fmt.Sprintf("want --min (%s) < --max (%s) <= --capacity (%s)", o.min, o.max, o.capacity)
	case o.evaluations.value < o.population.value:
		problem = fmt.Sprintf("want at least as many --evaluations (%s) as the --population (%s)", o.evaluations, o.population)
	case o.items.value*o.population.value > mostInSearch || o.items.value*o.count.value > mostInClass:
		problem = fmt.Sprintf("want --items times --population at most %.0f, and times --count at most %.0f", mostInSearch, mostInClass)
	}
	if problem != "" {
		return generate.Options{}, usagef("%s", problem)
	}
	guide, err := measureNamed(d, o.guide)
	return generate.Options{
		Space: o.pack1dSpace(), Count: o.count.value, Hard: o.hard, Guide: guide,
		Population: o.population.value, Evaluations: o.evaluations.value, Jobs: *o.jobs,
	}, err
}
