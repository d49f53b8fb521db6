package report

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// findings returns the words at the top of a study's page.
func findings(s *Study) string {
	var lines []string
	for _, g := range s.groups() {
		f := s.analyse(g).finding()
		lines = slices.Concat(lines, []string{f.Scope, f.Headline}, f.Details, f.Caveats)
	}
	return strings.Join(lines, "\n")
}

func TestFindings(t *testing.T) {
	low := func(name string) Variant { return exactVariant(name, 1, 2, 3, 4, 5) }
	high := func(name string) Variant { return exactVariant(name, 6, 7, 8, 9, 10) }
	with := func(v Variant, change func(*Variant)) Variant {
		change(&v)
		return v
	}
	minimise := func(v *Variant) { v.Measure = Measure{"bins", true} }
	noTest := func(v *Variant) { v.Test = nil }
	otherTraining := func(v *Variant) { v.Train.Digest = "other" }

	for _, c := range []struct {
		name      string
		variants  []Variant
		want, not string
	}{
		{"apart", []Variant{low("a"), high("b")}, "b is better than a.", "No difference"},
		{"lower is better", []Variant{with(low("a"), minimise), with(high("b"), minimise)}, "On test bins, a is better than b.", "curve of b"},
		{"beats all", []Variant{low("a"), high("b"), low("c")}, "b is better than every other variant", "No difference"},
		{"beats some", []Variant{low("a"), high("b"), high("c")}, "No difference is shown between b and c.", "every other"},
		{"overlapping", []Variant{low("a"), exactVariant("b", 2, 3, 4, 5, 6)}, "No difference shown", "so few runs"},
		// One-sided, p is 12/252: below 0.05 only if the direction is picked afterwards.
		{"direction not chosen beforehand", []Variant{exactVariant("a", 1, 2, 3, 6, 7), exactVariant("b", 4, 5, 8, 9, 10)}, "No difference shown", "is better"},
		{"three runs each", []Variant{exactVariant("a", 1, 2, 3), exactVariant("b", 4, 5, 6)}, "With so few runs", "is better"},
		{"all tied", []Variant{exactVariant("a", 1, 1), exactVariant("b", 1, 1)}, "All have the same median", "stays ahead"},
		{"one run", []Variant{exactVariant("a", 0.95)}, "The model from a reaches a test abu of 0.9500.", "median"},
		{"no test set", []Variant{with(low("a"), noTest), with(high("b"), noTest)}, "There is no test set", "test abu"},
		{"tested on training", []Variant{with(low("a"), func(v *Variant) { v.Test = &v.Train })}, "also used for training", "no test set"},
		{"other measure", []Variant{low("a"), with(high("b"), minimise)}, "Group 2: bins", "is better"},
		{"other budget", []Variant{low("a"), with(high("b"), func(v *Variant) { v.Evaluations = 9 })}, "9 evaluations", "is better"},
		{"other test set", []Variant{low("a"), with(high("b"), func(v *Variant) { v.Test.Digest = "other" })}, "Group 2", "is better"},
		{"other training set", []Variant{low("a"), with(high("b"), otherTraining)}, "b is better than a.", "ahead"},
		{"other training set, no test", []Variant{with(low("a"), noTest), with(with(high("b"), noTest), otherTraining)}, "Group 2", "is better"},
		{"other lookahead", []Variant{low("a"), with(high("b"), func(v *Variant) { v.Lookahead = "full" })}, "differ in lookahead", "Group"},
		{"failed run", []Variant{with(exactVariant("a", 1, 99), func(v *Variant) { v.Runs[1].Failure = "killed" })}, "1 of 2 runs failed", "50.0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := findings(&Study{Variants: c.variants})
			contains(t, got, c.want)
			if strings.Contains(got, c.not) {
				t.Errorf("%q in:\n%s", c.not, got)
			}
		})
	}
}

func TestFindingAgainstTheBestHeuristic(t *testing.T) {
	for _, c := range []struct {
		scores []float64 // bins, where the heuristic takes 20 for each instance
		want   []string
	}{
		{slices.Repeat([]float64{19}, 20), []string{"ahead of its best single heuristic, bf (20.000)", "closes 25.0%", "more than chance for a"}},
		{slices.Repeat([]float64{21}, 20), []string{"is behind", "is shown to beat a"}},
		{slices.Repeat([]float64{19, 21}, 10), []string{"level with", "no difference from the best single heuristic"}},
		{append(slices.Repeat([]float64{19}, 19), 59), []string{"is behind", "disagree for a"}},
	} {
		total := 0.0
		for _, score := range c.scores {
			total += score
		}
		v := exactVariant("a", total/20)
		v.Measure, v.Runs[0].Scores = Measure{"bins", true}, c.scores
		v.Test = &Set{Digest: "b", Instances: 20, PerInstanceBest: 16, Baselines: []Baseline{
			{Heuristic: "ff", Fitness: 22}, {"bf", 20, slices.Repeat([]float64{20}, 20)},
		}}
		contains(t, findings(&Study{Variants: []Variant{v}}), c.want...)
	}
}

func TestTablesHoldTheRightNumbers(t *testing.T) {
	s := &Study{Factors: []string{"x", "same", "y"}}
	for i, results := range [][]float64{{1, 2, 3}, {4, 5, 6}, {1, 2, 3}, {10, 11, 12}} {
		v := exactVariant(string(rune('a'+i)), results...)
		v.Levels, v.Measure.LowerIsBetter = []string{fmt.Sprint(i / 2), "same", fmt.Sprint(i % 2)}, true
		s.Variants = append(s.Variants, v)
	}
	dir := write(t, s)
	contains(t, read(t, dir, "tables/summary.csv"), "Variant,Runs,Median,Mean,SD,Best,Worst,Training\n", "\nb,3,5,5,1,4,6,5\n")
	contains(t, read(t, dir, "tables/summary.tex"), `a & 3 & \textbf{2.000}`, `b & 3 & \underline{5.000}`, `c & 3 & \textbf{2.000}`, `d & 3 & 11.000`)
	contains(t, read(t, dir, "tables/attainment.csv"), "\nd,1,12,11,10\n")
	// 1 of the 20 orders of six runs, and the smallest of 12 one-sided tests.
	contains(t, read(t, dir, "tables/rank-sum.csv"), "\nc,b,1,0.05,0.6,exact\n")
	// From R: summary(aov(fitness ~ x * y)).
	contains(t, read(t, dir, "tables/anova.csv"), "\nx,1,27,27,", "\ny,1,108,108,", "\nx × y,1,27,27,0.771428571429,0.000826275,0.00165255\n", "\nresidual,8,8,,,,\n")
	contains(t, findings(s), "an effect of x, y and “x × y” on test abu.\nNo difference shown")
}

// Few runs with few distinct values make every degenerate case likely.
func TestDegenerateStudiesGiveOnlyNumbers(t *testing.T) {
	t.Parallel()
	notANumber := regexp.MustCompile(`NaN|Inf|%!`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		s := &Study{Factors: []string{"x", "y"}}
		scale := []float64{0, 1e-9, 1, -1, 1e12}[random.IntN(5)]
		measure, runs, spread := Measure{"m", random.IntN(2) == 0}, 1+random.IntN(3), 1+random.IntN(2)
		for i := range 1 + random.IntN(6) {
			results := make([]float64, runs)
			for run := range results {
				results[run] = scale * float64(1+random.IntN(spread))
			}
			v := exactVariant(fmt.Sprint(i), results...)
			v.Measure, v.Levels = measure, []string{fmt.Sprint(i / 2), fmt.Sprint(i % 2)}
			v.Test.Baselines, v.Test.PerInstanceBest = []Baseline{{Heuristic: "h", Fitness: scale}}, scale
			v.Runs[0].Trace = slices.Repeat(v.Runs[0].Trace, 1+random.IntN(3))
			if random.IntN(5) == 0 {
				v.Runs[0].Failure = "killed"
			}
			s.Variants = append(s.Variants, v)
		}
		files, err := s.document().render()
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range files {
			if bad := notANumber.Find(f.data); bad != nil && !strings.HasSuffix(f.path, ".pdf") {
				t.Fatalf("%s holds %s for %+v", f.path, bad, s)
			}
		}
	}
}

func TestNegativeNumbersStayNumbersInCSV(t *testing.T) {
	contains(t, read(t, write(t, &Study{Variants: []Variant{exactVariant("-a", -1.5)}}), "tables/runs.csv"), "\n'-a,1,0,abu,-1.5,-1.5\n")
}
