//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// checkoutPath returns an absolute path in this checkout.
func checkoutPath(t testing.TB, path string) string {
	abs, err := filepath.Abs(filepath.Join("..", path))
	must(t, err)
	return abs
}

// findPython sets HH_PYTHON, which spares each later start the search.
var findPython = sync.OnceValue(func() error {
	path, err := exec.Command("../sdk/python/hhpython", "-c", "import sys, grpc, google.protobuf, numpy; print(sys.executable, end='')").Output()
	if err != nil {
		return err
	}
	return os.Setenv("HH_PYTHON", string(path))
})

// hhpython returns the launcher of the Python SDK, or skips the test.
func hhpython(t testing.TB) string {
	if err := findPython(); err != nil {
		t.Skipf("the Python that hhpython starts lacks grpc, protobuf or numpy: %v", err)
	}
	return checkoutPath(t, "sdk/python/hhpython")
}

func buggyScript(t testing.TB) string { return checkoutPath(t, "hhctl/testdata/plugins/buggy.py") }

func buggyPython(t testing.TB) string {
	return fmt.Sprintf("command: [%q, %q]", hhpython(t), buggyScript(t))
}

func TestFaultsOfPythonPlugins(t *testing.T) {
	const third = `, instance "tiny", item 3: `
	testFaults(t, buggyPython(t), []fault{
		{solveTiny + "raises", `heuristic "raises"` + third + `ZeroDivisionError.*buggy.py", line \d+, in divide.*interpreter: /.*python`},
		{solveTiny + "exits", `heuristic "exits"` + third + `ended unexpectedly \(exit status 3\).*last words`},
		{solveTiny + "calls-exit", `heuristic "calls-exit"` + third + `SystemExit: 3`},
		{solveTiny + "segfaults", `heuristic "segfaults"` + third + `ended unexpectedly.*Fatal Python error.*buggy.py", line \d+`},
		{solveTiny + "loops" + impatient, `heuristic "loops"` + third + `made no progress for 1s.*buggy.py", line \d+ in spin`},
		{solveTiny + "overfills", `heuristic "overfills", instance "tiny", item 2: illegal move: size 7 does not fit in bin 0`},
		{solveTiny + "forgets", `heuristic "forgets", instance "tiny", item 1: illegal move: None is not the number of a bin`},
		{solveTiny + "sorts", `heuristic "sorts"` + third + `it changed the state`},
		{"solve sample:triplets:count=1 --strategy stumbles", `strategy "stumbles".*IndexError: a step names operator 99.*buggy.py", line \d+, in stumble`},
		{trainTiny + "--features nan", `feature "nan", instance "tiny", item 1: returned NaN`},
		{trainTiny + "--engine empty", `engine "empty": candidate 1 has no rules`},
		{trainTiny + "--engine crashes", `engine "crashes": KeyError.*in crash.*first 1 evaluation is saved`},
	})
}

func TestPythonHeuristicsStream(t *testing.T) {
	t.Parallel()
	cmd := newBench(t, buggyPython(t)).command("solve - --stream --capacity 10 --heuristic sound")
	cmd.Stdin = strings.NewReader("4\n7\n2\n6.5\n3.5\n")
	if out, err := cmd.Output(); string(out) != "0\n1\n0\n2\n0\n" || err != nil {
		t.Errorf("got %q and %v", out, err)
	}
}

// Other systems have no direct socket.
func TestPythonServesOverGRPCToo(t *testing.T) {
	t.Parallel()
	for setting, isDirect := range map[string]bool{"UNUSED=": runtime.GOOS == "linux", "HH_DIRECT_SOCKET=": false} {
		b := newBench(t, fmt.Sprintf("command: [/usr/bin/env, %s, %q, %q]", setting, hhpython(t), buggyScript(t)))
		b.run(trainTiny+"--heuristics sound,bf --log-level debug", 0, fmt.Sprintf("buggy: started: [^\n]*direct=%v", isDirect))
	}
}

func TestPythonEndsWithAKilledHost(t *testing.T) {
	testKilledHost(t, fmt.Sprintf(`command: [sh, -c, '"$0" "$1"; true', %q, %q]`, hhpython(t), buggyScript(t)))
}

func TestPythonReattach(t *testing.T) { testReattach(t, hhpython(t), buggyScript(t)) }

func TestPythonSaysWhatToInstall(t *testing.T) {
	// Without its site folders, an interpreter has no packages.
	b := newBench(t, fmt.Sprintf("command: [%q, -S, plugin.py]", hhpython(t)))
	b.write(benchPlugin+"/plugin.py", "import hhsdk\nhhsdk.serve()\n")
	b.run(solveTiny+"sound", exitFailed, `cannot import grpc.*-m pip install grpcio protobuf`)
}

func TestPythonParameters(t *testing.T) {
	b := newBench(t, buggyPython(t))
	b.run(solveTiny+"echoes:x=2:on=true:way=down", 0, `buggy: \(2, 2.0, True, 'down'\)`)
	b.run("plugin list echoes", 0, `shows its parameters`, `n=2 +a count \(a whole number of at least 1\)`, `way=up +\(up or down\)`)
}

func TestPythonTakesLargeMessages(t *testing.T) {
	b := newBench(t, buggyPython(t))
	b.writeLarge()
	b.run("solve large.csv --capacity 100000000000 --heuristic fresh --format csv", 0, `large,.*750000`)
}

// A run is the same whichever language and plugin serve its components.
func TestPythonAgreesWithStock(t *testing.T) {
	plugin := filepath.Join(newBench(t, buggyPython(t)).dir, benchPlugin)
	trace := func(features, heuristics string) string {
		out := t.TempDir()
		hhctl(t, "train", "--plugin", plugin, "--train", "builtin:train", "--train-size", "10", "--evaluations", "40", "--engine", "random",
			"--features", features, "--heuristics", heuristics, "--out", out)
		data, err := os.ReadFile(filepath.Join(out, "trace.csv"))
		must(t, err)
		return string(data)
	}
	if diff := cmp.Diff(trace("avg,std", "ff,bf,wf,awf"), trace("avg,py-std", "sound,tightest,wf,awf")); diff != "" {
		t.Error(diff)
	}
}

func TestPriorityIsBestFit(t *testing.T) {
	type solved struct {
		Results []struct {
			Bins       int
			Assignment []int
		}
	}
	plugin, path := filepath.Join(newBench(t, buggyPython(t)).dir, benchPlugin), benchmarks(t, "orlib/binpack3.txt")
	got := hhctlJSON[solved](t, "solve", path, "--plugin", plugin, "--heuristic", "tightest")
	if diff := cmp.Diff(hhctlJSON[solved](t, "solve", path, "--heuristic", "bf"), got); diff != "" {
		t.Error(diff)
	}
	bins := 0
	for _, r := range got.Results {
		bins += r.Bins
	}
	if bins != 4240 {
		t.Errorf("%d bins, want 4240", bins)
	}
}
