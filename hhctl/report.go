package main

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/internal/progress"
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
  hhctl report runs/ssmga-1
  hhctl report results/engines --marks none --label ssmga=SSµGA --label 'abu=bin usage'`,
		Args: cobra.ExactArgs(1),
	}
	format := addFormat(cmd)
	var options experiment.ReportOptions
	cmd.Flags().StringSliceVar(&options.Marks, "marks", nil,
		"draw this `LIST` of baseline, test and lead beside the attainment curves, or none (default: a lead only if tests support it)")
	cmd.Flags().StringArrayVar(&options.Labels, "label", nil, "show a variant, a heuristic, an operator or a measure under another name, as `NAME=TEXT`; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir := args[0]
		if experiment.IsRun(dir) {
			task := progress.Start(cmd.Context(), "writing the report")
			err := experiment.ReportRunWith(dir, options)
			if task.End(); err != nil {
				return err
			}
			return printReportPath(filepath.Join(dir, experiment.ReportFile), format.value)
		}
		folder, err := experiment.Open(dir, experiment.Options{Log: a.log})
		if err != nil {
			return err
		}
		s, err := folder.ReportWith(cmd.Context(), options)
		if err != nil {
			return err
		}
		if s.Unfinished() > 0 {
			a.log.Warn("the experiment is not finished", "done", s.Done, "of", len(s.Runs))
		}
		return printMedians(s, dir, format.value)
	}
	return cmd
}

// reportOn writes the report on an experiment, and prints the medians of its variants.
func reportOn(ctx context.Context, folder *experiment.Folder, dir, format string) (*experiment.Status, error) {
	s, err := folder.Report(ctx)
	if err != nil {
		return nil, err
	}
	return s, printMedians(s, dir, format)
}

func printMedians(s *experiment.Status, dir, format string) error {
	page := filepath.Join(dir, experiment.ReportFile)
	if format == formatJSON {
		return printJSON(struct {
			*experiment.Status
			Report string `json:"report"`
		}{s, page})
	}
	if err := printTable(mediansTable(s), format); err != nil || format == formatCSV {
		return err
	}
	fmt.Println()
	return printReportPath(page, format)
}

func mediansTable(s *experiment.Status) *table.Table {
	t := &table.Table{Header: []string{"variant", "done", "failed", "measure"}}
	if !s.Improves {
		t.Header = append(t.Header, "median_train", "median_test")
		for _, v := range s.Variants {
			t.Add(v.Name, v.Done, v.Failed, v.Measure, orNil(v.MedianTrain), orNil(v.MedianTest))
		}
		return t
	}
	tenths := func(value *float64) any {
		if value == nil {
			return nil
		}
		return json.Number(strconv.FormatFloat(*value, 'f', 1, 64))
	}
	t.Header = append(t.Header, "median_objective", "median_optimal", "points")
	for _, v := range s.Variants {
		t.Add(v.Name, v.Done, v.Failed, v.Measure, orNil(v.MedianObjective), tenths(v.MedianOptimal), tenths(v.Points))
	}
	return t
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
