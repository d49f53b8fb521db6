package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/generate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

type generateOptions struct {
	given  overrides
	jobs   *int
	format *choice

	out, sample, from, guide string
	targets                  []string
	hard                     bool

	count, items, min, max, capacity *boundedInt
	population, evaluations          *boundedInt
}

func generateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate --out DIR",
		Short: "Make instances that suit one heuristic, or defeat it, or sample them",
		Long: `Make instances in any domain that can write them.

A search evolves a class of instances for each heuristic, on which it does better than
all the others, or with --hard worse. With --sample, instances are simply drawn from a
distribution. Each class is a folder of files in DIR.

--items, --min, --max and --capacity set the sampler's parameters of those names. The
defaults shown are those of pack1d.`,
		Example: `  hhctl generate --out data/train --count 100
  hhctl generate --out data/hard --for bf --hard
  hhctl generate --out data/mine --plugin ./last-fit --for last-fit
  hhctl generate --out data/weibull --sample weibull:shape=2 --items 5000
  hhctl generate --out data/boxes --domain pack2d --rotate --from class:class=5 --items 40`,
		Args: cobra.NoArgs,
	}
	const mostSize = 1e11
	o := generateOptions{
		given: addOverrides(cmd, hostFlags, []string{"kerf", "seed", "heuristics"}), jobs: addJobs(cmd), format: addFormat(cmd),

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
	flags.StringVar(&o.guide, "guide", "", "have the search widen the lead in this `MEASURE` (default: squared-usage in packing, else the domain's first)")
	flags.StringVar(&o.from, "from", "", "start a search from instances of the sampler `NAME`[:key=value...] (default: the domain's first)")
	flags.StringVar(&o.sample, "sample", "", "draw instances from the sampler `NAME`[:key=value...], with no search")
	_ = cmd.MarkFlagRequired("out")
	for _, evolving := range []string{"for", "from", "hard", "guide", "heuristics", "population", "evaluations"} {
		cmd.MarkFlagsMutuallyExclusive("sample", evolving)
	}
	completeFlag(cmd, "for", completeComponents(sdk.KindHeuristic, o.given))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		makeClasses := evolveClasses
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
	h, d, err := a.hostAndDomain(ctx, c)
	if err != nil {
		return err
	}
	if _, given := c.Domain.Values["capacity"]; given && slices.Contains(d.FileParams, "capacity") {
		return usagef("--domain: its capacity only says how to read a file; leave it out, and see --capacity")
	}
	folder, err := generate.NewFolder(o.out, d)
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
	return printClasses(classes, dir, d, c, o.format.value)
}

// sampleClass draws what the source sample:NAME would, with the flags as its parameters.
func sampleClass(ctx context.Context, _ *host.Host, d *host.Domain, c config.Config, o generateOptions) ([]generate.Class, error) {
	ref, err := o.sampler("sample", o.sample)
	if err != nil {
		return nil, err
	}
	seed := &boundedInt{name: "seed", value: c.Seed, given: len(o.given["seed"]) > 0}
	for _, flag := range []*boundedInt{seed, o.count} {
		if _, inRef := ref.Values[flag.name]; flag.given || !inRef {
			ref = ref.With(flag.name, flag.String(), sdk.Position{})
		}
	}
	class, err := generate.SampleClass(ctx, d, ref, c.Seed)
	return []generate.Class{class}, err
}

func evolveClasses(ctx context.Context, h *host.Host, d *host.Domain, c config.Config, o generateOptions) ([]generate.Class, error) {
	search, err := o.search(d, c)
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
	search.Targets = targets
	return generate.EvolveClasses(ctx, h, pool, search)
}

// search checks the flags against each other, and returns the options of the search
// without its targets.
func (o generateOptions) search(d *host.Domain, c config.Config) (search generate.Options, err error) {
	search = generate.Options{Count: o.count.value, Hard: o.hard, Population: o.population.value, Evaluations: o.evaluations.value, Jobs: *o.jobs}
	switch {
	case o.evaluations.value < o.population.value:
		err = usagef("want at least as many --evaluations (%s) as the --population (%s)", o.evaluations, o.population)
	case o.from != "":
		search.From, err = o.sampler("from", o.from)
	case isPlainPack1D(c):
		search.Space, err = o.pack1dSpace()
		err = cmp.Or(err, search.CheckSize(o.items.value))
	case len(d.Samplers) == 0:
		err = usagef("the domain %s has no sampler to start a search from", c.Domain.Name)
	default:
		search.From, err = o.sampler("from", d.Samplers[0].Name)
	}
	if err != nil {
		return search, err
	}
	if o.guide != "" {
		search.Guide, err = measureNamed(d, o.guide)
	} else {
		search.Guide = max(0, slices.Index(measureNames(d), "squared-usage"))
	}
	return search, err
}

// sampler reads the sampler that a flag names, and gives it the flags of an instance's shape.
func (o generateOptions) sampler(flag, text string) (component.Ref, error) {
	ref, err := component.Parse(text)
	if err == nil && ref.Name == "" {
		err = usagef("--%s: name a distribution, such as uniform", flag)
	}
	for _, shape := range []*boundedInt{o.items, o.min, o.max, o.capacity} {
		if shape.given {
			ref = ref.With(shape.name, shape.String(), sdk.Position{})
		}
	}
	return ref, err
}
