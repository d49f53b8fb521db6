//go:build linux || darwin

package main

import (
	"errors"
	"flag"
	"log"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/framework/train"
)

var (
	disruptionSeed   = flag.Uint64("disruption-seed", 1, "the seed of the random interruptions")
	disruptionRounds = flag.Int("disruption-rounds", 1, "how often each kind of interruption is tried")
)

func init() { testPrograms["limit-file-size"] = execWithFileSizeLimit }

// execWithFileSizeLimit is the program "limit-file-size BYTES PROGRAM ARGS...". A write
// beyond the limit fails as it would on a full disk.
func execWithFileSizeLimit() {
	size, sizeErr := strconv.ParseUint(os.Args[1], 10, 64)
	program, pathErr := exec.LookPath(os.Args[2])
	if err := errors.Join(sizeErr, pathErr, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: size})); err != nil {
		log.Fatal(err)
	}
	log.Fatal(syscall.Exec(program, os.Args[2:], os.Environ()))
}

// A disruption is a signal at some moment, or else a full disk.
type disruption struct {
	signal syscall.Signal
	// fraction is the signal's delay as a share of the command's usual time. For a full disk
	// it places the limit on a logarithmic scale that ends at the size of the largest file.
	fraction float64
	// whileWriting times the signal from the first sight of a draft, and not from the start.
	whileWriting bool
}

func randomDisruptions() (disruptions []disruption) {
	random := rand.New(rand.NewPCG(*disruptionSeed, 0))
	for range *disruptionRounds {
		for _, whileWriting := range []bool{false, true} {
			for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGKILL, 0} {
				disruptions = append(disruptions, disruption{signal: signal, fraction: random.Float64(), whileWriting: whileWriting})
			}
		}
	}
	return disruptions
}

// A target is a command that is run again and again, each time with a disruption.
type target struct {
	study
	command []string // all but --out
	temp    string
	// want holds the files of an unbroken run, and usual is the time that it took.
	want  map[string]string
	usual time.Duration
}

// newTarget runs the command unbroken. Its folder is as deep as that of the later runs,
// so that relative paths are the same.
func newTarget(s study, command ...string) *target {
	allowHangups(s.T)
	began := time.Now()
	hhctl(s, append(command, "--out", s.path("unbroken/out"))...)
	return &target{study: s, command: command, temp: shortTempDir(s.T), usual: time.Since(began), want: s.contents("unbroken/out")}
}

// disrupt runs the command with the output "broken/out" and a disruption, and returns its log.
// It waits until every temporary file is gone.
func (v *target) disrupt(d disruption) (log string) {
	v.Logf("%+v", d)
	args := slices.Concat([]string{"hhctl"}, v.command, []string{"--out", v.path("broken/out")})
	if d.signal == 0 {
		largest := slices.MaxFunc(slices.Collect(maps.Values(v.want)), func(a, b string) int { return len(a) - len(b) })
		const least = 32 // below this, not even a plugin can start
		limit := least * math.Pow(float64(len(largest))/least, d.fraction)
		args = append([]string{"limit-file-size", strconv.Itoa(int(limit))}, args...)
	}
	b, ended := v.background("env", append([]string{"TMPDIR=" + v.temp}, args...)...), make(chan error, 1)
	go func() { ended <- b.Wait() }()
	if d.signal != 0 {
		usual := v.usual
		if d.whileWriting {
			usual /= 50
			for len(ended) == 0 && !v.isWriting() {
				time.Sleep(time.Millisecond)
			}
		}
		time.Sleep(time.Duration(d.fraction * float64(usual)))
		_ = b.Process.Signal(d.signal) // it may have ended
	}
	if err := <-ended; err == nil && d.signal == 0 {
		v.Errorf("a full disk was no error:\n%s", &b.stderr)
	}
	v.await("the temporary files to be removed", func() bool {
		return len(slices.Concat(matches(v.temp, "*"), matches(v.path("broken"), ".*"), matches(v.path("broken"), "*/.*"))) == 0
	})
	return b.stderr.String()
}

// isWriting looks for a draft with content, since an empty one only tests the folder.
func (v *target) isWriting() bool {
	for _, pattern := range []string{".draft-*/*", "out/.draft-*/*", "out/pending/*/.draft-*/*"} {
		if len(matches(v.path("broken"), pattern)) > 0 {
			return true
		}
	}
	return false
}

func TestRandomDisruptionsInTrain(t *testing.T) {
	s := newStudy(t, "")
	command := []string{"train", "--train", "sample:uniform:count=5", "--plugin", tirelessPlugin(t), "--engine", "tireless", "--force"}
	hhctl(t, append(command, "--evaluations", "3", "--seed", "2", "--out", s.path("old/out"))...)
	s.write("old/out/notes.txt", "not a file of the run")
	old, v := s.contents("old/out"), newTarget(s, append(command, "--evaluations", "200")...)
	for _, d := range randomDisruptions() {
		must(t, errors.Join(os.RemoveAll(s.path("broken")), os.CopyFS(s.path("broken"), os.DirFS(s.path("old")))))
		log := v.disrupt(d)
		got, hadModel := s.contents("broken/out"), strings.Contains(log, "pid ")
		if maps.Equal(got, old) {
			savedElsewhere := exists(s.path("broken/out-1/model.yaml")) || strings.Contains(log, v.want[train.ModelFile])
			if hadModel && d.signal != syscall.SIGKILL && !savedElsewhere {
				t.Fatalf("the model is lost:\n%s", log)
			}
			continue
		}
		// A run that was stopped has the first rows of the whole trace, and the best model among them.
		r, err := train.Open(s.path("broken/out"))
		must(t, err)
		rows := r.Trace()
		if got[train.ConfigFile] != v.want[train.ConfigFile] || !strings.HasPrefix(v.want[train.TraceFile], got[train.TraceFile]) ||
			r.Model.Seed != r.Config.Seed || r.TrainFitness != rows[len(rows)-1].Best || got["notes.txt"] != old["notes.txt"] {
			t.Fatalf("the folder is neither old nor new: %q", got)
		}
	}
}

func TestRandomDisruptionsInGenerate(t *testing.T) {
	s := newStudy(t, "")
	v := newTarget(s, "generate", "--for", "bf", "--heuristics", "nf", "--count", "30", "--population", "4", "--evaluations", "8")
	for _, d := range randomDisruptions() {
		must(t, os.RemoveAll(s.path("broken")))
		if v.disrupt(d); exists(s.path("broken/out")) {
			s.wantSame("unbroken/out", "broken/out")
		}
	}
}

func TestRandomDisruptionsInExperiment(t *testing.T) {
	s := newStudy(t, "runs: 2\nfeatures: [avg]\nheuristics: [ff, bf]")
	v := newTarget(s, "experiment", s.config)
	for _, d := range randomDisruptions() {
		// With a run removed, there is always work left to interrupt.
		must(t, os.RemoveAll(s.path("broken/out/runs/pausing/002")))
		before := matches(s.path("broken/out"), "runs/*/*")
		v.disrupt(d)
		for _, dir := range slices.Concat(before, matches(s.path("broken/out"), "runs/*/*"), matches(s.path("broken/out"), "plans/*")) {
			s.wantSame("unbroken/out/"+dir, "broken/out/"+dir)
		}
	}
	s.run("broken/out")
	s.wantSame("unbroken/out", "broken/out")
}

func TestFullDiskKeepsTheOldRunAndTheNewModel(t *testing.T) {
	s := newStudy(t, "")
	args := func(out string, flags ...string) []string {
		return append([]string{"train", s.config, "--evaluations", "200", "--out", s.path(out)}, flags...)
	}
	hhctl(t, args("whole")...)
	hhctl(t, args("old", "--seed", "2")...)
	whole, old := s.contents("whole"), s.contents("old")
	trainWithLimit := func(limit int, out, message string) {
		s.ends(s.background("limit-file-size", append([]string{strconv.Itoa(limit), "hhctl"}, args(out, "--force")...)...), exitFailed, message)
	}

	trainWithLimit(len(whole[train.TraceFile])-1, "new", "saved in "+s.path("new")+", but without its trace.csv")
	s.wantSame("whole", "new", train.TraceFile)
	trainWithLimit(len(whole[train.TraceFile])-1, "old", "saved in "+s.path("old-1"))
	s.wantSame("whole", "old-1", train.TraceFile)
	trainWithLimit(len(whole[train.ModelFile]), "old", "Only the model is saved, in "+s.path("old-2"))
	_, err := model.Load(filepath.Join(s.path("old-2"), train.ModelFile))
	must(t, err)
	trainWithLimit(len(whole[train.ModelFile])-1, "old", whole[train.ModelFile])
	if got := s.contents("old"); !maps.Equal(got, old) {
		t.Errorf("the old run has changed: %q", got)
	}
}
