package report

import (
	"strings"
	"testing"
)

func TestMarks(t *testing.T) {
	const lead, testLevel, baseline = "b ahead from 1", "test level", "bf alone"
	variants := func(training, test []float64) []Variant {
		a, b := exactVariant("a", 1, 2, 3, 4, 5), exactVariant("b", training...)
		for i := range b.Runs {
			b.Runs[i].Test = test[i]
		}
		a.Train.Baselines, a.Train.PerInstanceBest = []Baseline{{Heuristic: "bf", Fitness: 1}}, 20
		b.Train = a.Train
		return []Variant{a, b}
	}
	apart, near := []float64{6, 7, 8, 9, 10}, []float64{2, 3, 4, 5, 6}
	for _, c := range []struct {
		name  string
		study Study
		want  string
	}{
		{"a lead that tests support", Study{Variants: variants(apart, apart)}, baseline + lead},
		{"no difference shown", Study{Variants: variants(near, near)}, baseline},
		{"a difference in training only", Study{Variants: variants(apart, near)}, baseline},
		{"a difference on the test set only", Study{Variants: variants(near, apart)}, baseline},
		{"one variant", Study{Variants: variants(near, near)[:1]}, baseline + testLevel},
		{"asked for", Study{Variants: variants(near, near), Marks: Marks{LeadMark, TestMark}}, lead + testLevel},
		{"none", Study{Variants: variants(apart, apart), Marks: Marks{}}, ""},
	} {
		svg := read(t, write(t, &c.study), "figures/attainment.svg")
		for _, mark := range []string{lead, testLevel, baseline} {
			if want := strings.Contains(c.want, mark); strings.Contains(svg, mark) != want {
				t.Errorf("%s: is %q in the figure? Want %v", c.name, mark, want)
			}
		}
		if got := findings(&c.study); strings.Contains(got, "stays ahead") != strings.Contains(c.want, lead) {
			t.Errorf("%s: the finding and the figure disagree on the lead:\n%s", c.name, got)
		}
	}
}
