package stats

import (
	"cmp"
	"math"
	"slices"
)

// Alpha is the p-value below which a difference counts as shown.
const Alpha = 0.05

// exactLimit is the largest number of ranked values for which a test counts
// every permutation. At the limit that takes some tens of milliseconds.
const exactLimit = 100

// A Test is the outcome of a Wilcoxon test of x against y, in both directions.
type Test struct {
	Statistic float64 // R's W for the rank-sum test, R's V for the signed-rank test
	Greater   float64 // one-sided p-value for "x tends to be greater"
	Less      float64 // one-sided p-value for "x tends to be less"
	Exact     bool    // whether the p-values are from the permutation distribution, not its normal approximation
}

// RankSum is the Wilcoxon rank-sum (Mann-Whitney) test of two independent
// samples. Up to 100 values in all it is exact, conditional on the ties;
// beyond, it is the normal approximation with tie and continuity corrections.
// Samples that cannot differ, being empty or all tied, give p-values of 1.
func RankSum(x, y []float64) Test {
	ranks, statistic := rankTogether(x, y)
	n, m, total := float64(len(x)), float64(len(y)), float64(len(ranks))
	if len(ranks) <= exactLimit {
		return exactTest(statistic, subsetSums(ranks, len(x)), sum(ranks[:len(x)]))
	}
	// Taking the variance from the ranks themselves corrects it for ties.
	spread := 0.0
	for _, rank := range ranks {
		offset := float64(rank-len(ranks)-1) / 2
		spread += float64(offset * offset)
	}
	return normalTest(statistic, n*m/2, n*m*spread/(total*(total-1)))
}

// SignedRank is the Wilcoxon signed-rank test of paired samples, which must be
// of one length. Tied pairs are dropped. Up to 100 other pairs it is exact,
// conditional on the ties; beyond, it is the normal approximation with tie and
// continuity corrections. If all pairs are tied, the p-values are 1.
func SignedRank(x, y []float64) Test {
	var gains, losses []float64
	for i := range x {
		switch Compare(x[i], y[i]) {
		case 1:
			gains = append(gains, x[i]-y[i])
		case -1:
			losses = append(losses, y[i]-x[i])
		}
	}
	// A difference carries the rounding noise of its operands, however small it is.
	ranks := doubledRanks(slices.Concat(gains, losses), max(tolerance(x), tolerance(y)))
	observed := sum(ranks[:len(gains)])
	statistic := float64(observed) / 2
	if len(ranks) <= exactLimit {
		return exactTest(statistic, signedSums(ranks), observed)
	}
	squares := 0.0
	for _, rank := range ranks {
		squares += float64(float64(rank) * float64(rank))
	}
	return normalTest(statistic, float64(sum(ranks))/4, squares/16)
}

// Tally counts the pairs in which x is greater than y, equal to it, and less than it.
func Tally(x, y []float64) (wins, ties, losses int) {
	for i := range x {
		switch Compare(x[i], y[i]) {
		case 1:
			wins++
		case 0:
			ties++
		default:
			losses++
		}
	}
	return wins, ties, losses
}

// VarghaDelaney returns the effect size A: the chance that a value drawn from
// x exceeds one drawn from y, a tie counting half. It is 0.5 for no effect,
// and if a sample is empty.
func VarghaDelaney(x, y []float64) float64 {
	if len(x) == 0 || len(y) == 0 {
		return 0.5
	}
	_, wins := rankTogether(x, y)
	return wins / (float64(len(x)) * float64(len(y)))
}

// Holm returns p-values adjusted by Holm's step-down method, in the same order.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	highest := 0.0
	for step, i := range ascending(p) {
		highest = max(highest, min(1, float64(len(p)-step)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}

// rankTogether returns the doubled ranks of x followed by y, and in how many
// pairs of values x wins, a tie counting half.
func rankTogether(x, y []float64) (ranks []int, wins float64) {
	values := slices.Concat(x, y)
	ranks = doubledRanks(values, tolerance(values))
	return ranks, float64(sum(ranks[:len(x)])-len(x)*(len(x)+1)) / 2
}

// doubledRanks returns twice the mid-rank of each value, which is a whole number.
func doubledRanks(values []float64, tolerance float64) []int {
	order := ascending(values)
	ranks := make([]int, len(values))
	for start, end := 0, 0; start < len(order); start = end {
		end++
		for end < len(order) && values[order[end]]-values[order[start]] <= tolerance {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = start + end + 1
		}
	}
	return ranks
}

// ascending returns the indices of the values, from the smallest value to the largest.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return order
}

// subsetSums counts, for each sum, the subsets of the ranks that have the given size and that sum.
func subsetSums(ranks []int, size int) []float64 {
	ways := make([][]float64, size+1)
	for chosen := range ways {
		ways[chosen] = make([]float64, 2*len(ranks)*chosen+1)
	}
	ways[0][0] = 1
	for seen, rank := range ranks {
		for chosen := min(seen+1, size); chosen > 0; chosen-- {
			with := ways[chosen][rank:]
			for total, count := range ways[chosen-1] {
				with[total] += count
			}
		}
	}
	return ways[size]
}

// signedSums counts, for each sum, the subsets of the ranks that have that sum.
func signedSums(ranks []int) []float64 {
	ways := make([]float64, sum(ranks)+1)
	ways[0] = 1
	for _, rank := range ranks {
		for total := len(ways) - 1; total >= rank; total-- {
			ways[total] += ways[total-rank]
		}
	}
	return ways
}

func exactTest(statistic float64, ways []float64, observed int) Test {
	all := sum(ways)
	return Test{
		Statistic: statistic,
		Greater:   min(1, sum(ways[observed:])/all),
		Less:      min(1, sum(ways[:observed+1])/all),
		Exact:     true,
	}
}

func normalTest(statistic, mean, variance float64) Test {
	if variance == 0 {
		return Test{Statistic: statistic, Greater: 1, Less: 1, Exact: true}
	}
	upperTail := func(excess float64) float64 {
		return math.Erfc((excess-0.5)/math.Sqrt(2*variance)) / 2
	}
	return Test{Statistic: statistic, Greater: upperTail(statistic - mean), Less: upperTail(mean - statistic)}
}

func sum[T int | float64](values []T) T {
	var total T
	for _, v := range values {
		total += v
	}
	return total
}
