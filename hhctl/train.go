package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/framework/train"
)

func trainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "train [CONFIG]",
		Short: "Search for a model on a training set, and save the best",
		Long: `Search for a model on a training set, and save the best. An engine searches the rules or
numbers of the selector, and any parameters that are marked with tune(low, high).

With no config and no flags this is the paper's setup on the built-in instances.
Flags override the config. Ctrl-C, or closing the terminal, saves the best model so far.`,
		Example: `  hhctl train
  hhctl train --train data/train --test data/test --engine ga --seed 7
  hhctl train --engine ssmga:population=8 --heuristics ff,bf,nf
  hhctl train --selector tree --decide once --engine fit
  hhctl train --heuristics 'threshold:tight=tune(0,0.2)' --engine cmaes
  hhctl train study.yaml --out results/first
  hhctl train --no-save --format json`,
		Args: cobra.MaximumNArgs(1),
	}
	given, jobs, format := addOverrides(cmd, hostFlags, dataFlags, runFlags), addJobs(cmd), addFormat(cmd)
	var folder train.Folder
	cmd.Flags().StringVar(&folder.Dir, "out", "", "save the run in the folder `DIR` (default: a new one under runs)")
	cmd.Flags().BoolVar(&folder.Replace, "force", false, "replace an earlier run in the folder given by --out")
	noSave := cmd.Flags().Bool("no-save", false, "only print the result, and write no folder")
	cmd.MarkFlagsMutuallyExclusive("no-save", "out")
	cmd.MarkFlagsMutuallyExclusive("no-save", "force")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := given.config(args...)
		if err != nil {
			return err
		}
		if !*noSave {
			if err := folder.Check(); err != nil {
				return err
			}
		}
		result, err := a.train(cmd.Context(), c, *jobs)
		if result == nil || *noSave && err != nil {
			return err
		}
		if *noSave {
			return printRun(result, "", format.value)
		}
		dir, saveErr := a.save(result, folder)
		if saveErr != nil {
			return errors.Join(err, saveErr)
		}
		if err != nil {
			return fmt.Errorf("%w\nThe best model of the first %s is saved in %s", err, count(result.Evaluations, "evaluation"), dir)
		}
		return printRun(result, dir, format.value)
	}
	return cmd
}

// save saves a run. If the disk has no room even for the model, the error holds its text.
func (a *app) save(result *train.Result, folder train.Folder) (string, error) {
	replaces := folder.Replace && folder.Dir != "" && experiment.IsRun(folder.Dir)
	dir, err := folder.Save(result)
	if dir == "" {
		text, _ := result.Model.Marshal()
		return "", fmt.Errorf("%w\nNothing is saved. To keep the model, copy these lines into a file:\n\n%s", err, text)
	}
	if err == nil && replaces && dir == folder.Dir { // The old run's report would pass for that of the new one.
		return dir, experiment.RemoveRunReport(dir)
	}
	if err == nil && folder.Dir != "" && dir != folder.Dir {
		a.log.Warn("another run took the folder meanwhile", "asked", folder.Dir, "used", dir)
	}
	return dir, err
}

func (a *app) train(ctx context.Context, c config.Config, jobs int) (*train.Result, error) {
	h, err := a.host(ctx, c)
	if err != nil {
		return nil, err
	}
	defer func() { go a.releaseHost() }() // The plugins stop while the run is saved.
	setup, err := train.Resolve(ctx, h, c)
	if err != nil {
		return nil, err
	}
	setup.Warm(jobs)
	data, err := setup.Load(ctx, os.Stdin)
	if err != nil {
		return nil, err
	}
	changes, err := setup.ChangesSince(c.Provenance, data)
	if err != nil {
		return nil, err
	}
	for _, change := range changes {
		a.log.Warn("this may not repeat the run that wrote the config: " + change)
	}
	if len(c.Features) > 0 && len(setup.Pool.Features) == 0 {
		a.log.Warn("the features are left out, because nothing in this model reads them")
	}
	if c.Runs > 1 || len(c.Vary) > 0 {
		a.log.Info("making one run; hhctl experiment makes all that the config asks for")
	}
	a.log.Info("training", "engine", setup.Engine.Name, "instances", len(data.Train), "evaluations", c.Evaluations, "seed", c.Seed)
	return setup.Run(ctx, data, train.Options{Jobs: jobs})
}
