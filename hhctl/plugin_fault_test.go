//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// A bench is a folder with a plugin in "my plugin", and an instance in tiny.bpp.
type bench struct {
	t   *testing.T
	dir string
	env []string
}

const benchPlugin = "my plugin"

// newBench writes a manifest that ends in the given keys.
func newBench(t *testing.T, keys string) *bench {
	b := &bench{t: t, dir: t.TempDir()}
	b.write("tiny.bpp", "6\n10\n4\n7\n2\n6\n5\n3\n")
	b.write(benchPlugin+"/plugin.yaml", "name: buggy\nversion: 1.0.0\nprotocol: 1\n"+keys+"\n")
	return b
}

func (b *bench) write(name, text string) {
	path := filepath.Join(b.dir, name)
	must(b.t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(b.t, os.WriteFile(path, []byte(text), 0o666))
}

// command returns hhctl with the words of a line, and the plugin.
func (b *bench) command(line string) *exec.Cmd {
	args := append(strings.Fields(line), "--plugin", benchPlugin)
	if line == "plugin check" {
		args = []string{"plugin", "check", benchPlugin}
	}
	cmd := exec.CommandContext(b.t.Context(), "hhctl", args...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), b.env...)
	return cmd
}

// run wants hhctl to exit with a status, to print something that matches each pattern,
// and to leave nothing behind.
func (b *bench) run(line string, status int, patterns ...string) string {
	b.t.Helper()
	cmd := b.command(line)
	out, _ := cmd.CombinedOutput()
	if got := cmd.ProcessState.ExitCode(); got != status {
		b.t.Errorf("hhctl %s: exit status %d, want %d\n%.4000s", line, got, status, out)
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?s)" + pattern).Match(out) {
			b.t.Errorf("hhctl %s: nothing matches %#q in:\n%.4000s", line, pattern, out)
		}
	}
	b.wantNothingLeft()
	return string(out)
}

// wantNothingLeft checks the marks that plugins leave; see leaveMark. It returns how many there are.
func (b *bench) wantNothingLeft() int {
	b.t.Helper()
	marks, _ := filepath.Glob(filepath.Join(b.dir, benchPlugin, "*"+markSuffix))
	deadline := time.Now().Add(2 * time.Second) // Plugins must end this soon, even after their host is killed.
	for _, path := range marks {
		file, err := os.Open(path)
		must(b.t, err)
		defer file.Close()
		for syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) != nil {
			if time.Sleep(10 * time.Millisecond); time.Now().After(deadline) {
				b.t.Fatalf("the process of %s is still there", filepath.Base(path))
			}
		}
		folder, _ := os.ReadFile(path)
		if _, err := os.Stat(string(folder)); err == nil {
			b.t.Errorf("the socket's folder %s is still there", folder)
		}
	}
	return len(marks)
}

const (
	solveTiny = "solve tiny.bpp --heuristic "
	trainTiny = "train --train tiny.bpp --out run --evaluations 200 "
	// impatient is for the tests that wait for a timeout.
	impatient = " --timeout 1s"
)

// A fault is a command line, and what it must say as it fails.
type fault struct{ line, says string }

func testFaults(t *testing.T, keys string, faults []fault) {
	for _, f := range faults {
		t.Run(strings.TrimPrefix(strings.TrimPrefix(f.line, solveTiny), trainTiny), func(t *testing.T) {
			t.Parallel()
			b := newBench(t, keys)
			b.run(f.line, exitFailed, `hhctl: plugin "buggy", `+f.says)
			if b.wantNothingLeft() == 0 {
				t.Error("no plugin ran")
			}
			if strings.Contains(f.says, "saved") {
				b.run("solve tiny.bpp --model run/model.yaml", 0)
			}
		})
	}
}

func TestFaultsOfGoPlugins(t *testing.T) {
	const third, saved = `, instance "tiny", item 3: `, `.*first 2 evaluations is saved`
	testFaults(t, "command: buggy", []fault{
		{solveTiny + "panics", `heuristic "panics"` + third + `panic: out of ideas.*plugin_buggy_test.go:\d+`},
		{solveTiny + "panics-aside", `heuristic "panics-aside"` + third + `ended unexpectedly.*panic: in another goroutine.*plugin_buggy_test.go:\d+`},
		{solveTiny + "recurses", `heuristic "recurses"` + third + `ended unexpectedly.*stack overflow.*\.recurse\(`},
		{solveTiny + "exits", `heuristic "exits"` + third + `ended unexpectedly \(exit status 3\).*last words`},
		{solveTiny + "killed", `heuristic "killed"` + third + `ended unexpectedly \(signal: killed\)`},
		{solveTiny + "leaves-a-child", `heuristic "leaves-a-child"` + third + `ended unexpectedly \(exit status 0\)`},
		{solveTiny + "loops" + impatient, `heuristic "loops"` + third + `made no progress for 1s.*\.spin\(`},
		{solveTiny + "wakes-late" + impatient, `heuristic "wakes-late"` + third + `made no progress for 1s`},
		{solveTiny + "frozen" + impatient, `heuristic "frozen"` + third + `made no progress for 1s`},
		{solveTiny + "overfills", `heuristic "overfills", instance "tiny", item 2: illegal move: size 7 does not fit in bin 0`},
		{solveTiny + "cheats", `heuristic "cheats", instance "tiny", item 2: it changed the state`},
		{solveTiny + "peeks", `heuristic "peeks", instance "tiny", item 1: .*lookahead "full", but declares "none"`},
		{trainTiny + "--features nan", `feature "nan"` + third + `returned NaN`},
		{trainTiny + "--features infinite", `feature "infinite"` + third + `returned \+Inf`},
		{trainTiny + "--engine switches --heuristics ff,killed", `heuristic "killed"` + third + `ended unexpectedly` + saved},
		{trainTiny + "--engine empty", `engine "empty": candidate 3 has no rules` + saved},
		{trainTiny + "--engine short", `engine "short": candidate 3 has 0 numbers in rule 1, but there are 5 features` + saved},
		{trainTiny + "--engine unknown", `engine "unknown": candidate 3 uses heuristic 9` + saved},
		{trainTiny + "--engine nan-rule", `engine "nan-rule": candidate 3 has NaN` + saved},
		{trainTiny + "--engine crashes", `engine "crashes": panic: out of ideas.*plugin_buggy_test.go` + saved},
		{trainTiny + "--engine quits", `engine "quits": ended unexpectedly \(exit status 0\)` + saved},
		{trainTiny + "--engine overruns", `engine "overruns": overran its budget of 200.*first 200 evaluations is saved`},
		{trainTiny + "--engine idle", `engine "idle": ended without proposing`},
		{trainTiny + "--engine gives-up", `engine "gives-up": no licence`},
		{trainTiny + "--engine stares", `engine "stares": made 1000 requests in a row without proposing`},
		{trainTiny + "--engine ponders" + impatient, `engine "ponders": made no progress for 1s.*\.spin\(`},
	})
}

func TestPluginsThatDoNotStart(t *testing.T) {
	for name, c := range map[string]struct{ keys, says string }{
		"missing":        {"command: ./gone", `cannot start .*gone: no such file`},
		"not on PATH":    {"command: gone-from-path", `cannot start gone-from-path: executable file not found`},
		"not executable": {"command: ./plugin.yaml", `cannot start .*plugin.yaml: permission denied; it must be an executable`},
		"failed build":   {"command: buggy\nbuild: [sh, -c, 'echo main.go:3: undefined; exit 2']", `the build failed .*exit status 2.*\n +main.go:3: undefined`},
		"no compiler":    {"command: buggy\nbuild: gone-from-path", `the build failed .*not found`},
		"empty build":    {"command: ./gone\nbuild: 'true'", `the build did not make ./gone`},
		"no plugin":      {"command: echo hello", `ended before the handshake \(exit status 0\).*no plugin for hhctl\n +hello`},
		"silent":         {"command: sleep 3600", `gave no handshake in 5s`},
		"other protocol": {"command: [sh, -c, 'echo \"1|2|unix|none|grpc\"; sleep 3600']", `speaks protocol 2, but this hhctl speaks 1`},
		"tcp":            {"command: [sh, -c, 'echo \"1|1|tcp|127.0.0.1:0|grpc\"; sleep 3600']", `cannot connect: it listens on TCP`},
		"wrong sha256":   {"command: buggy\nsha256: " + strings.Repeat("ab", 32), `.*buggy has the sha256 [0-9a-f]{64}, but .* wants abab.*not started`},
		"undeclared":     {"command: buggy\ncomponents: [{kind: heuristic, domain: pack1d, name: sound}]", `the plugin serves heuristic "panics", which .* does not declare`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			newBench(t, c.keys).run(solveTiny+"sound"+impatient, exitFailed, `hhctl: plugin "buggy": `+c.says)
		})
	}
}

func TestWhatMustSimplyWork(t *testing.T) {
	t.Run("printing", func(t *testing.T) {
		t.Parallel()
		newBench(t, "command: buggy").run(solveTiny+"prints", 0, `buggy: printed before the handshake`,
			`\[INFO\] +buggy: to standard output`, `buggy: to standard error`, `\[WARN\] +buggy: to the log: key=7`, `01\n`)
	})
	t.Run("slow but moving", func(t *testing.T) {
		t.Parallel()
		newBench(t, "command: buggy").run(solveTiny+"slow"+impatient, 0)
	})
	t.Run("private socket", func(t *testing.T) {
		t.Parallel()
		newBench(t, "command: buggy").run(solveTiny+"inspects", 0, `the socket's folder is drwx------`)
	})
	t.Run("long TMPDIR", func(t *testing.T) {
		t.Parallel()
		b := newBench(t, "command: buggy")
		long := strings.Repeat("long name ", 20)
		b.write(long+"/file", "")
		b.env = []string{"TMPDIR=" + filepath.Join(b.dir, long)}
		b.run(solveTiny+"sound", 0)
	})
	t.Run("large messages", func(t *testing.T) {
		t.Parallel()
		b := newBench(t, "command: buggy")
		b.writeLarge()
		b.run("solve large.csv --capacity 100000000000 --heuristic sound --format csv", 0, `large,.*750000`)
	})
}

// writeLarge writes an instance that takes over 4 MiB on the wire, at six bytes an item.
func (b *bench) writeLarge() { b.write("large.csv", "size,quantity\n100000000000,750000\n") }

func TestPluginsEndWithAKilledHost(t *testing.T) {
	// Behind a shell that waits, the plugin has only the end of its input to go by.
	for _, keys := range []string{"command: buggy", "command: [sh, -c, 'buggy; true']"} {
		t.Run(keys, func(t *testing.T) { testKilledHost(t, keys) })
	}
}

func testKilledHost(t *testing.T, keys string) {
	b := newBench(t, keys)
	host := b.command(solveTiny + "loops --timeout 1h")
	log := watch(t, host)
	log.await(`spinning`)
	must(t, host.Process.Kill())
	_ = host.Wait()
	if b.wantNothingLeft() == 0 {
		t.Error("no plugin ran")
	}
}

func TestReattach(t *testing.T) { testReattach(t, "buggy") }

func testReattach(t *testing.T, command ...string) {
	b := newBench(t, "command: ./never-started\nbuild: 'false'")
	debugged := exec.CommandContext(t.Context(), command[0], append(command[1:], "--debug")...)
	debugged.Dir = filepath.Join(b.dir, benchPlugin)
	log := watch(t, debugged)
	setting := log.await(`HH_REATTACH='(.*=unix:(.*))'`)
	must(t, os.Remove(filepath.Join(debugged.Dir, fmt.Sprint(debugged.Process.Pid, markSuffix))))
	if info, err := os.Stat(filepath.Dir(setting[2])); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the socket's folder is not private: %v, %v", info, err)
	}

	// The one process serves all the sessions of a run, and outlives a fault and its host.
	b.env = []string{"HH_REATTACH=" + setting[1]}
	b.run(solveTiny+"overfills", exitFailed, `item 2: illegal move`)
	b.run(trainTiny+"--train tiny.bpp --jobs 2 --engine two --features filled --heuristics prints,bf", 0, `already running`)
	log.await(`to standard output`)

	must(t, debugged.Process.Signal(os.Interrupt))
	must(t, debugged.Wait())
	if _, err := os.Stat(filepath.Dir(setting[2])); err == nil {
		t.Error("the socket's folder is still there")
	}
	b.run(solveTiny+"sound", exitFailed, `cannot attach as HH_REATTACH asks`)
	b.env = []string{"HH_REATTACH=other=" + setting[2]}
	b.run(solveTiny+"sound", exitUsage, `not NAME=ADDRESS for a plugin of this command`)
}

// A transcript is what a running process has printed so far.
type transcript struct {
	t    *testing.T
	mu   sync.Mutex
	text bytes.Buffer
}

// watch starts cmd.
func watch(t *testing.T, cmd *exec.Cmd) *transcript {
	log := &transcript{t: t}
	cmd.Stdout, cmd.Stderr = log, log
	must(t, cmd.Start())
	return log
}

func (l *transcript) Write(data []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(data)
}

// await returns the first match of a pattern, once there is one.
func (l *transcript) await(pattern string) []string {
	l.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		l.mu.Lock()
		text := l.text.String()
		l.mu.Unlock()
		if match := regexp.MustCompile(pattern).FindStringSubmatch(text); match != nil {
			return match
		}
		if time.Now().After(deadline) {
			l.t.Fatalf("nothing matches %#q in:\n%s", pattern, text)
		}
	}
}

func TestCheckFindsFaults(t *testing.T) {
	for name, says := range map[string]string{
		"overfills":  `FAIL  legal moves.*illegal move.*smallest case: capacity \d+; 2 items: \d+ \d+\n`,
		"cheats":     `FAIL  legal moves.*item 2: it changed the state.*smallest case: capacity \d+; 2 items`,
		"exits":      `FAIL  legal moves.*last words.*smallest case: capacity \d+; 3 items`,
		"by-process": `FAIL  deterministic.*another time`,
		"nan":        `FAIL  finite values.*item 3: it returned NaN.*3 items`,
		"bins":       `FAIL  static.*do not declare this one static.*3 items`,
		"overruns":   `FAIL  sound candidates.*overran its budget of 1;.*1 feature, 1 heuristic`,
		"gives-up":   `FAIL  sound candidates.*engine "gives-up": no licence`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			b := newBench(t, "command: buggy")
			b.env = []string{"ONLY=" + name}
			b.run("plugin check", exitFailed, says, `1 of 1 component failed`)
		})
	}
}
