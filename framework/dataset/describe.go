package dataset

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

// Identify returns the fields that start every row about an instance.
func Identify(in *sdk.Instance) sdk.Record {
	return sdk.Record{{Name: "set", Value: in.Set}, {Name: "instance", Value: in.Name}, {Name: "items", Value: in.Len()}}
}

// Describe returns a row of facts for each instance.
func Describe(ctx context.Context, d *sdk.Domain, instances []*sdk.Instance) (rows []sdk.Record, err error) {
	task := progress.Count(ctx, "inspecting", len(instances), "instances")
	defer task.End()
	rows = make([]sdk.Record, len(instances))
	for i, in := range instances {
		var facts sdk.Record
		if d.Inspect != nil {
			if facts, err = d.Inspect(in); err != nil {
				return nil, err
			}
		}
		rows[i] = append(Identify(in), facts...)
		task.Add(1)
	}
	return rows, nil
}

// DescribeSets returns a row for each set among the rows of [Describe], with the least and
// the greatest value of each figure.
func DescribeSets(rows []sdk.Record) []sdk.Record {
	instances := table.FromRecords(rows)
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
	low, high := table.Cell(s.Min), table.Cell(s.Max)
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
