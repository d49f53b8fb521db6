//go:build unix

package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/sdk"
)

func init() { testPrograms["tireless-plugin"] = serveTireless }

// serveTireless serves an engine that tells its process id once it has made progress.
func serveTireless() {
	sdk.Serve(sdk.Engine("tireless", func(s *sdk.Search) error {
		for !s.Done() {
			s.Evaluate(sdk.Rules{{When: make([]float64, s.Features), Use: s.Left() % s.Heuristics}})
			if s.Budget-s.Left() == 100 {
				println("pid", os.Getpid())
			}
		}
		return nil
	}))
}

// tirelessPlugin returns the folder of a plugin with that engine.
func tirelessPlugin(t *testing.T) string {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "plugin.yaml"), []byte("{name: t, version: 1, protocol: 1, command: tireless-plugin}"), 0o666))
	return dir
}

// allowHangups keeps child processes from ignoring SIGHUP when the tests run under nohup.
func allowHangups(t *testing.T) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(caught) })
}

func TestInterruptSavesTheBestModelAndStopsThePlugins(t *testing.T) {
	t.Parallel()
	allowHangups(t)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(s.String(), func(t *testing.T) { testInterrupt(t, s) })
	}
}

func testInterrupt(t *testing.T, s syscall.Signal) {
	out := filepath.Join(t.TempDir(), "run")
	cmd := exec.CommandContext(t.Context(), "hhctl", "train", "--train", "sample:uniform:count=5",
		"--plugin", tirelessPlugin(t), "--engine", "tireless", "--evaluations", "1000000000", "--out", out)
	pipe, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	stderr, pid := bufio.NewReader(pipe), 0
	for pid == 0 {
		line, err := stderr.ReadString('\n')
		must(t, err)
		_, number, _ := strings.Cut(line, "pid ")
		pid, _ = strconv.Atoi(strings.TrimSpace(number))
	}
	must(t, cmd.Process.Signal(s))
	// A closed terminal sends SIGHUP more than once, and no repeat may stop the saving.
	for i := 0; s == syscall.SIGHUP && i < 100; i++ {
		_ = cmd.Process.Signal(s)
		time.Sleep(100 * time.Microsecond)
	}
	said, _ := io.ReadAll(stderr)
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(said), "is saved in "+out) {
		t.Errorf("%v: %s", cmd.ProcessState, said)
	}
	result, err := train.Open(out)
	must(t, err)
	if result.Stopped != "interrupted" || result.Evaluations < 10 || result.Model.Rules[0].Use != "bf" {
		t.Errorf("saved %+v with the rules %v", result.Summary, result.Model.Rules)
	}
	if syscall.Kill(pid, 0) == nil {
		t.Error("the plugin is still running")
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func TestTrainGoesOnUnderNohup(t *testing.T) {
	s := newStudy(t, "")
	s.turnOn("a.hold")
	b := s.background("sh", "-c", `trap "" HUP; exec "$@"`, "sh", "hhctl", "train", s.config, "--out", s.path("run"))
	s.await("the run", func() bool { return s.markers("a.held-*") == 1 })
	must(t, b.Process.Signal(syscall.SIGHUP))
	s.turnOff("a.hold")
	s.ends(b, 0, "")
}

func TestClosedPipeLosesNoWork(t *testing.T) {
	s := newStudy(t, "")
	for file, args := range map[string][]string{
		"run/summary.json":                  {"train", s.config, "--out", s.path("run")},
		"instances/uniform/uniform_024.bpp": {"generate", "--sample", "uniform", "--out", s.path("instances")},
		"experiment/report.html":            s.args("experiment"),
	} {
		reader, writer, err := os.Pipe()
		must(t, errors.Join(err, reader.Close()))
		cmd := exec.CommandContext(t.Context(), "hhctl", args...)
		cmd.Stdout, cmd.Stderr = writer, writer
		if _ = cmd.Run(); !exists(s.path(file)) || cmd.ProcessState.ExitCode() != 128+int(syscall.SIGPIPE) {
			t.Errorf("%s ended with %v; was %s saved? %v", args[0], cmd.ProcessState, file, exists(s.path(file)))
		}
		must(t, writer.Close())
	}
}

func TestKillAtStartLeavesNoSocketFolder(t *testing.T) {
	s, temp := newStudy(t, ""), shortTempDir(t)
	s.write("pausing/plugin.yaml", "{name: pausing, version: 1, protocol: 1, command: [sleep, 300]}")
	b := s.background("env", "TMPDIR="+temp, "hhctl", "train", s.config, "--out", s.path("run"))
	s.await("the socket's folder", func() bool { return len(matches(temp, "*")) > 0 })
	must(t, b.Process.Kill())
	_ = b.Wait()
	s.await("the socket's folder to be removed", func() bool { return len(matches(temp, "*")) == 0 })
}

// shortTempDir returns a folder whose path leaves room for the name of a socket.
func shortTempDir(t *testing.T) string {
	dir, err := os.MkdirTemp("/tmp", "") //nolint:usetesting // the test's own folder may have too long a path
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

func TestGenerateStopsWhileItWrites(t *testing.T) {
	s := newStudy(t, "")
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		// Writing so many files takes seconds, and the signal comes at the first.
		b := s.background("hhctl", "generate", "--sample", "uniform", "--count", "100000", "--items", "1", "--out", s.path("data/out"))
		s.await("the first file", s.found("data", ".draft-*/uniform", 1))
		must(t, b.Process.Signal(sig))
		if b.Wait() == nil {
			t.Fatalf("generate ignored %v", sig)
		}
		s.await("the draft to be removed", func() bool { return len(matches(s.path("data"), "*")) == 0 })
	}
}
