package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/hh/hh/plugins"
)

var update = flag.Bool("update", false, "write generated files again")

// testPrograms holds the programs that tests can run by name: the test binary plays
// each. Test files add theirs in init.
var testPrograms = map[string]func(){"hhctl": main}

func TestMain(m *testing.M) {
	plugins.ServeIfAsked()
	// The race detector otherwise holds up the exit of every process by a second.
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(withLaunchers{m}, testPrograms)
}

// withLaunchers runs the tests with a small script on the PATH in front of each test plugin.
// The host computes the digest of a plugin's program, which is slow for the test binary.
type withLaunchers struct{ *testing.M }

func (m withLaunchers) Run() int {
	dir, err := os.MkdirTemp("", "launchers")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	for name := range testPrograms {
		if program, err := exec.LookPath(name); err == nil && name != "hhctl" && runtime.GOOS != "windows" {
			script := "#!/bin/sh\nexec " + shellquote.Join(program) + ` "$@"` + "\n"
			if err := os.WriteFile(filepath.Join(dir, name), []byte(script), 0o777); err != nil {
				panic(err)
			}
		}
	}
	os.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH"))
	return m.M.Run()
}

// TestScripts runs the terminal sessions in testdata/script.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits is the script command "exits STATUS PROGRAM ARGS...", an exec that wants one status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := "0"
	if failure, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
		status = strconv.Itoa(failure.ExitCode())
	}
	if status != args[0] {
		ts.Fatalf("exit status %s, want %s", status, args[0])
	}
}

// hhctl runs a command that must succeed, and returns its standard output.
func hhctl(t testing.TB, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "hhctl", args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("hhctl %q: %v\n%s", args, err, &stderr)
	}
	return out
}

// hhctlJSON runs a command with --format json, and decodes its output.
func hhctlJSON[T any](t testing.TB, args ...string) T {
	t.Helper()
	var value T
	if err := json.Unmarshal(hhctl(t, append(args, "--format", "json")...), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// benchmarks returns a path among the public instances, or skips the test.
func benchmarks(t testing.TB, path string) string {
	t.Helper()
	root := os.Getenv("HH_BENCHMARKS")
	if root == "" {
		t.Skip("set HH_BENCHMARKS to the folder of public instances")
	}
	return filepath.Join(root, filepath.FromSlash(path))
}

// must ends the test on an error.
func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
