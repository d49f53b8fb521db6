package main

import (
	"math"
	"path/filepath"
	"testing"
)

type compareRow struct {
	Family, Solver       string
	Instances, Rank      int
	Mean                 float64
	Worse, Equal, Better int
}

func compareRows(t *testing.T, args ...string) []compareRow {
	t.Helper()
	return hhctlJSON[struct{ Results []compareRow }](t, append([]string{"compare"}, args...)...).Results
}

func TestCompareOnTheAuthorsInstances(t *testing.T) {
	rows := compareRows(t, benchmarks(t, "authors/test"), "--family", "name", "--measure", "abu")
	found := map[[2]string]compareRow{}
	for _, row := range rows {
		found[[2]string{row.Family, row.Solver}] = row
	}
	for solver, want := range map[string]float64{"ff": 0.93808, "bf": 0.94620, "wf": 0.91705, "awf": 0.93545, referenceName: 0.99191} {
		if row := found[[2]string{allFamilies, solver}]; row.Instances != 1000 || math.Abs(row.Mean-want) > 5e-6 {
			t.Errorf("%s: %+v, want a mean of %v over 1000", solver, row, want)
		}
	}
	for solver, family := range map[string]string{"ff": "GA-FF_EASY_100", "bf": "GA-BF_EASY_100", "wf": "GA-WF_EASY_100", "awf": "GA-AWF_EASY_100"} {
		if row := found[[2]string{family, solver}]; row.Rank != 1 || row.Equal != 250 {
			t.Errorf("%s in %s: %+v, want it the best on all 250", solver, family, row)
		}
	}
}

func TestModelName(t *testing.T) {
	for path, want := range map[string]string{"runs/ga-1/model.yaml": "ga-1", "model.yaml": "model", "../model.yaml": "model", "/model.yaml": "model", "a/best.yaml": "best"} {
		if got := modelName(filepath.FromSlash(path)); got != want {
			t.Errorf("modelName(%q) = %q, want %q", path, got, want)
		}
	}
}
