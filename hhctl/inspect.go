package main

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"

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
	rows := make([]sdk.Record, len(instances))
	for i, in := range instances {
		var facts sdk.Record
		if d.Inspect != nil {
			if facts, err = d.Inspect(in); err != nil {
				return nil, err
			}
		}
		rows[i] = append(identify(in), facts...)
	}
	return rows, nil
}

func printInspected(rows []sdk.Record, format string) error {
	instances := table.FromRecords(rows)
	if format == formatCSV {
		return printTable(instances, format)
	}
	sets := describeSets(instances)
	if format == formatJSON {
		return printJSON(sdk.Record{{Name: "sets", Value: sets}, {Name: "instances", Value: rows}})
	}
	if err := printTable(instances, format); err != nil || len(rows) == 1 {
		return err
	}
	fmt.Println()
	return printTable(table.FromRecords(sets), format)
}

// describeSets returns a row for each set in a table whose columns start as [identify]'s do.
func describeSets(instances *table.Table) []sdk.Record {
	const setColumn, firstFigure = 0, 2
	var names []any
	members := map[any][][]any{}
	for _, row := range instances.Rows {
		name := row[setColumn]
		if members[name] == nil {
			names = append(names, name)
		}
		members[name] = append(members[name], row)
	}
	sets := make([]sdk.Record, len(names))
	for i, name := range names {
		sets[i] = sdk.Record{{Name: "set", Value: name}, {Name: "instances", Value: len(members[name])}}
		for column := firstFigure; column < len(instances.Header); column++ {
			sets[i] = append(sets[i], sdk.Field{Name: instances.Header[column], Value: spanOf(members[name], column)})
		}
	}
	return sets
}

// A span is the least and the greatest value of a column.
type span struct {
	Min any `json:"min"`
	Max any `json:"max"`
}

func (s span) String() string {
	if s.Min == nil {
		return "-"
	}
	low, high := cellText(s.Min), cellText(s.Max)
	if low == high {
		return low
	}
	return low + " to " + high
}

// spanOf returns the span of a column. Texts such as 100x50 have no order, so they
// have a span only if they are all the same.
func spanOf(rows [][]any, column int) span {
	var s span
	low, high := math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		if column >= len(row) || row[column] == nil {
			continue
		}
		value := row[column]
		x, err := strconv.ParseFloat(fmt.Sprint(value), 64)
		if err != nil && s.Min != nil && fmt.Sprint(value) != fmt.Sprint(s.Min) {
			return span{}
		}
		if err != nil || x < low {
			s.Min, low = value, x
		}
		if err != nil || x > high {
			s.Max, high = value, x
		}
	}
	return s
}
