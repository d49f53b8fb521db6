package main

import (
	"fmt"
	"slices"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/generate"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

func printClasses(classes []generate.Class, dir, format string) error {
	var rows []sdk.Record
	for _, c := range classes {
		row := sdk.Record{{Name: "class", Value: c.Name}, {Name: "instances", Value: len(c.Instances)}}
		if c.Leads != nil {
			row = append(row, sdk.Field{Name: "mean_lead", Value: evaluate.Mean(c.Leads)}, sdk.Field{Name: "least_lead", Value: slices.Min(c.Leads)})
		}
		rows = append(rows, row)
	}
	if format == formatJSON {
		return printJSON(sdk.Record{{Name: "folder", Value: dir}, {Name: "classes", Value: rows}})
	}
	if err := printTable(table.FromRecords(rows), format); err != nil || format == formatCSV {
		return err
	}
	fmt.Println()
	if classes[0].Leads != nil {
		fmt.Println("A lead is the margin in abu between a class's heuristic and the nearest of the others.")
	}
	_, err := fmt.Printf("The instances are saved in %s. To compare the stock heuristics on them:\n\n  %s\n", dir, commandLine("compare", dir))
	return err
}
