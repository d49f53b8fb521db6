package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/internal/table"
)

func reportCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Write the report on an experiment, or on a single run",
		Long: `Write DIR/report.html, with its figures as SVG and PDF and its tables as CSV and LaTeX.

DIR is the folder of an experiment, finished or not, or of a run of hhctl train. The
report is made from that folder alone: it needs neither the data nor the plugins.`,
		Example: `  hhctl report results/engines
  hhctl report runs/ssmga-1`,
		Args: cobra.ExactArgs(1),
	}
	format := addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir := args[0]
		if experiment.IsRun(dir) {
			if err := experiment.ReportRun(dir); err != nil {
				return err
			}
			return printReportPath(filepath.Join(dir, experiment.ReportFile), format.value)
		}
		folder, err := experiment.Open(dir, experiment.Options{Log: a.log})
		if err != nil {
			return err
		}
		s, err := reportOn(cmd.Context(), folder, dir, format.value)
		if err == nil && s.Unfinished() > 0 {
			a.log.Warn("the experiment is not finished", "done", s.Done, "of", len(s.Runs))
		}
		return err
	}
	return cmd
}

// reportOn writes the report on an experiment, and prints its gist.
func reportOn(ctx context.Context, folder *experiment.Folder, dir, format string) (*experiment.Status, error) {
	s, err := folder.Report(ctx)
	if err != nil {
		return nil, err
	}
	page := filepath.Join(dir, experiment.ReportFile)
	if format == formatJSON {
		return s, printJSON(struct {
			*experiment.Status
			Report string `json:"report"`
		}{s, page})
	}
	t := &table.Table{Header: []string{"variant", "done", "failed", "measure", "median_train", "median_test"}}
	for _, v := range s.Variants {
		t.Add(v.Name, v.Done, v.Failed, v.Measure, orNil(v.MedianTrain), orNil(v.MedianTest))
	}
	if err := printTable(t, format); err != nil || format == formatCSV {
		return s, err
	}
	fmt.Println()
	return s, printReportPath(page, format)
}

func printReportPath(page, format string) error {
	switch format {
	case formatJSON:
		return printJSON(map[string]string{"report": page})
	case formatCSV:
		return printTable(&table.Table{Header: []string{"report"}, Rows: [][]any{{page}}}, format)
	}
	_, err := fmt.Println("The report is", page)
	return err
}
