package main

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

func init() { testPrograms["flawed-domain"] = serveFlawedDomain }

// serveFlawedDomain serves a domain whose referee fails as the name of an instance says.
// An instance that it reads is named for the process.
func serveFlawedDomain() {
	sdk.Serve(sdk.NewDomain("flawed", func(p *sdk.Params) *sdk.Domain {
		d := &sdk.Domain{MoveSize: 1, Measures: []sdk.Measure{{Name: "cost"}}}
		d.Read = func(*sdk.File) ([]*sdk.Instance, error) {
			return []*sdk.Instance{{Name: strconv.Itoa(os.Getpid()), Width: 1, Items: []int{1}}}, nil
		}
		if p.Bool("lacking", false, "have no referee") {
			return d
		}
		d.Score = func(in *sdk.Instance, _ []int, scores []float64) error {
			switch scores[0] = float64(in.Items[0]); in.Name {
			case "panic":
				panic("oh no")
			case "nan":
				scores[0] = math.NaN()
			case "exit":
				os.Exit(3)
			case "sleep":
				if filepath.IsAbs(in.Set) { // This file tells a test that the call has begun.
					_ = os.WriteFile(in.Set, nil, 0o666)
				}
				time.Sleep(time.Hour)
			}
			return nil
		}
		return d
	}))
}

func flawedHost(t *testing.T) *host.Host {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, host.ManifestName), []byte("{name: flaws, version: 1, protocol: 1, command: flawed-domain}"), 0o666))
	h, err := host.New(t.Context(), host.Options{Dirs: []string{dir}})
	must(t, err)
	t.Cleanup(h.Close)
	return h
}

func openFlawed(ctx context.Context, t *testing.T, values sdk.Values) (*host.Domain, error) {
	t.Helper()
	return flawedHost(t).OpenDomain(ctx, component.Ref{Name: "flawed", Values: values})
}

func episodeCalled(name string, number int) host.Episode {
	return host.Episode{Instance: &sdk.Instance{Name: name, Set: name, Width: 1, Items: []int{number}}, Moves: []int{0}}
}

func TestFaultsOfADomainNameTheInstance(t *testing.T) {
	if _, err := openFlawed(t.Context(), t, sdk.Values{"lacking": "true"}); err == nil || !strings.Contains(err.Error(), "Read and Score") {
		t.Errorf("opening a domain without a referee gave %v", err)
	}
	d, err := openFlawed(t.Context(), t, nil)
	must(t, err)
	for _, c := range [][2]string{{"panic", "oh no"}, {"nan", "cost is NaN"}, {"exit", "status 3"}} {
		i, err := d.Referee([]host.Episode{episodeCalled("caf\xe9", 1), episodeCalled(c[0], 1)}, make([]float64, 2))
		fault, ok := errors.AsType[*host.Fault](err)
		if !ok || i != 1 || fault.Instance != c[0] || fault.Component != `domain "flawed"` || !strings.Contains(fault.Cause, c[1]) {
			t.Errorf("%s: episode %d is blamed with %v", c[0], i, err)
		}
	}
}

// The plugin is told to forget instances once it holds many, and their numbers are used again.
func TestADomainScoresEverMoreInstances(t *testing.T) {
	d, err := openFlawed(t.Context(), t, nil)
	must(t, err)
	const batch = 35_000
	episodes, scores := make([]host.Episode, batch), make([]float64, batch)
	episodes[0] = episodeCalled("kept", -1)
	for round := range 3 {
		for i := 1; i < batch; i++ {
			episodes[i] = episodeCalled("", round*batch+i)
		}
		_, err := d.Referee(episodes, scores)
		must(t, err)
		for i, e := range episodes {
			if scores[i] != float64(e.Instance.Items[0]) {
				t.Fatalf("instance %d got the score of %v", e.Instance.Items[0], scores[i])
			}
		}
	}
}

func TestADomainsProcessIsFreeOnceItsContextEnds(t *testing.T) {
	h, processes := flawedHost(t), map[string]bool{}
	for range 20 { // It is freed in the background, so the very next domain may not get it.
		ctx, cancel := context.WithCancel(t.Context())
		d, err := h.OpenDomain(ctx, component.Ref{Name: "flawed"})
		must(t, err)
		instances, err := d.Read(new(sdk.File))
		must(t, err)
		cancel()
		if _, err := d.Read(new(sdk.File)); !errors.Is(err, context.Canceled) {
			t.Errorf("reading afterwards gave %v", err)
		}
		if processes[instances[0].Name] {
			return
		}
		processes[instances[0].Name] = true
	}
	t.Error("each domain had a new process")
}

func TestADomainIsInterruptedByItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d, err := openFlawed(ctx, t, nil)
	must(t, err)
	time.AfterFunc(50*time.Millisecond, cancel)
	if _, err := d.Referee([]host.Episode{episodeCalled("sleep", 1)}, make([]float64, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestABusyRefereeHoldsUpNoOtherCall(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d, err := openFlawed(ctx, t, nil)
	must(t, err)
	sleeper, slept := episodeCalled("sleep", 1), make(chan error)
	sleeper.Instance.Set = filepath.Join(t.TempDir(), "asleep")
	go func() {
		_, err := d.Referee([]host.Episode{sleeper}, make([]float64, 1))
		slept <- err
	}()
	for _, err := os.Stat(sleeper.Instance.Set); err != nil; _, err = os.Stat(sleeper.Instance.Set) {
		time.Sleep(time.Millisecond)
	}
	i, err := d.Referee([]host.Episode{episodeCalled("sound", 1), episodeCalled("exit", 1)}, make([]float64, 2))
	if fault, ok := errors.AsType[*host.Fault](err); !ok || i != 1 || fault.Instance != "exit" || fault.Component != `domain "flawed"` {
		t.Errorf("episode %d is blamed with %v", i, err)
	}
	if _, later := d.Read(new(sdk.File)); !errors.Is(later, err) {
		t.Errorf("reading afterwards gave %v", later)
	}
	cancel()
	if err := <-slept; !errors.Is(err, context.Canceled) {
		t.Errorf("the first call gave %v", err)
	}
}

// A referee is still in its session when the command ends, and must not simply be killed.
func TestARefereeWritesItsProfile(t *testing.T) {
	t.Parallel()
	for range 5 { // On a very busy machine, a plugin may be killed while it writes.
		dir := t.TempDir()
		hhctl(t, "solve", "sample:taillard:count=1", "--domain", "jobshop", "--heuristic", "mwkr", "--jobs", "1", "--cpuprofile", dir)
		profiles := matches(dir, "*.pprof")
		if len(profiles) < 3 {
			t.Fatalf("got %v, want the profiles of the host, a referee and a heuristic", profiles)
		}
		if !slices.ContainsFunc(profiles, func(name string) bool { return len(readIn(t, dir, name)) == 0 }) {
			return
		}
	}
	t.Error("a profile is empty")
}
