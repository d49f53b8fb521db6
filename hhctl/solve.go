package main

import (
	"context"
	"errors"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/sdk"
)

type solveOptions struct {
	given                        overrides
	jobs                         *int
	format                       *choice
	model, heuristic             string
	svg                          string
	explain, plan, force, stream bool
	search                       bool
}

func solveCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve PATH... [--model FILE | --heuristic NAME]",
		Short: "Solve instances, as well as the time allows or with one model or heuristic",
		Long: `Solve tries the domain's heuristics, and improves the best solution for about a second or
until it is optimal. --time or --steps gives it more, and Ctrl-C prints the best so far.
With --model or --heuristic it applies that alone, and improves only if it is asked to.

It prints a row for each instance. For a single instance it also prints a plan to work from.

A PATH is a file, a folder, a glob, an archive (zip, tar, gzip or rar), or - for standard
input. Formats are told by their content; hhctl inspect shows what was read.

With --stream it packs items as they arrive: it reads one item from each line of standard
input, and answers at once with a line that holds its bin.`,
		Example: `  hhctl solve cuts.xlsx --capacity 6000 --kerf 3 --svg plan.svg
  hhctl solve data/ --time 10s --strategy ils
  hhctl solve builtin:test --heuristic bf
  hhctl solve data/ --model runs/ssmga-1/model.yaml --format csv
  hhctl solve data/one.bpp --model runs/ssmga-1/model.yaml --explain
  printf '4\n7\n2\n' | hhctl solve - --stream --capacity 10 --heuristic bf`,
		Args: cobra.MinimumNArgs(1),
	}
	o := solveOptions{given: addOverrides(cmd, hostFlags, dataFlags, searchFlags()), jobs: addJobs(cmd), format: addFormat(cmd)}
	cmd.Flags().StringVar(&o.model, "model", "", "apply the model in `FILE`")
	cmd.Flags().StringVar(&o.heuristic, "heuristic", "", "apply one heuristic, as `NAME`[:key=value...]")
	cmd.Flags().BoolVar(&o.explain, "explain", false, "show the features, the heuristic, why it was selected, and the move of each step")
	cmd.Flags().BoolVar(&o.plan, "plan", false, "print the plan of every instance, in any format")
	cmd.Flags().StringVar(&o.svg, "svg", "", "draw the solutions in `FILE`")
	cmd.Flags().BoolVar(&o.force, "force", false, "replace the file given by --svg")
	cmd.Flags().BoolVar(&o.stream, "stream", false, "answer each line of standard input with its item's bin; needs lookahead none")
	cmd.MarkFlagsMutuallyExclusive("explain", "plan")
	for _, needsAllItems := range []string{"explain", "plan", "svg", "order", "input-format"} {
		cmd.MarkFlagsMutuallyExclusive("stream", needsAllItems)
	}
	describeSearchFlags(cmd)
	cmd.MarkFlagsMutuallyExclusive("model", "heuristic")
	completeFlag(cmd, "heuristic", completeComponents(sdk.KindHeuristic, o.given))
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		o.search = o.searches(cmd)
		return a.solve(cmd.Context(), paths, o)
	}
	return cmd
}

func (a *app) solve(ctx context.Context, paths []string, o solveOptions) (err error) {
	if o.stream && (len(paths) > 1 || paths[0] != "-") {
		return usagef("--stream reads standard input, so give - as the only path")
	}
	if o.search && (o.stream || o.explain) {
		return usagef("--stream and --explain need --model or --heuristic")
	}
	var m *model.Model
	if o.model != "" {
		if m, err = model.Load(o.model); err != nil {
			return err
		}
	}
	c, err := o.given.configFor(m)
	if err != nil {
		return err
	}
	lasting, keep, end := solve.Lasting(ctx)
	a.cleanups = append(a.cleanups, end)
	h, d, err := a.hostAndDomain(lasting, c)
	if err != nil {
		return err
	}
	if o.plan && d.Plan == nil {
		return usagef("--plan: the domain %s has no plan; --format json gives its solutions", d.Binding.Name)
	}
	if err := o.checkSVG(d); err != nil {
		return err
	}
	solver, err := a.namedSolver(h, d, m, c, o)
	if err != nil {
		return err
	}
	var setup *improve.Setup
	var needed []*host.Plugin
	if o.search {
		if setup, err = improve.New(lasting, h, d, improve.SettingsOf(c)); err != nil {
			return err
		}
		needed = setup.Plugins()
	}
	h.StopIdle(append(needed, solver.Pool.Plugins()...)...)
	if o.stream {
		return a.solveStream(ctx, solver, o.format.value)
	}
	evaluate.Warm(h, solver.Pool, 1)
	instances, err := a.load(ctx, d, paths, c)
	if err != nil {
		return err
	}
	var result *solve.Result
	if solver.Pool.Domain != nil {
		if result, err = solver.Solve(ctx, instances, solve.Options{Jobs: *o.jobs, Explain: o.explain}); err != nil {
			return err
		}
	}
	var stopped error
	if o.search {
		keep()
		if result, stopped = improveSolutions(ctx, setup, instances, result, *o.jobs); len(result.Solutions) == 0 {
			return stopped
		}
	}
	return errors.Join(stopped, o.write(ctx, result, c))
}

// namedSolver binds the model or the heuristic that the flags name. With neither it returns the zero solver.
func (a *app) namedSolver(h *host.Host, d *host.Domain, m *model.Model, c config.Config, o solveOptions) (solve.Solver, error) {
	switch {
	case m != nil:
		return a.modelSolver(h, d, m, c, o.given)
	case o.heuristic != "":
		return heuristicSolver(h, d, o.heuristic, c)
	}
	return solve.Solver{}, nil
}

func (o solveOptions) write(ctx context.Context, result *solve.Result, c config.Config) error {
	runtime.GC() // A long output can then reuse the evaluator's memory.
	if o.svg != "" {
		if err := o.writeSVG(ctx, result); err != nil {
			return err
		}
	}
	return solved{Result: result, sorted: c.Order == config.OrderDecreasing, ctx: ctx}.print(o)
}
