package experiment

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hh/hh/framework/compare"
	"github.com/hh/hh/framework/internal/report"
	"github.com/hh/hh/framework/train"
)

// The names of the tables that an experiment adds to a report.
const (
	solversTable  = "solvers"
	familiesTable = "families"
)

// testTables compares the best run of each variant with the heuristics on the test set, as
// the paper's tables do. It leaves out runs with another measure or test set than the best run.
func testTables(bestRuns []bestRun, l labels) []report.Table {
	best := bestOf(bestRuns)
	test := best.result.Test
	if test == nil || slices.ContainsFunc(test.Heuristics, func(b train.Baseline) bool { return b.Scores == nil }) {
		return nil
	}
	results := compare.Results{Maximize: best.Maximize}
	for _, b := range test.Heuristics {
		results.Heuristics = append(results.Heuristics, compare.Solver{Name: l.of(b.Name), Scores: b.Scores})
	}
	for _, run := range bestRuns {
		if run.Measure == best.Measure && testDigest(run.result) == testDigest(best.result) && run.result.Test.Instances == test.Instances {
			results.Models = append(results.Models, compare.Solver{Name: fmt.Sprintf("%s, run %d", l.of(run.Name), run.Run), Scores: run.result.Test.Scores})
		}
	}
	var families []string
	for _, f := range test.Families {
		families = append(families, slices.Repeat([]string{f.Name}, f.Instances)...)
	}
	about := fmt.Sprintf("Test %s of each heuristic, and of each variant's best model by training or validation fitness", l.of(best.Measure))
	if best.isSorted() {
		about += ", with the items sorted first"
	}
	tables := []report.Table{solvers(results.Overall(), about)}
	if parts := results.ByFamily(families); len(parts) > 1 {
		tables = append(tables, byFamily(parts, about))
	}
	return tables
}

func solvers(all compare.Table, about string) report.Table {
	t := report.Table{
		Name:    solversTable,
		Caption: about + ". Error and counts are against the best heuristic for each instance.",
		Header:  []string{"Solver", "Mean", "Deviation", "Error", "Worse", "Equal", "Better", "Gap closed (%)"},
	}
	for _, row := range all.Rows {
		cells := []report.Cell{{Text: row.Solver}, meanCell(row), number(row.Deviation, 4), number(&row.Error, 2)}
		for _, n := range []int{row.Worse, row.Equal, row.Better} {
			cells = append(cells, report.Cell{Text: strconv.Itoa(n)})
		}
		if row.GapClosed != nil {
			row.GapClosed = new(100 * *row.GapClosed)
		}
		t.Rows = append(t.Rows, append(cells, number(row.GapClosed, 1)))
	}
	return t
}

func byFamily(parts []compare.Table, about string) report.Table {
	t := report.Table{Name: familiesTable, Caption: about + ": the mean in each family.", Header: []string{"Solver"}}
	for _, row := range parts[0].Rows {
		t.Rows = append(t.Rows, []report.Cell{{Text: row.Solver}})
	}
	for _, part := range parts {
		t.Header = append(t.Header, part.Family)
		for i, row := range part.Rows {
			t.Rows[i] = append(t.Rows[i], meanCell(row))
		}
	}
	return t
}

func meanCell(row compare.Row) report.Cell {
	cell := number(&row.Mean, 4)
	cell.Mark = map[int]report.Mark{1: report.Best, 2: report.SecondBest}[row.Rank]
	return cell
}

func number(x *float64, decimals int) report.Cell {
	if x == nil {
		return report.Cell{}
	}
	return report.Cell{Text: strconv.FormatFloat(*x, 'f', decimals, 64), Full: strconv.FormatFloat(*x, 'f', -1, 64)}
}
