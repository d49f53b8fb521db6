package stats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// maxFactors bounds the number of terms in an analysis, which doubles with each factor.
const maxFactors = 6

// A Cell holds the observations made at one combination of levels.
type Cell struct {
	Levels []string // one for each factor
	Values []float64
}

// An Effect is a main effect or an interaction in an analysis of variance.
type Effect struct {
	Factors      []int // indices into Cell.Levels
	DF           int   // 0 if missing cells leave nothing to test; P is then 1
	SumOfSquares float64
	F, P         float64
	PartialEta2  float64 // SumOfSquares divided by itself plus the residual sum of squares
}

// An Analysis is an ANOVA table.
type Analysis struct {
	Effects              []Effect // main effects, then interactions by order
	ResidualDF           int
	ResidualSumOfSquares float64
}

// ANOVA is the factorial analysis of variance with all interactions. No two
// cells may have the same levels, but they may differ in size or be empty.
// Sums of squares are of type II: each effect is adjusted for all effects that do not
// contain it, so the order of factors does not matter, and a balanced design
// gives the classical table. The error says why the data allow no F test.
func ANOVA(cells []Cell) (Analysis, error) {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c Cell) bool { return len(c.Values) == 0 })
	if err := checkDesign(cells); err != nil {
		return Analysis{}, err
	}
	var analysis Analysis
	var values []float64
	for _, cell := range cells {
		analysis.ResidualDF += len(cell.Values) - 1
		analysis.ResidualSumOfSquares += sumOfSquares(cell.Values)
		values = append(values, cell.Values...)
	}
	if analysis.ResidualDF == 0 {
		return Analysis{}, errors.New("one run for each combination leaves no estimate of chance variation")
	}
	variance := analysis.ResidualSumOfSquares / float64(analysis.ResidualDF)
	if math.Sqrt(variance) <= tolerance(values) {
		return Analysis{}, errors.New("the runs of each combination are all equal, which leaves no estimate of chance variation")
	}

	// Least squares on the cell means, weighted by size, gives the same sums
	// of squares as on the observations.
	response := make([]float64, len(cells))
	grandMean := Mean(values)
	for i, cell := range cells {
		response[i] = math.Sqrt(float64(len(cell.Values))) * (Mean(cell.Values) - grandMean)
	}
	terms := term(1) << len(cells[0].Levels)
	for t := term(1); t < terms; t++ {
		effect := Effect{Factors: t.factors(), P: 1}
		for _, direction := range t.ownDirections(cells, terms) {
			length := dot(direction, response)
			effect.SumOfSquares += float64(length * length)
			effect.DF++
		}
		if effect.DF > 0 {
			effect.F = effect.SumOfSquares / float64(effect.DF) / variance
			total := effect.SumOfSquares + analysis.ResidualSumOfSquares
			effect.PartialEta2 = effect.SumOfSquares / total
			effect.P = mathext.RegIncBeta(float64(analysis.ResidualDF)/2, float64(effect.DF)/2, analysis.ResidualSumOfSquares/total)
		}
		analysis.Effects = append(analysis.Effects, effect)
	}
	slices.SortStableFunc(analysis.Effects, func(a, b Effect) int { return cmp.Compare(len(a.Factors), len(b.Factors)) })
	return analysis, nil
}

func checkDesign(cells []Cell) error {
	if len(cells) < 2 {
		return errors.New("fewer than two combinations have a result")
	}
	factors := len(cells[0].Levels)
	if factors > maxFactors {
		return fmt.Errorf("%d factors are more than the %d that can be analysed", factors, maxFactors)
	}
	for i, cell := range cells {
		if len(cell.Levels) != factors {
			return fmt.Errorf("the combination %q does not have %d levels", cell.Levels, factors)
		}
		if slices.ContainsFunc(cells[:i], func(c Cell) bool { return slices.Equal(c.Levels, cell.Levels) }) {
			return fmt.Errorf("the combination %q occurs twice", cell.Levels)
		}
	}
	return nil
}

// A term is a set of factors, one bit each. The empty set is the grand mean.
type term uint

func (t term) factors() []int {
	var factors []int
	for f := range maxFactors {
		if t>>f&1 == 1 {
			factors = append(factors, f)
		}
	}
	return factors
}

// ownDirections returns an orthonormal basis of what t adds to the terms that
// do not contain it.
func (t term) ownDirections(cells []Cell, terms term) [][]float64 {
	var basis [][]float64
	for other := range terms {
		if other&t != t {
			basis = extend(basis, other.columns(cells))
		}
	}
	return extend(basis, t.columns(cells))[len(basis):]
}

// columns returns a weighted indicator for each combination of t's levels.
func (t term) columns(cells []Cell) [][]float64 {
	var columns [][]float64
	var combinations [][]string
	for i, cell := range cells {
		var levels []string
		for _, f := range t.factors() {
			levels = append(levels, cell.Levels[f])
		}
		at := slices.IndexFunc(combinations, func(c []string) bool { return slices.Equal(c, levels) })
		if at < 0 {
			at = len(columns)
			combinations = append(combinations, levels)
			columns = append(columns, make([]float64, len(cells)))
		}
		columns[at][i] = math.Sqrt(float64(len(cell.Values)))
	}
	return columns
}

// extend adds to an orthonormal basis, by Gram-Schmidt, the columns that it
// does not span yet. Unlike a BLAS, it rounds alike on every processor.
func extend(basis, columns [][]float64) [][]float64 {
	const dependent = 1e-8 // the most that rounding can leave of a column that the basis spans
	for _, column := range columns {
		for _, direction := range basis {
			along := dot(direction, column)
			for i := range column {
				column[i] -= float64(along * direction[i])
			}
		}
		if length := math.Sqrt(dot(column, column)); length > dependent {
			for i := range column {
				column[i] /= length
			}
			basis = append(basis, column)
		}
	}
	return basis
}

func dot(a, b []float64) float64 {
	total := 0.0
	for i := range a {
		total += float64(a[i] * b[i])
	}
	return total
}
