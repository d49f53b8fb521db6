package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hh/hh/framework/evaluate"
)

// The models in testdata/domains are what the examples of the same names train, and the
// totals here are those of docs/domains.md.

type boxResult struct {
	Instance    string
	Items, Bins int
	LowerBound  int `json:"lower_bound"`
	Placements  []placement
}

func solveBoxes(t *testing.T, model string, paths ...string) (results []boxResult, bins int) {
	t.Helper()
	args := []string{"solve", "--order", "decreasing", "--model", filepath.Join("testdata", "domains", model)}
	results = hhctlJSON[struct{ Results []boxResult }](t, append(args, paths...)...).Results
	for _, r := range results {
		bins += r.Bins
	}
	return results, bins
}

func TestRectangleBenchmarks(t *testing.T) {
	for _, c := range []struct {
		model, bestKnown string
		bins             int
	}{
		{"pack2d.yaml", "data_bin_packing_oriented.csv", 7354},
		{"pack2d-rotate.yaml", "data_bin_packing_rotation.csv", 7121},
	} {
		results, bins := solveBoxes(t, c.model, benchmarks(t, "2d/2bp"))
		if len(results) != 500 || bins != c.bins {
			t.Errorf("%s: %d bins for %d instances, want %d for 500", c.model, bins, len(results), c.bins)
		}
		text, err := os.ReadFile(benchmarks(t, "2d/best-known/"+c.bestKnown))
		must(t, err)
		for _, r := range results {
			_, rest, _ := strings.Cut(string(text), "Class_"+strings.Replace(r.Instance[len("Class_"):], "_", ".2bp_", 1)+",")
			best := 0
			if _, err := fmt.Sscanf(rest, "%d", &best); err != nil || r.LowerBound > best {
				t.Errorf("%s: the bound of %s is %d, and the best known %d (%v)", c.model, r.Instance, r.LowerBound, best, err)
			}
		}
	}
}

// One format has heights first and the other widths, so a mix-up would pack them differently.
func TestRectangleFormatsAgree(t *testing.T) {
	all, _ := solveBoxes(t, "pack2d.yaml", benchmarks(t, "2d/2bp/Class_07.2bp"), benchmarks(t, "2d/ins2D/cl_07_100_01.ins2D"))
	i := slices.IndexFunc(all, func(r boxResult) bool { return r.Instance == "Class_07_100_1" })
	if i < 0 || len(all[i].Placements) != 100 || !reflect.DeepEqual(all[i].Placements, all[len(all)-1].Placements) {
		t.Error("the two files of one instance are packed differently")
	}
}

func TestBoxBenchmarks(t *testing.T) {
	results, bins := solveBoxes(t, "pack3d.yaml", benchmarks(t, "3d/mpv/[14-8]_*"))
	if len(results) != 240 || bins != 7429 {
		t.Errorf("%d bins for %d instances, want 7429 for 240", bins, len(results))
	}
}

func TestKnapsackBenchmarks(t *testing.T) {
	type result struct {
		Set, Instance string
		Profit        float64
		UpperBound    float64 `json:"upper_bound"`
	}
	solvers := []string{"--model=" + filepath.Join("testdata", "domains", "knapsack.yaml")}
	for _, name := range []string{"first", "max-profit", "min-weight", "best-ratio"} {
		solvers = append(solvers, "--heuristic="+name)
	}
	for _, solver := range solvers {
		results := hhctlJSON[struct{ Results []result }](t, "solve", "--domain", "knapsack", solver,
			benchmarks(t, "knapsack/large_scale"), benchmarks(t, "knapsack/low-dimensional")).Results
		if len(results) != 31 {
			t.Fatalf("%s: %d instances, want 31", solver, len(results))
		}
		gaps := map[string][]float64{}
		for _, r := range results {
			text, err := os.ReadFile(benchmarks(t, "knapsack/"+r.Set+"-optimum/"+r.Instance))
			must(t, err)
			optimum, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
			must(t, err)
			if r.Profit > optimum || optimum > r.UpperBound {
				t.Errorf("%s on %s: profit %v, optimum %v and bound %v are out of order", solver, r.Instance, r.Profit, optimum, r.UpperBound)
			}
			gaps[r.Set] = append(gaps[r.Set], 100*(1-r.Profit/optimum))
		}
		t.Logf("%s: mean gap %.2f%% large, %.2f%% small", solver, evaluate.Mean(gaps["large_scale"]), evaluate.Mean(gaps["low-dimensional"]))
	}
}

// The files of the method's authors have the weight first, and 105.000 for 105.
func TestAuthorsKnapsackProfits(t *testing.T) {
	var published []map[string]string
	for _, table := range []string{"train.csv", "test.csv"} {
		text, err := os.ReadFile(benchmarks(t, "authors-knapsack/"+table))
		must(t, err)
		published = append(published, csvRows(t, string(text))...)
	}
	agreeing := 0
	for column, heuristic := range map[string]string{"DEF": "first", "MAXP": "max-profit", "MAXPW": "best-ratio", "MINW": "min-weight"} {
		profits := map[string]string{}
		out := hhctl(t, "solve", benchmarks(t, "authors-knapsack"), "--domain", "knapsack", "--heuristic", heuristic, "--format", "csv")
		for _, row := range csvRows(t, string(out)) {
			profits[row["instance"]+".kp"] = row["profit"]
		}
		for _, row := range published {
			if got := profits[row["INSTANCE"]]; got == row[column] {
				agreeing++
			} else {
				t.Errorf("%s on %s: profit %s, published %s", heuristic, row["INSTANCE"], got, row[column])
			}
		}
	}
	if agreeing != 3600 {
		t.Errorf("%d profits agree, want 3600", agreeing)
	}
}

// TestPublicLayouts checks the number of instances and of items, and the first instance's
// capacity and one more column, against figures that were counted from the files.
func TestPublicLayouts(t *testing.T) {
	for _, c := range []struct{ path, flags, column, want string }{
		{"layouts/WAE_GAU1.BPP", "", "total_size", "17 2200 10000 139954"},
		{"layouts/csp.vbp", "", "total_size", "1 198 5180 167438"},
		{"layouts/val120_dataset.npz", "--capacity 150", "total_size", "64 7680 150 6992"},
		{"layouts/jooken.in", "--domain knapsack", "total_weight", "1 400 1000000 180019342"},
		{"layouts/knapPI_1_50_1000.csv", "--domain knapsack", "total_weight", "100 5000 995 23485"},
		{"layouts/or-datasets-class.json", "--domain pack2d", "largest", "1 60 100x100 92x87"},
		{"layouts/packingsolver", "--domain pack2d", "smallest", "1 20 10x10 2x1"},
		{"layouts/packingsolver/Class_01.2bp_20_10_items.csv", "--domain pack2d", "smallest", "1 20 10x10 2x1"},
		{"hyflex/50-90.txt", "", "total_size", "1 2000 150 139786"},
		{"hyflex/falk1000-2.txt", "", "total_size", "1 1000 150 60788"},
		{"hyflex/testdual7.txt", "", "total_size", "1 5000 100 176351"},
		{"hyflex/testdual10.txt", "", "total_size", "1 5000 100 187263"},
		{"hyflex/trip2004.txt", "", "total_size", "1 2004 1000 668000"},
	} {
		args := append([]string{"inspect", benchmarks(t, c.path), "--format", "csv"}, strings.Fields(c.flags)...)
		rows, items := csvRows(t, string(hhctl(t, args...))), 0
		for _, row := range rows {
			items += cellInt(t, row, "items")
		}
		if got := fmt.Sprintln(len(rows), items, rows[0]["capacity"], rows[0][c.column]); got != c.want+"\n" {
			t.Errorf("%s: got %s, want %s", c.path, got, c.want)
		}
	}
	for file, name := range map[string]string{"cgcut1.txt": "cgcut", "okp2.txt": "okp", "thpack8.txt": "thpack", "vbp.vbp": "vector packing"} {
		for _, domain := range []string{"pack1d", "pack2d", "pack3d", "knapsack"} {
			cmd := exec.CommandContext(t.Context(), "hhctl", "inspect", benchmarks(t, "layouts/"+file), "--domain", domain)
			out, _ := cmd.CombinedOutput()
			if _, cause, _ := strings.Cut(string(out), ":1: "); cmd.ProcessState.ExitCode() != 2 || !strings.Contains(cause, name) {
				t.Errorf("%s in %s: %s", file, domain, out)
			}
		}
	}
}
