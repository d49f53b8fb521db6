package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/framework/train"
)

func TestStudyOfReadingsIsAccepted(t *testing.T) {
	t.Parallel()
	for name, variants := range map[string]int{"engines": 15, "features": 6, "fitness": 2} {
		c, err := overrides{"train": {"sample:uniform:count=1:items=2"}}.config(filepath.Join("..", "examples", "paper", "readings", name+".yaml"))
		must(t, err)
		all, err := c.Variants()
		if must(t, err); len(all) != variants || c.Runs != 30 {
			t.Errorf("%s has %d runs of %d variants, want 30 of %d", name, c.Runs, len(all), variants)
		}
		c.Test = []config.Source{}
		if _, err := experiment.Prepare(t.Context(), name, c, t.TempDir(), experiment.Options{Host: newApp().hostOptions}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// traceOf returns the trace of a short run of an engine.
func traceOf(t *testing.T, engine string) []train.Evaluation {
	t.Helper()
	out := filepath.Join(t.TempDir(), "run")
	hhctl(t, "train", "--train", "sample:uniform:count=12:items=40", "--engine", engine, "--evaluations", "40", "--out", out)
	run, err := train.Open(out)
	must(t, err)
	return run.Trace()
}

func TestRestartCanEvaluateTheBestAgain(t *testing.T) {
	t.Parallel()
	// Six chromosomes and one child come first. Then the high limit forces a restart.
	trace := traceOf(t, "ssmga:restart_below=100:reevaluate=true")
	for _, earlier := range trace[:7] {
		if earlier.Candidate == trace[7].Candidate && earlier.Fitness == trace[6].Best {
			return
		}
	}
	t.Errorf("evaluation 8 is not the best of the first 7: %+v", trace[:8])
}

func TestMicroGACanDoWithoutAnElite(t *testing.T) {
	t.Parallel()
	// With no crossover, children repeat their parents, so only a restart brings a new candidate.
	for elite, firstRestart := range map[string]int{"1": 5 + 4, "0": 5 + 5} {
		seen := map[uint32]bool{}
		for i, row := range traceOf(t, "mga:crossover=0:restart_below=100:elite="+elite)[:firstRestart+1] {
			if wantNew := i < 5 || i == firstRestart; seen[row.Candidate] == wantNew {
				t.Errorf("with an elite of %s, is the candidate of evaluation %d new? Want %v", elite, i+1, wantNew)
			}
			seen[row.Candidate] = true
		}
	}
}

// The stored experiment is older than the parameters for the readings.
func TestExperimentContinuesAfterComponentsGainParameters(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join("..", "framework", "experiment", "testdata", "format1"))))
	for _, unfinished := range []string{"pending", "slurm"} {
		must(t, os.RemoveAll(filepath.Join(dir, unfinished)))
	}
	status := hhctlJSON[experiment.Status](t, "experiment", filepath.Join(dir, "plans", "1", "experiment.yaml"), "--out", dir)
	if status.Done != 4 {
		t.Errorf("%d runs are done, want 4", status.Done)
	}
	for run, wantParameter := range map[string]bool{"001": false, "002": true} {
		text, err := os.ReadFile(filepath.Join(dir, "runs", "ssmga", run, train.ConfigFile))
		if must(t, err); strings.Contains(string(text), "mutation_per") != wantParameter {
			t.Errorf("only run 002 should be new, but run %s has the config:\n%s", run, text)
		}
	}
}
