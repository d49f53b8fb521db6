package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hh/hh/framework/experiment"
)

// needSlurm skips the test unless the cluster of .ci/slurm answers. Its size is known,
// and a test has no business on a real one.
func needSlurm(t *testing.T) {
	var settings []byte
	if os.Getenv("SLURM_CONF") != "" {
		settings, _ = exec.CommandContext(t.Context(), "scontrol", "show", "config").Output()
	}
	if !strings.Contains(strings.Join(strings.Fields(string(settings)), " "), "ClusterName = hhctl ") {
		t.Skip("start a cluster with .ci/slurm, and set SLURM_CONF")
	}
}

func TestSlurmIgnoresVariablesThatWouldHideItsJobs(t *testing.T) {
	needSlurm(t)
	s := newStudy(t, "slurm: {memory: 100M}")
	s.turnOn("a.hold")
	env := []string{"SBATCH_WAIT=1", "SBATCH_ARRAY_INX=0-2", "SBATCH_ERROR=/dev/null", "SBATCH_INPUT=" + s.path("missing"), "hhctl"}
	b := s.background("env", append(env, s.args("out", "--slurm", "--detach")...)...)
	ended := make(chan error, 1)
	go func() { ended <- b.Wait() }()
	s.await("the command to return while its job runs", func() bool { return len(ended) > 0 })
	s.turnOff("a.hold")
	if err := <-ended; err != nil {
		t.Fatalf("%v: %s", err, &b.stderr)
	}
	s.await("the report", s.found("out", "report.html", 1))
	s.wantTally("out", experiment.Tally{Done: 1})
	if log := s.contents("out/slurm")["1/task-0.log"]; !strings.Contains(log, "runs=1") {
		t.Errorf("the log of the task is %q", log)
	}
}

func TestSlurm(t *testing.T) {
	needSlurm(t)
	// Five tasks are one more than an array takes there, and two run at a time.
	s := newStudy(t, `
runs: 2
vary: {engine.tag: [a, b, c, d, e, f, g]}
slurm: {partition: p, time: 10, memory: 100M, runs_per_task: 3, options: ['--comment=it''s "a" test #1']}`)
	here, err := os.Getwd()
	must(t, err)
	s.config, err = filepath.Rel(here, s.config) // and so the path of its plugin is relative too
	must(t, err)
	const out = `it's "a" $(touch pwned) ` + "`touch pwned` 100%j;\nb"
	detach := func() []experiment.Submission {
		arrays := hhctlJSON[struct{ Arrays []experiment.Submission }](t, s.args(out, "--slurm", "--detach")...).Arrays
		for _, array := range arrays {
			t.Cleanup(func() { _ = exec.Command("scancel", array.Job).Run() })
		}
		return arrays
	}
	t.Cleanup(func() {
		if t.Failed() {
			for path, text := range s.contents(out) {
				if strings.HasSuffix(path, ".log") {
					t.Logf("%s\n%s", path, text)
				}
			}
		}
	})
	s.run("local")

	s.turnOn("b.hold")
	arrays := detach()
	if len(arrays) != 2 || arrays[0].Tasks != 4 || arrays[1].Runs != 2 {
		t.Fatalf("submitted %+v, want 4 tasks and then 1", arrays)
	}
	s.await("both runs of b", func() bool { return s.markers("b.held-*") == 2 })
	s.wantTally(out, experiment.Tally{Done: 2, Running: 2, Queued: 10})
	if again := detach(); len(again) > 0 {
		t.Fatalf("submitted queued runs again: %+v", again)
	}

	// The first task has finished the first run of a, is in the first of b, and has one more.
	must(t, exec.CommandContext(t.Context(), "scancel", arrays[0].Job+"_0").Run())
	s.await("the task to stop", func() bool { return s.status(out).Runs[2].State == experiment.Waiting })
	if r := s.status(out).Runs[2]; r.Saved != pauseAfter {
		t.Errorf("the cancelled run is %+v, want %d evaluations saved", r, pauseAfter)
	}
	if again := detach(); len(again) != 1 || again[0].Runs != 2 {
		t.Fatalf("submitted %+v, want the rest of the cancelled task alone", again)
	}
	s.turnOff("b.hold")
	s.await("a job to write the whole report", func() bool {
		rows, _ := os.ReadFile(s.path(out + "/runs.csv"))
		return bytes.Count(rows, []byte(",done,")) == 14
	})

	// This time the command waits.
	s.run("local", "--runs", "3")
	s.run(out, "--runs", "3", "--slurm")
	s.wantSame("local", out, "slurm")
	if made := s.markers("*.began-*"); made != 2*21+1 {
		t.Errorf("%d runs began, want two experiments of 21 and the one that was cancelled", made)
	}
	log, err := os.ReadFile(s.path(out + "/slurm/3/task-0.log"))
	if must(t, err); !bytes.Contains(log, []byte("resuming")) {
		t.Errorf("the cancelled run did not resume:\n%s", log)
	}
	if os.Remove("pwned") == nil {
		t.Error("the name of the folder was run as a command")
	}
}
