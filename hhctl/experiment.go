package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/sdk"
)

// experimentFlags holds the flags that only hhctl experiment has.
type experimentFlags struct {
	dir                   string
	runs                  int
	shard                 experiment.Shard
	slurm, dryRun, detach bool
	format                *choice
}

func experimentCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "experiment CONFIG --out DIR",
		Short: "Make many runs of every variant of a config, and report on them",
		Long: `Make "runs" runs of every combination in the config's "vary", and write DIR/runs.csv
and DIR/report.html. A run trains a model, as hhctl train does. If the config names
"instances", it improves a solution of each of them instead, as hhctl solve does.

The command can be stopped in any way and repeated: finished runs stay, and the rest
are made. More runs or variants can be added; any other change is refused.`,
		Example: `  hhctl experiment examples/paper/engines.yaml --out results/engines
  hhctl experiment examples/strategies.yaml --out results/strategies --instances data/ --time 10s
  hhctl experiment study.yaml --out results/mine --train data/train --test data/test --runs 30
  hhctl experiment study.yaml --out results/big --slurm --detach
  hhctl experiment study.yaml --out results/big --shard 2/8`,
		Args: cobra.ExactArgs(1),
	}
	given, jobs := addOverrides(cmd, hostFlags, dataFlags, runFlags, []string{"instances"}, improvingFlags), addJobs(cmd)
	cmd.MarkFlagsMutuallyExclusive("steps", "time")
	f := addExperimentFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := f.config(given, args[0])
		if err != nil {
			return err
		}
		title := strings.TrimSuffix(filepath.Base(args[0]), filepath.Ext(args[0]))
		e, err := experiment.Prepare(cmd.Context(), title, c, f.dir, a.experimentOptions(*jobs))
		if err != nil {
			return err
		}
		if f.slurm {
			return a.onSlurm(cmd.Context(), e, f)
		}
		return a.here(cmd.Context(), e, f)
	}
	return cmd
}

func addExperimentFlags(cmd *cobra.Command) *experimentFlags {
	f, flags := &experimentFlags{format: addFormat(cmd)}, cmd.Flags()
	flags.StringVar(&f.dir, "out", "", "keep the experiment in the folder `DIR`")
	flags.Func("runs", "make `N` runs of each variant (default 1)", func(text string) (err error) {
		f.runs, err = parseInt(text, 1)
		return err
	})
	flags.Func("shard", "make only share `I/N` of the runs, from 1/N to N/N", func(text string) error {
		index, count, _ := strings.Cut(text, "/")
		var indexErr, countErr error
		f.shard.Index, indexErr = parseInt(index, 1)
		if f.shard.Count, countErr = parseInt(count, f.shard.Index); indexErr != nil || countErr != nil {
			return errors.New("want I/N with I from 1 to N, such as 2/8")
		}
		return nil
	})
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs to Slurm, and wait for them")
	flags.BoolVar(&f.dryRun, "dry-run", false, "with --slurm: print the job script, and submit nothing")
	flags.BoolVar(&f.detach, "detach", false, "with --slurm: do not wait; a last job writes the report")
	_ = cmd.MarkFlagRequired("out")
	cmd.MarkFlagsMutuallyExclusive("slurm", "shard")
	return f
}

func (f *experimentFlags) config(given overrides, path string) (config.Config, error) {
	if !f.slurm && (f.dryRun || f.detach) {
		return config.Config{}, usagef("--dry-run and --detach go with --slurm")
	}
	c, err := given.config(path)
	if err != nil {
		return c, err
	}
	if f.runs > 0 {
		c.Runs = f.runs
	}
	for _, factor := range c.Vary {
		if flag := given.setting(factor.Key); flag != "" {
			return c, factor.At.Errorf("%s varies here, so --%s cannot set it", factor.Key, flag)
		}
	}
	return c, nil
}

// setting returns the given flag, if any, that sets a key or a dotted parameter.
func (given overrides) setting(key string) string {
	whole, parameter, dotted := strings.Cut(key, ".")
	flag := strings.ReplaceAll(whole, "_", "-")
	if flag == "plugins" {
		flag = "plugin"
	}
	if whole == "domain" && len(given[parameter]) > 0 {
		return parameter
	}
	parameter = parameter[strings.LastIndexByte(parameter, '.')+1:]
	for _, value := range given[flag] {
		if !dotted || strings.Contains(value, ":"+parameter+"=") {
			return flag
		}
	}
	return ""
}

// experimentOptions returns options that log how many runs there are to make, when the work begins.
func (a *app) experimentOptions(jobs int) experiment.Options {
	var once sync.Once
	return experiment.Options{Host: a.hostOptions, Jobs: jobs, Log: a.log, Progress: func(ended, total int) {
		once.Do(func() { a.log.Info("experiment", "runs", total, "left", total-ended) })
	}}
}

// here makes the runs in this process.
func (a *app) here(ctx context.Context, e *experiment.Experiment, f *experimentFlags) error {
	own, err := e.Run(ctx, f.shard)
	if _, isInput := errors.AsType[*sdk.InputError](err); isInput {
		return err
	} else if err != nil {
		return fmt.Errorf("%w\nFinished runs are kept in %s; the same command goes on from there", err, f.dir)
	}
	if f.shard.Count > 1 {
		all, err := e.Folder().Status(ctx)
		if err != nil {
			return err
		}
		if all.Unfinished() > 0 {
			a.log.Info("this shard has ended; the last one to end writes the report", "left", all.Unfinished())
			return errors.Join(printStatus(all, f.format.value), failures(own))
		}
	}
	if _, err := reportOn(ctx, e.Folder(), f.dir, f.format.value); err != nil {
		return err
	}
	if own.Unfinished() > 0 {
		err = fmt.Errorf("%s failed here, and another process is trying again", count(own.Unfinished(), "run"))
	}
	return errors.Join(err, failures(own))
}

// failures returns an error if any run failed.
func failures(s *experiment.Status) error {
	for _, r := range s.Runs {
		if r.State == experiment.Failed {
			return fmt.Errorf("%d of %s failed; the same command tries them again. The first is run %d of %q:\n%s",
				s.Failed, count(len(s.Runs), "run"), r.Run, r.Variant, r.Cause())
		}
	}
	return nil
}
