// Package compare sets solvers against the low-level heuristics, family by family,
// as the paper's tables do. A [Comparison] collects the scores, and [Results] makes the tables.
package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hh/hh/framework/internal/stats"
)

// A Solver is a model or a heuristic, with its score on each instance.
type Solver struct {
	Name   string
	Scores []float64
}

// Results holds the scores by one measure. It takes at least one heuristic, and every
// solver must have a score for each of the same instances, at least one.
type Results struct {
	Maximize bool
	// Heuristics are the low-level ones. The best of them on each instance is the reference.
	Heuristics []Solver
	Models     []Solver
}

// A Table compares the solvers on some instances.
type Table struct {
	// Family is empty in the table of all instances.
	Family    string
	Instances int
	// Rows holds the heuristics and then the models, in their order.
	Rows []Row
	// Reference is the row of the best heuristic for each instance. It has no name and no rank.
	Reference Row
}

// A Row is how one solver did.
type Row struct {
	Solver string
	// Rank is 1 for the best mean, 2 for the next best, and so on. Equal means share a rank.
	Rank int
	Mean float64
	// Deviation is the sample standard deviation, or nil for a single instance.
	Deviation *float64
	// Error is the sum of what the solver lost to the reference. Gains count against
	// losses, so it is negative if the solver is the better in all.
	Error float64
	// Worse, Equal and Better count instances, against the reference.
	Worse, Equal, Better int
	// GapClosed places the mean on a scale from 0, the best single heuristic on these
	// instances, to 1, the reference. It is nil if those two are equal.
	GapClosed *float64
}

// ByFamily returns a table for each family, in order of first appearance, given the
// family of each instance.
func (r Results) ByFamily(families []string) []Table {
	var names []string
	members := map[string][]int{}
	for i, name := range families {
		if members[name] == nil {
			names = append(names, name)
		}
		members[name] = append(members[name], i)
	}
	tables := make([]Table, len(names))
	for i, name := range names {
		tables[i] = Results{r.Maximize, pick(r.Heuristics, members[name]), pick(r.Models, members[name])}.Overall()
		tables[i].Family = name
	}
	return tables
}

func pick(solvers []Solver, instances []int) []Solver {
	picked := make([]Solver, len(solvers))
	for s, solver := range solvers {
		picked[s] = Solver{Name: solver.Name, Scores: make([]float64, len(instances))}
		for i, instance := range instances {
			picked[s].Scores[i] = solver.Scores[instance]
		}
	}
	return picked
}

// Overall returns the table of all instances.
func (r Results) Overall() Table {
	solvers, reference := slices.Concat(r.Heuristics, r.Models), r.reference()
	totals := make([]float64, len(solvers))
	for i, s := range solvers {
		totals[i] = floats.SumCompensated(s.Scores)
	}
	single := slices.MaxFunc(totals[:len(r.Heuristics)], r.order)
	gap := r.gain(floats.SumCompensated(reference), single)
	row := func(s Solver) Row {
		row := r.against(reference, s)
		if gap != 0 {
			row.GapClosed = new(r.gain(floats.SumCompensated(s.Scores), single) / gap)
		}
		return row
	}
	t := Table{Instances: len(reference), Reference: row(Solver{Scores: reference})}
	for i, rank := range r.ranks(totals) {
		t.Rows = append(t.Rows, row(solvers[i]))
		t.Rows[i].Rank = rank
	}
	return t
}

// reference returns the best score of a heuristic on each instance.
func (r Results) reference() []float64 {
	best := slices.Clone(r.Heuristics[0].Scores)
	for _, h := range r.Heuristics[1:] {
		for i, score := range h.Scores {
			if r.order(score, best[i]) > 0 {
				best[i] = score
			}
		}
	}
	return best
}

// against returns the figures of a solver that do not depend on the others.
func (r Results) against(reference []float64, s Solver) Row {
	total := floats.SumCompensated(s.Scores)
	row := Row{Solver: s.Name, Mean: total / float64(len(s.Scores)), Error: r.gain(floats.SumCompensated(reference), total)}
	if len(s.Scores) > 1 {
		row.Deviation = new(stats.Deviation(s.Scores))
	}
	for i, score := range s.Scores {
		switch order := r.order(score, reference[i]); {
		case order < 0:
			row.Worse++
		case order > 0:
			row.Better++
		default:
			row.Equal++
		}
	}
	return row
}

func (r Results) ranks(totals []float64) []int {
	levels := slices.SortedFunc(slices.Values(totals), func(a, b float64) int { return r.order(b, a) })
	levels = slices.CompactFunc(levels, func(a, b float64) bool { return r.order(a, b) == 0 })
	ranks := make([]int, len(totals))
	for i, total := range totals {
		better := 0
		for better < len(levels) && r.order(levels[better], total) > 0 {
			better++
		}
		ranks[i] = better + 1
	}
	return ranks
}

// order is positive if a is better than b, and 0 if they differ by rounding noise at most.
func (r Results) order(a, b float64) int {
	if !r.Maximize {
		a, b = b, a
	}
	if isExact(a) && isExact(b) {
		return cmp.Compare(a, b)
	}
	return stats.Compare(a, b)
}

// isExact reports whether x is a whole number that a float64 holds without rounding.
func isExact(x float64) bool { return x == math.Trunc(x) && math.Abs(x) <= 1<<53 }

// gain returns by how much a is better than b.
func (r Results) gain(a, b float64) float64 {
	return float64(r.order(a, b)) * math.Abs(a-b)
}
