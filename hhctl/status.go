package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
)

func statusCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "status DIR",
		Short: "Show which runs of an experiment are done, running or failed",
		Long: `Show which runs of an experiment are done, running, queued in Slurm, failed, or
waiting for the experiment to be run again. It changes nothing.`,
		Example: `  hhctl status results/engines
  hhctl status results/engines --format csv    a row for each run`,
		Args: cobra.ExactArgs(1),
	}
	format := addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		folder, err := experiment.Open(args[0], experiment.Options{Log: a.log})
		if err != nil {
			return err
		}
		task := progress.Start(cmd.Context(), "looking at the runs")
		s, err := folder.Status(cmd.Context())
		if task.End(); err != nil {
			return err
		}
		return printStatus(s, format.value)
	}
	return cmd
}

func printStatus(s *experiment.Status, format string) error {
	switch format {
	case formatJSON:
		return printJSON(s)
	case formatCSV:
		t := &table.Table{Header: []string{"variant", "run", "seed", "status", "host", "saved_evaluations", "error"}}
		if s.Improves {
			t.Header[slices.Index(t.Header, "saved_evaluations")] = "saved_searches"
		}
		for _, r := range s.Runs {
			t.Add(r.Variant, r.Run, r.Seed, r.State, r.Host, max(r.Saved, r.SavedSearches), r.Cause())
		}
		return printTable(t, format)
	}
	t := &table.Table{Header: []string{"variant", "done", "running", "queued", "failed", "waiting"}}
	add := func(name string, n experiment.Tally) { t.Add(name, n.Done, n.Running, n.Queued, n.Failed, n.Waiting) }
	for _, v := range s.Variants {
		add(v.Name, v.Tally)
	}
	if len(s.Variants) > 1 {
		add("all", s.Tally)
	}
	if err := printTable(t, format); err != nil {
		return err
	}
	return printNotable(s.Runs)
}

// printNotable lists the first few runs that are running, failed or half done.
func printNotable(runs []experiment.RunStatus) error {
	const most = 20
	t := &table.Table{Header: []string{"variant", "run", "status", "note"}}
	for _, r := range runs {
		switch {
		case r.State == experiment.Failed:
			t.Add(r.Variant, r.Run, r.State, r.Cause())
		case r.State == experiment.Running:
			t.Add(r.Variant, r.Run, r.State, "on "+r.Host)
		case r.Saved > 0:
			t.Add(r.Variant, r.Run, r.State, "goes on after "+count(r.Saved, "evaluation"))
		case r.SavedSearches > 0:
			t.Add(r.Variant, r.Run, r.State, "goes on after "+count(r.SavedSearches, "instance"))
		}
	}
	if len(t.Rows) == 0 {
		return nil
	}
	more := len(t.Rows) - most
	t.Rows = t.Rows[:min(most, len(t.Rows))]
	fmt.Println()
	err := printTable(t, formatTable)
	if err == nil && more > 0 {
		_, err = fmt.Printf("and %d more; --format csv lists every run\n", more)
	}
	return err
}
