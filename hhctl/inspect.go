package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

func inspectCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect PATH...",
		Short: "Show what is read from instance files",
		Long: `Inspect shows what is read from files, folders and archives: a row for each instance,
then the range of each figure in each set. CSV has the instances only.`,
		Example: `  hhctl inspect builtin:test
  hhctl inspect 2_Scholl.rar --format csv
  hhctl inspect cuts.xlsx --capacity 6000`,
		Args: cobra.MinimumNArgs(1),
	}
	given, format := addOverrides(cmd, hostFlags, dataFlags), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		rows, err := a.inspect(cmd.Context(), paths, given)
		if err != nil {
			return err
		}
		return printInspected(rows, format.value)
	}
	return cmd
}

// inspect returns a row of facts for each instance.
func (a *app) inspect(ctx context.Context, paths []string, given overrides) ([]sdk.Record, error) {
	c, err := given.config()
	if err != nil {
		return nil, err
	}
	_, d, err := a.hostAndDomain(ctx, c)
	if err != nil {
		return nil, err
	}
	instances, err := a.load(ctx, d, paths, c)
	if err != nil {
		return nil, err
	}
	return dataset.Describe(ctx, d.Domain, instances)
}

func printInspected(rows []sdk.Record, format string) error {
	instances := table.FromRecords(rows)
	if format == formatCSV {
		return printTable(instances, format)
	}
	sets := dataset.DescribeSets(rows)
	if format == formatJSON {
		return printJSON(sdk.Record{{Name: "sets", Value: sets}, {Name: "instances", Value: rows}})
	}
	if err := printTable(instances, format); err != nil || len(rows) == 1 {
		return err
	}
	fmt.Println()
	return printTable(table.FromRecords(sets), format)
}
