package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
)

// onSlurm has a cluster make the runs.
func (a *app) onSlurm(ctx context.Context, e *experiment.Experiment, f *experimentFlags) error {
	submit := e.Submit
	if f.dryRun {
		submit = e.DryRun
	}
	task := progress.Start(ctx, "submitting")
	submitted, err := submit(ctx)
	if task.End(); err != nil {
		return err
	}
	if len(submitted) == 0 {
		a.log.Info("nothing to submit: every run is finished or in the queue")
	}
	follow := commandLine("status", f.dir)
	if f.dryRun {
		return a.printScripts(submitted, f.format.value)
	} else if f.detach {
		a.log.Info("to follow the runs: " + follow)
		return printSubmissions(submitted, f.format.value)
	}
	if err := e.Folder().Await(ctx); err != nil {
		return fmt.Errorf("%w\nThe jobs go on, and the last writes the report. To follow them: %s", err, follow)
	}
	s, err := reportOn(ctx, e.Folder(), f.dir, f.format.value)
	if err != nil {
		return err
	}
	if s.Unfinished() > 0 {
		err = fmt.Errorf("the jobs ended with %s unfinished; their logs are under %s, and the same command submits what is missing",
			count(s.Unfinished(), "run"), filepath.Join(f.dir, "slurm"))
	}
	return errors.Join(err, failures(s))
}

func (a *app) printScripts(submissions []experiment.Submission, format string) error {
	if format == formatJSON {
		return printSubmissions(submissions, format)
	}
	for _, s := range submissions {
		a.log.Info("would submit", "runs", s.Runs, "tasks", s.Tasks, "logs", s.Dir)
		if _, err := fmt.Print(s.Script); err != nil {
			return err
		}
	}
	return nil
}

func printSubmissions(submissions []experiment.Submission, format string) error {
	if format == formatJSON {
		return printJSON(map[string]any{"arrays": append([]experiment.Submission{}, submissions...)})
	}
	t := &table.Table{Header: []string{"job", "tasks", "runs", "logs"}}
	for _, s := range submissions {
		t.Add(s.Job, s.Tasks, s.Runs, s.Dir)
	}
	return printTable(t, format)
}

func taskCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    experiment.TaskCommand + " DIR BATCH TASK",
		Short:  "Make the runs of one Slurm task; job scripts call this",
		Hidden: true,
		Args:   cobra.ExactArgs(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			batch, batchErr := parseInt(args[1], 1)
			task, taskErr := parseInt(args[2], 0)
			if err := cmp.Or(batchErr, taskErr); err != nil {
				return usagef("%v", err)
			}
			// The node may have more cores than the task was given.
			cores, _ := strconv.Atoi(os.Getenv("SLURM_CPUS_PER_TASK"))
			folder, err := experiment.Open(fromHere(args[0]), a.experimentOptions(max(cores, 1)))
			if err != nil {
				return err
			}
			s, err := folder.RunTask(cmd.Context(), batch, task)
			if err != nil {
				return err
			}
			return failures(s)
		},
	}
}

// fromHere returns dir as a relative path if it can. Relative paths in the plan then
// stay relative in the config of each run, as they do without Slurm.
func fromHere(dir string) string {
	_ = os.Unsetenv("PWD") // PWD may go through a link, from which ".." leads elsewhere
	here, _ := os.Getwd()
	if relative, err := filepath.Rel(here, dir); err == nil {
		return relative
	}
	return dir
}
