package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment"
	"github.com/hh/hh/framework/train"
)

const twoByThree = "runs: 3\nvary: {engine.tag: [a, b]}\n"

func TestExperimentSurvivesSIGKILL(t *testing.T) {
	s := newStudy(t, "runs: 3\ntrain_size: 6\nvalidation: 0.3\norder: shuffle\nvary: {engine.tag: [a, b]}")
	s.run("whole", "--jobs", "1")

	s.turnOn("b.hold")
	for _, moment := range []struct {
		name  string
		ready func() bool
	}{
		{"the plan", s.found("broken", "pending", 1)},
		{"a claim", s.found("broken", "pending/*/claim.json", 1)},
		{"the middle of a run", func() bool { return s.markers("b.held-*") > 0 && os.Remove(s.path("control/b.hold")) == nil }},
		{"four runs", s.found("broken", "runs/*/*", 4)},
		{"the first figure", s.found("broken", "figures/*", 1)},
	} {
		b := s.start("broken", "--jobs", "2")
		s.await(moment.name, moment.ready)
		_ = b.Process.Kill()
		_ = b.Wait()
	}
	began := s.markers("*.began-*")
	s.run("broken")
	s.wantSame("whole", "broken")
	if again := s.markers("*.began-*") - began; again != 0 {
		t.Errorf("%d finished runs were made again", again)
	}
}

func TestExperimentSweepsUpAfterAKill(t *testing.T) {
	s := newStudy(t, "")
	s.run("whole")
	s.run("littered")
	for _, litter := range []string{".draft-x", "tables/.draft-x", "pending/pausing.001/X/model.yaml", "pending/plan-1/X/plan.json", "pending/report/claim.json"} {
		must(t, os.MkdirAll(filepath.Dir(s.path("littered/"+litter)), 0o777))
		s.write("littered/"+litter, "{")
	}
	s.run("littered")
	s.wantSame("whole", "littered")
}

func TestInterruptedRunGoesOnFromItsTrace(t *testing.T) {
	s := newStudy(t, "")
	s.run("whole")
	s.turnOn("a.hold")
	b := s.start("broken")
	s.await("the run", func() bool { return s.markers("a.held-*") == 1 })
	s.wantTally("broken", experiment.Tally{Running: 1})
	must(t, b.Process.Signal(syscall.SIGTERM))
	s.ends(b, exitFailed, "the same command goes on")
	s.turnOff("a.hold")
	if r := s.status("broken").Runs[0]; r.State != experiment.Waiting || r.Saved != pauseAfter {
		t.Fatalf("the run is %+v, want it waiting after %d evaluations", r, pauseAfter)
	}

	// A forged fitness can reach the result only if its candidate is not evaluated again.
	must(t, os.CopyFS(s.path("forged"), os.DirFS(s.path("broken"))))
	const checkpoint = "forged/pending/pausing.001/checkpoint.json"
	text, err := os.ReadFile(s.path(checkpoint))
	must(t, err)
	s.write(checkpoint, strings.Replace(string(text), `\n1,0.`, `\n1,0.000`, 1))
	s.run("forged")
	r, err := train.Open(s.path("forged/runs/pausing/001"))
	must(t, err)
	if first := r.Trace()[0]; first.Fitness > 0.001 {
		t.Errorf("the first candidate was evaluated again: %+v", first)
	}

	s.run("broken")
	s.wantSame("whole", "broken")
}

func TestProcessesShareAnExperiment(t *testing.T) {
	s := newStudy(t, twoByThree)
	s.run("alone")

	s.turnOn("a.hold")
	first := s.start("shared", "--jobs", "1")
	s.await("the first process", func() bool { return s.markers("a.held-*") == 1 })
	second := s.start("shared", "--jobs", "1")
	s.await("the second process", func() bool { return s.markers("a.held-*") == 2 })
	s.wantTally("shared", experiment.Tally{Done: 1, Running: 2, Waiting: 3})
	s.turnOff("a.hold")
	s.ends(first, 0, "")
	s.ends(second, 0, "")
	s.wantSame("alone", "shared")

	for shard := 1; shard <= 3; shard++ {
		s.run("shards", "--shard", fmt.Sprintf("%d/3", shard))
		s.wantTally("shards", experiment.Tally{Done: 2 * shard, Waiting: 6 - 2*shard})
	}
	s.wantSame("alone", "shards")
}

func TestOnlyOneOfTwoExperimentsGetsAFolder(t *testing.T) {
	s := newStudy(t, "")
	rivals := []*background{s.start("out", "--seed", "1"), s.start("out", "--seed", "2")}
	if rivals[0].Wait() == nil {
		s.ends(rivals[1], exitUsage, "seed was 1, and is now 2")
	} else {
		s.ends(rivals[0], exitUsage, "seed was 2, and is now 1")
		s.ends(rivals[1], 0, "")
	}
}

func TestClaimsOfOtherMachines(t *testing.T) {
	s := newStudy(t, "runs: 3")
	s.run("out", "--shard", "1/3")
	claim := func(run string, age time.Duration) {
		must(t, os.MkdirAll(s.path("out/pending/pausing."+run), 0o777))
		text, err := json.Marshal(map[string]any{"format": 1, "host": "elsewhere", "pid": 1, "renewed": time.Now().Add(-age)})
		must(t, err)
		s.write("out/pending/pausing."+run+"/claim.json", string(text))
	}
	claim("002", 0)
	claim("003", -time.Hour) // from a machine whose clock is wrong
	s.wantTally("out", experiment.Tally{Done: 1, Running: 1, Waiting: 1})
	b := s.start("out", "--jobs", "1")
	s.await("the run whose claim has lapsed", s.found("out", "runs/*/003", 1))
	s.wantTally("out", experiment.Tally{Done: 2, Running: 1})
	claim("002", time.Hour)
	s.ends(b, 0, "")
	s.wantTally("out", experiment.Tally{Done: 3})
}

func TestFailedRunStopsNoOther(t *testing.T) {
	s := newStudy(t, twoByThree)
	s.run("whole")
	s.turnOn("a.crash")
	s.ends(s.start("out", "--jobs", "1"), exitFailed, `3 of 6 runs failed`)
	s.wantTally("out", experiment.Tally{Done: 3, Failed: 3})
	files := s.contents("out")
	if rows := files["runs.csv"]; strings.Count(rows, `"failed"`) != 3 || !strings.Contains(files["tables/failures.csv"], "pausing") {
		t.Errorf("the failures are not reported:\n%s\n%s", rows, files["tables/failures.csv"])
	}
	s.turnOff("a.crash")
	s.run("out")
	s.wantSame("whole", "out")
}

func TestExperimentGrows(t *testing.T) {
	s := newStudy(t, twoByThree)
	s.run("whole")
	full, err := os.ReadFile(s.config)
	must(t, err)
	s.write("study.yaml", strings.Replace(string(full), twoByThree, "runs: 2\nvary: {engine.tag: [b]}", 1))
	s.run("grown")
	s.write("study.yaml", string(full))
	s.run("grown")
	s.wantSame("whole", "grown", "plans")
	if made := s.markers("*.began-*"); made != 12 {
		t.Errorf("two experiments of 6 runs made %d", made)
	}
}

func TestTrainRepeatsARunOfAnExperiment(t *testing.T) {
	s := newStudy(t, "runs: 2\nseed: 7\norder: shuffle\nvary: {train_size: [4, 6]}")
	s.run("out")
	const run = "out/runs/train_size=4/002"
	hhctl(t, "train", s.path(run+"/config.yaml"), "--out", s.path("again/a/b/c"))
	s.wantSame(run, "again/a/b/c", "timing.json")
	for _, r := range s.status("out").Runs {
		if r.Seed != 6+r.Run {
			t.Errorf("run %d of %s has seed %d", r.Run, r.Variant, r.Seed)
		}
	}
}

// The stock plugins must accept every study of the paper.
func TestPaperExamples(t *testing.T) {
	t.Parallel()
	for name, variants := range map[string]int{"population": 7, "training-size": 3, "features": 2, "engines": 5, "factorial": 8} {
		c, err := overrides{"train": {"sample:uniform:count=1000:items=2"}}.config(filepath.Join("..", "examples", "paper", name+".yaml"))
		must(t, err)
		all, err := c.Variants()
		if must(t, err); len(all) != variants {
			t.Errorf("%s has %d variants, want %d", name, len(all), variants)
		}
		c.Test = []config.Source{}
		if _, err := experiment.Prepare(t.Context(), name, c, t.TempDir(), experiment.Options{Host: newApp().hostOptions}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
