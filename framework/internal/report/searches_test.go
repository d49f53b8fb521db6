package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hh/hh/framework/improve"
)

// searchStudy has three variants with five runs on ten instances, which grow in scale.
func searchStudy() *SearchStudy {
	s := new(SearchStudy)
	for v, name := range []string{"a", "b", "c"} {
		variant := SearchVariant{Name: name, Measure: Measure{"cost", true}, Steps: 100, Set: Set{Name: "set", Digest: "1", Instances: 10}}
		for i := range 10 {
			variant.Instances = append(variant.Instances, Instance{Set: fmt.Sprint("set", i/5), Name: fmt.Sprint("i", i)})
		}
		for r := range 5 {
			run := SearchRun{Uses: []Use{
				{"x", "ruin", improve.Use{Applied: 750, Improved: 1, Kept: 75, Gain: 2}},
				{"y", "mutation", improve.Use{Applied: 200, Improved: 3, Kept: 200, Gain: 8}},
			}, Machines: []Machine{{"h", "linux", "p", 2, 2, 2}}}
			for i := range 10 {
				scale, result := float64((i+1)*(i+1)), float64(100+(i*7+r*r*3+v*v*5+i*v*r)%6+2*v)
				run.Searches = append(run.Searches, Search{Steps: 100, Seconds: 1, Curve: []Point{{0, 0.01, 120 * scale}, {10, 0.1, result * scale}}})
			}
			variant.Runs = append(variant.Runs, run)
		}
		s.Variants = append(s.Variants, variant)
	}
	return s
}

func writeSearches(t *testing.T, s *SearchStudy) string {
	t.Helper()
	dir := t.ArtifactDir()
	if _, err := WriteSearches(dir, s); err != nil {
		t.Fatal(err)
	}
	return dir
}

// The figures are from SciPy 1.10.1: friedmanchisquare, rankdata, and permutation_test over all
// permutations, since its Wilcoxon tests are not exact with ties.
func TestSearchesAgreeWithSciPy(t *testing.T) {
	t.Parallel()
	for _, higherIsBetter := range []bool{false, true} {
		s := searchStudy()
		for v := range s.Variants {
			for _, run := range s.Variants[v].Runs {
				for _, search := range run.Searches {
					if higherIsBetter {
						s.Variants[v].Measure.LowerIsBetter = false
						search.Curve[0].Objective, search.Curve[1].Objective = -search.Curve[0].Objective, -search.Curve[1].Objective
					}
				}
			}
		}
		slices.Reverse(s.Variants) // The better of each pair now comes second.
		dir := writeSearches(t, s)
		contains(t, read(t, dir, "tables/summary.csv"), "\na,5,98,1.1,6.24561403", "\nb,5,78,2.1,17.4912280", "\nc,5,64,2.8,31.2280701")
		contains(t, read(t, dir, "tables/friedman.csv"), "\n10,3,14.6,2,0.000675539\n")
		contains(t, read(t, dir, "tables/signed-rank.csv"),
			"\na,b,9,0,1,0.00585938,0.0234375,exact\n", "\na,c,10,0,0,0.000976562,0.00585938,exact\n", "\nb,c,8,0,2,0.00390625,0.0195312,exact\n")
		contains(t, read(t, dir, "tables/rank-sum.csv"), "i1,a,b,0.8,0.0912698,", "i1,a,c,0.96,0.0119048,", "i1,b,c,0.78,0.103175,")
		contains(t, read(t, dir, "tables/operators.csv"), "\na,x,ruin,3750,75,25,,20,10\n", "\na,y,mutation,1000,20,75,,80,100\n", "\na,(restart),,250,5,")
		contains(t, read(t, dir, "report.html"), "98.0 of a possible 100, go to a, which is shown to beat every other variant.")
	}
}

func TestACurveNeverRunsAheadOfItsSearches(t *testing.T) {
	run := SearchRun{Searches: []Search{
		{Curve: []Point{{0, 1, 50}, {10, 2, 40}, {20, 4, 30}}},
		{Curve: []Point{{0, 3, 1000}, {5, 3, 0}}},
		{Curve: []Point{{0, 1, 7}}}, // An instance without a gap does not count.
	}}
	c := (&SearchStudy{Variants: []SearchVariant{{Measure: Measure{LowerIsBetter: true}, Instances: make([]Instance, 3), Runs: []SearchRun{run}}}}).contests()[0]
	got := c.gapsAt(run, cost{of: func(p Point) float64 { return p.Seconds }}, []float64{0.5, 1.9, 2, 3, 3.9, 9})
	if want := []float64{100, 100, 75, 25, 25, 0}; !slices.Equal(got, want) {
		t.Errorf("the gaps are %v, want %v", got, want)
	}
}

func TestFindingsOnSearches(t *testing.T) {
	eachVariant := func(change func(*SearchVariant)) func(*SearchStudy) {
		return func(s *SearchStudy) {
			for i := range s.Variants {
				change(&s.Variants[i])
			}
		}
	}
	keep := func(instances int) func(*SearchStudy) {
		return eachVariant(func(v *SearchVariant) {
			for v.Instances = v.Instances[:instances]; len(v.Runs[0].Searches) > instances; v.Runs = append(v.Runs[1:], v.Runs[0]) {
				v.Runs[0].Searches = v.Runs[0].Searches[:instances]
			}
		})
	}
	for want, change := range map[string]func(*SearchStudy){
		"but no test shows it to beat another variant": keep(3),
		"too few instances for a signed-rank test":     keep(6),
		"too few runs for a rank-sum test":             keep(3),
		"a is shown to win 2 and to lose 0":            keep(1),
		"All variants have the same points, 80.0.":     func(s *SearchStudy) { s.Variants[1].Runs, s.Variants[2].Runs = s.Variants[0].Runs, s.Variants[0].Runs },
		"go to each of a and b.":                       func(s *SearchStudy) { s.Variants[1].Runs = s.Variants[0].Runs },
		"The median run of c reaches a mean cost of":   func(s *SearchStudy) { s.Variants[2].Time = time.Second },
		"different numbers of finished runs":           func(s *SearchStudy) { s.Variants[0].Runs = s.Variants[0].Runs[:1] },
		"1 run failed":                                 func(s *SearchStudy) { s.Variants[0].Failures = []Run{{Failure: "x"}} },
		"No run of a has finished":                     func(s *SearchStudy) { s.Variants[0].Runs = nil },
		"No run finished":                              eachVariant(func(v *SearchVariant) { v.Runs = nil }),
		"2 kinds of processor. The curves":             func(s *SearchStudy) { s.Variants[0].Runs[0].Machines[0].Processor = "q" },
		"had to wait. The results depend":              eachVariant(func(v *SearchVariant) { v.Time, v.Runs[0].Machines[0].Load = time.Second, 30 }),
	} {
		s := searchStudy()
		change(s)
		contains(t, fmt.Sprint(each(s.contests(), (*contest).finding)), want)
	}
}

func TestShapesOfSearchStudy(t *testing.T) {
	t.Parallel()
	dir := writeSearches(t, searchStudy())
	if got, want := listed(t, dir, "figures/*.pdf"), "against-steps against-time boxes operators-of-1 operators-of-2 operators-of-3"; got != want {
		t.Errorf("the figures are %q, want %q", got, want)
	}
	// Where no step was made there is nothing to draw, and the earlier figures must go.
	s := searchStudy()
	for _, v := range s.Variants {
		for _, run := range v.Runs {
			for i := range run.Searches {
				run.Searches[i] = Search{Optimal: true, Curve: []Point{{}}}
			}
		}
	}
	if _, err := WriteSearches(dir, s); err != nil {
		t.Fatal(err)
	}
	page := read(t, dir, "report.html")
	contains(t, page, "No search found anything better")
	if left := listed(t, dir, "figures/*") + listed(t, dir, "tables/against*"); left != "" || strings.Contains(page, "NaN") {
		t.Errorf("%q are left, or the page has a NaN", left)
	}
}

func TestNamesInASearchStudyStayText(t *testing.T) {
	t.Parallel()
	const attack = `=</title></svg><script>`
	s := searchStudy()
	s.Title, s.Variants = attack, s.Variants[:2]
	for i := range s.Variants {
		v := &s.Variants[i]
		v.Name, v.Measure.Name, v.Instances[0] = attack+v.Name, attack, Instance{Set: attack, Name: attack, Bound: new(1.0)}
		v.Runs[0].Uses[0].Operator, v.Runs[0].Machines[0].Processor = attack, attack
	}
	dir := writeSearches(t, s)
	for _, name := range []string{"report.html", "figures/operators-of-1.svg", "figures/against-time.svg", "tables/medians.tex"} {
		if text := read(t, dir, name); strings.Contains(text, "<script") || !strings.Contains(text, "script") {
			t.Errorf("%s does not hold the names as text", name)
		}
	}
	contains(t, read(t, dir, "tables/medians.csv"), "Best,'=", "\n'=")
}
