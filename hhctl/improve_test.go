//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/hh/hh/sdk"
)

func init() {
	testPrograms["restarts-plugin"] = func() {
		sdk.Serve(sdk.Strategy("restarts", func(s *sdk.Improvement) error {
			for {
				s.Restart(0)
			}
		}))
	}
}

type searched struct {
	Results []struct {
		Bins, Makespan, Steps int
		LowerBound            int `json:"lower_bound"`
		Optimal               bool
	}
}

// Each row holds instances that the first solution seldom solves.
var searchedDomains = [][]string{
	{"sample:triplets:count=3", "--kerf", "1", "--objective", "squared-usage"},
	{"sample:class:count=3", "--domain", "pack2d", "--rotate", "--kerf", "1", "--objective", "squared-usage"},
	{"sample:class:count=3", "--domain", "pack3d:support=0.7", "--rotate"},
	{"sample:taillard:count=3", "--domain", "jobshop"},
	{"sample:class:count=3", "--domain", "knapsack"},
}

func TestStepsGiveTheSameBytesForAnyJobs(t *testing.T) {
	t.Parallel()
	for _, data := range searchedDomains {
		solve := slices.Concat([]string{"solve", "--format", "json", "--steps", "40"}, data)
		one, three := hhctl(t, append(solve, "-j", "1")...), hhctl(t, append(solve, "-j", "3")...)
		if !bytes.Equal(one, three) {
			t.Errorf("%v: the results depend on --jobs", data)
		}
		if !bytes.Contains(one, []byte(`"steps": 40`)) && !bytes.Contains(one, []byte(`"steps":40`)) {
			t.Errorf("%v: no instance was searched for all the steps", data)
		}
	}
}

func TestEveryStrategyRepeatsATimedRunFromItsSteps(t *testing.T) {
	t.Parallel()
	for _, strategy := range []string{"annealing", "not-worse:choose=bandit", "late-acceptance:choose=choice-function", "great-deluge", "ils"} {
		solve := []string{"solve", "sample:taillard:count=1", "--domain", "jobshop", "--format", "json", "--strategy", strategy}
		timed := hhctl(t, append(solve, "--time", "150ms")...)
		var s searched
		must(t, json.Unmarshal(timed, &s))
		if again := hhctl(t, append(solve, "--steps", strconv.Itoa(s.Results[0].Steps))...); !bytes.Equal(timed, again) {
			t.Errorf("%s: %d steps do not repeat the run", strategy, s.Results[0].Steps)
		}
	}
}

// Next fit takes four bins for the items in this order, and three in some others.
func TestRestartsAndCutsImproveAPacking(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "plugin.yaml"), []byte("{name: r, version: 1, protocol: 1, command: restarts-plugin}"), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "list.bpp"), []byte("6\n10\n7\n7\n7\n3\n3\n3\n"), 0o666))
	solve := []string{"solve", filepath.Join(dir, "list.bpp"), "--plugin", dir, "--heuristic", "nf", "--steps", "200"}
	for _, flags := range [][]string{{"--strategy", "restarts", "--heuristics", "nf"}, {"--operators", "cut", "--heuristics", "nf,bfd"}} {
		if r := hhctlJSON[searched](t, slices.Concat(solve, flags)...).Results[0]; r.Bins != 3 || r.Steps == 0 || !r.Optimal {
			t.Errorf("%v: got %+v, want 3 bins after some steps", flags, r)
		}
	}
}

// The job shop is served by a plugin, which must outlive the interruption to describe the solutions.
func TestInterruptPrintsTheBestSolutionsSoFar(t *testing.T) {
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), "hhctl", "solve", "sample:taillard:count=2", "--domain", "jobshop", "--time", "1h", "-j", "1", "--format", "json", "--log-level", "debug")
	var stdout bytes.Buffer
	cmd.Stdout, cmd.SysProcAttr = &stdout, &syscall.SysProcAttr{Setpgid: true}
	pipe, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	stderr := bufio.NewReader(pipe)
	for line, searching := "", regexp.MustCompile(`improving .* left  0/2 instances`); !searching.MatchString(line); {
		line, err = stderr.ReadString('\n')
		must(t, err)
	}
	must(t, syscall.Kill(-cmd.Process.Pid, syscall.SIGINT)) // A terminal signals the whole group.
	said, _ := io.ReadAll(stderr)
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(said), "interrupted\nPrinted the best") {
		t.Errorf("%v: %s", cmd.ProcessState, said)
	}
	var s searched
	must(t, json.Unmarshal(stdout.Bytes(), &s))
	if len(s.Results) != 2 || s.Results[0].Steps == 0 || s.Results[1].Steps != 0 || s.Results[1].Makespan == 0 {
		t.Errorf("got %+v, want one improved solution and one first one", s)
	}
}
