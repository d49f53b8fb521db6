package experiment

import (
	"strconv"
	"testing"

	"github.com/hh/hh/framework/train"
)

// scored returns a variant whose runs have the given training and test means.
func scored(name string, instances int, maximize bool, means ...[2]float64) group {
	g := group{variant: &variant{Name: name, Maximize: maximize, Train: &set{Digest: strconv.Itoa(instances), Instances: instances}}}
	for i, mean := range means {
		summary := train.Summary{Train: &train.Performance{Model: mean[0]}, Test: &train.Performance{Model: mean[1]}}
		g.outcomes = append(g.outcomes, outcome{RunStatus: RunStatus{Run: i + 1}, result: &train.Result{Summary: summary}})
	}
	return g
}

func TestBestModel(t *testing.T) {
	for _, test := range []struct {
		name    string
		groups  []group
		variant string
		run     int
	}{
		{"the test set has no say", []group{scored("a", 9, true, [2]float64{1, 9}), scored("b", 9, true, [2]float64{2, 5}, [2]float64{3, 0})}, "b", 2},
		{"lower can be better", []group{scored("a", 9, false, [2]float64{2, 0}, [2]float64{1, 9}), scored("b", 9, false, [2]float64{3, 0})}, "a", 2},
		{"a small set does not win", []group{scored("small", 2, true, [2]float64{9, 0}), scored("large", 9, true, [2]float64{1, 0})}, "large", 1},
		{"a variant with no run is passed over", []group{scored("none", 99, true), scored("b", 9, true, [2]float64{1, 0})}, "b", 1},
	} {
		if best := bestOf(bestRunsOf(test.groups)); best.Name != test.variant || best.Run != test.run {
			t.Errorf("%s: chose run %d of %s", test.name, best.Run, best.Name)
		}
	}
}

func TestBaselineIsTheMeanOverRuns(t *testing.T) {
	on := func(fitness, best float64) *train.Performance {
		return &train.Performance{Heuristics: []train.Baseline{{Name: "h", Fitness: fitness}}, BestPerInstance: best}
	}
	got := new(set).forReport([]*train.Performance{on(1, 0.1), on(2, 0.1), on(6, 0.1)}, nil)
	if got.Baselines[0].Fitness != 3 || got.PerInstanceBest != 0.1 {
		t.Errorf("got %+v, want 3 and exactly 0.1", got)
	}
}

func TestFolderNames(t *testing.T) {
	seen := map[string]string{}
	for _, name := range []string{"a b", "a,b", "A b", "a/b", "a_b", "", ".", "..", "-", "é", "ü", string(make([]byte, 300))} {
		folder := folderName(name)
		if folder == "" || folder != plainName(folder) || len(folder) > 100 {
			t.Errorf("%q gives %q", name, folder)
		}
		if other, taken := seen[folder]; taken {
			t.Errorf("%q and %q both give %q", name, other, folder)
		}
		seen[folder] = name
	}
}
