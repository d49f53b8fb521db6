package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

// solved is the outcome of hhctl solve.
type solved struct {
	*solve.Result
	sorted bool // whether the items were sorted first
	ctx    context.Context
}

func (s solved) print(o solveOptions) error {
	switch format := o.format.value; {
	case format == formatJSON:
		return s.printJSON(o)
	case format == formatCSV && o.plan:
		return s.printRows(format, s.named(s.plan, bySet))
	case format == formatCSV && o.explain:
		return s.printRows(format, s.named(s.Explain, byName))
	case format == formatCSV:
		return s.printRows(format, s.summary)
	}
	if err := s.printTables(o); err != nil {
		return err
	}
	return s.printMeans()
}

func (s solved) printTables(o solveOptions) error {
	if o.explain {
		return s.printRows(formatTable, s.named(s.Explain, byName))
	}
	if err := s.printRows(formatTable, s.summary); err != nil {
		return err
	}
	return s.printPlan(o)
}

// A view returns rows about the solution with the given index.
type view func(i int) ([]sdk.Record, error)

// rows returns the rows about all the solutions.
func (s solved) rows(of view) (all []sdk.Record, err error) {
	task := progress.Count(s.ctx, "describing the solutions", len(s.Solutions), "")
	defer task.End()
	for i := range s.Solutions {
		rows, err := of(i)
		if err != nil {
			return nil, err
		}
		all = append(all, rows...)
		task.Add(1)
	}
	return all, nil
}

func (s solved) printRows(format string, of view) error {
	rows, err := s.rows(of)
	if err != nil {
		return err
	}
	defer startPrinting(s.ctx).End()
	return printTable(table.FromRecords(rows), format)
}

func byName(in *sdk.Instance) sdk.Record { return sdk.Record{{Name: "instance", Value: in.Name}} }

func bySet(in *sdk.Instance) sdk.Record {
	return append(sdk.Record{{Name: "set", Value: in.Set}}, byName(in)...)
}

// named puts the fields that name the instance before each row of a view.
func (s solved) named(of view, name func(*sdk.Instance) sdk.Record) view {
	return func(i int) ([]sdk.Record, error) {
		rows, err := of(i)
		for j := range rows {
			rows[j] = append(name(s.Solutions[i].Instance), rows[j]...)
		}
		return rows, err
	}
}

// printPlan prints the plans if they were asked for, or that of a single instance if
// a person could follow it.
func (s solved) printPlan(o solveOptions) error {
	const mostItems = 10_000
	of := s.plan
	switch {
	case o.plan && len(s.Solutions) > 1:
		of = s.named(of, bySet)
	case o.plan:
	case s.Pool.Domain.Plan == nil || len(s.Solutions) > 1:
		return nil
	case s.Solutions[0].Instance.Len() > mostItems:
		_, err := fmt.Println("\nThe plan is long; --plan prints it.")
		return err
	}
	fmt.Println()
	return s.printRows(formatTable, of)
}

func (s solved) printJSON(o solveOptions) error {
	results, err := s.rows(func(i int) ([]sdk.Record, error) {
		result, err := s.inJSON(i, o)
		return []sdk.Record{result}, err
	})
	if err != nil {
		return err
	}
	defer startPrinting(s.ctx).End()
	output := slices.Concat(sdk.Record{{Name: "lookahead", Value: s.Lookahead()}}, caveats(s.sorted, s.Warnings))
	return printJSON(append(output, sdk.Field{Name: "results", Value: results}))
}

// inJSON returns all that JSON has about one solution.
func (s solved) inJSON(i int, o solveOptions) (sdk.Record, error) {
	figures, err := s.Figures(i)
	if err != nil {
		return nil, err
	}
	detail, err := s.Detail(i)
	result := slices.Concat(dataset.Identify(s.Solutions[i].Instance), figures, detail)
	if err != nil || !o.plan && !o.explain {
		return result, err
	}
	name, of := "steps", s.Explain
	if o.plan {
		name, of = "plan", s.plan
	}
	rows, err := of(i)
	return append(result, sdk.Field{Name: name, Value: rows}), err
}

// caveats returns the fields that qualify a result in JSON. Most results have none.
func caveats(sorted bool, warnings []string) (fields sdk.Record) {
	if sorted {
		fields = append(fields, sdk.Field{Name: "sorted", Value: true})
	}
	if len(warnings) > 0 {
		fields = append(fields, sdk.Field{Name: "warning", Value: strings.Join(warnings, "\n")})
	}
	return fields
}

func (s solved) summary(i int) ([]sdk.Record, error) {
	figures, err := s.Figures(i)
	return []sdk.Record{append(dataset.Identify(s.Solutions[i].Instance), figures...)}, err
}

func (s solved) plan(i int) ([]sdk.Record, error) {
	return s.Pool.Domain.Plan(s.Solutions[i].Instance, s.Solutions[i].Moves)
}

func (s solved) printMeans() error {
	text := fmt.Sprintf("\n%s, lookahead %s", count(len(s.Solutions), "instance"), s.Lookahead())
	if s.sorted {
		text += ", but the items were sorted first"
	}
	text += ". Mean"
	for m, measure := range s.Pool.Domain.Measures {
		text += fmt.Sprintf(" %s %.4f,", measure.Name, evaluate.Mean(s.Scores(m)))
	}
	_, err := fmt.Println(text[:len(text)-1] + "." + s.verdict())
	return err
}

// verdict says, after a search, whether the solutions are known to be optimal.
func (s solved) verdict() string {
	optimal := 0
	for _, search := range s.Searches {
		if search.Optimal {
			optimal++
		}
	}
	switch {
	case s.Searches == nil:
		return ""
	case len(s.Searches) == 1 && optimal == 1:
		return "\nThe solution is optimal: it meets the bound."
	case len(s.Searches) == 1:
		return "\nThe solution does not meet the bound. It may still be optimal, or a longer --time may find a better one."
	}
	return fmt.Sprintf("\nKnown to be optimal, since they meet the bound: %d of %d.", optimal, len(s.Searches))
}
