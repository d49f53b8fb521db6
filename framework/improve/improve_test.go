package improve

import (
	"context"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/toy"
	"github.com/hh/hh/internal/periodic"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

func TestMain(m *testing.M) { toy.Main(m) }

const allInOne = "wander endless overwrites miscounts idles fresh small first overfills shift cross refill"

func settings(strategy, operators string, steps int) Settings {
	return Settings{Strategy: toy.Refs(strategy)[0], Operators: toy.Refs(operators), Heuristics: toy.Refs("fresh small:shift=-7"), Steps: &steps, Seed: 1}
}

func newSetup(t *testing.T, h *host.Host, s Settings) (*Setup, error) {
	t.Helper()
	d, err := h.OpenDomain(t.Context(), component.Ref{Name: toy.Domain})
	if err != nil {
		t.Fatal(err)
	}
	return New(t.Context(), h, d, s)
}

func mustSetup(t *testing.T, h *host.Host, s Settings) *Setup {
	t.Helper()
	setup, err := newSetup(t, h, s)
	if err != nil {
		t.Fatal(err)
	}
	return setup
}

func mustRun(t *testing.T, h *host.Host, s Settings, instances []*sdk.Instance, jobs int) []Result {
	t.Helper()
	results, err := mustSetup(t, h, s).Run(t.Context(), instances, Options{Jobs: jobs})
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func instances(lengths ...int) []*sdk.Instance {
	return toy.Instances(rand.New(rand.NewPCG(1, 2)), lengths...)
}

var butForTime = cmpopts.IgnoreFields(Point{}, "Seconds")

// checkRefereed fails unless the referee gives the result's moves its scores.
func checkRefereed(t *testing.T, s *Setup, r Result) {
	t.Helper()
	again, err := s.referee(r.Instance, r.Moves)
	if err != nil || !slices.Equal(again.Scores, r.Scores) {
		t.Errorf("the result has the scores %v, but the referee says %v, %v", r.Scores, again.Scores, err)
	}
}

func TestResultsDependOnNeitherJobsNorBatchesNorPlugins(t *testing.T) {
	const operators, steps = "shift cross refill cut", 400
	data := instances(1, 12, 40, 60)
	h := toy.Host(t, allInOne)
	want := mustRun(t, h, settings("wander", operators, steps), data, 1)
	last := want[len(want)-1]
	if last.Steps != steps || last.Scores[0] >= last.Curve[0].Objective || slices.ContainsFunc(last.Uses, func(u Use) bool { return u.Applied == 0 }) {
		t.Fatalf("the search did too little to compare: %+v", last)
	}
	split := toy.Host(t, "wander fresh shift", "small cross", "refill")
	for name, got := range map[string][]Result{
		"three jobs":         mustRun(t, h, settings("wander", operators, steps), data, 3),
		"batches":            mustRun(t, h, settings("wander:batch=30", operators, steps), data, 1),
		"plugins":            mustRun(t, split, settings("wander", operators, steps), data, 1),
		"batches in plugins": mustRun(t, split, settings("wander:batch=7", operators, steps), data, 1),
	} {
		if diff := cmp.Diff(want, got, butForTime); diff != "" {
			t.Errorf("with %s:\n%s", name, diff)
		}
	}
	if alone := mustRun(t, h, settings("wander", operators, steps), data[3:], 1); !cmp.Equal(alone[0], last, butForTime) {
		t.Error("an instance has another result when it is solved alone")
	}
	other := settings("wander", operators, steps)
	other.Seed = 2
	if got := mustRun(t, h, other, data[3:], 1); slices.Equal(got[0].Moves, last.Moves) {
		t.Error("another seed gave the same solution")
	}
}

func TestASearcherFindsWhatARunDoes(t *testing.T) {
	h, data, given := toy.Host(t, allInOne), instances(40, 1, 60), settings("wander", "shift cut", 100)
	searcher := mustSetup(t, h, given).NewSearcher(t.Context())
	defer searcher.Close()
	for i, want := range mustRun(t, h, given, data, 2) {
		got, err := searcher.Search(data[i])
		if diff := cmp.Diff(want, got, butForTime); err != nil || diff != "" || got.Bounds == nil || searcher.Spent() != 0 {
			t.Errorf("instance %d: %v, with the bounds %v and %v spent afterwards:\n%s", i, err, got.Bounds, searcher.Spent(), diff)
		}
	}
}

func TestTheStepsOfATimedSearchRepeatIt(t *testing.T) {
	h, data := toy.Host(t, allInOne), instances(300)
	timed := settings("wander:batch=30", "shift cross", 0)
	timed.Steps, timed.Time = nil, 100*time.Millisecond
	want := mustRun(t, h, timed, data, 1)
	got := mustRun(t, h, settings("wander:batch=30", "shift cross", want[0].Steps), data, 1)
	if diff := cmp.Diff(want, got, butForTime); diff != "" {
		t.Error(diff)
	}
}

func TestASearchStopsAtTheBound(t *testing.T) {
	h := toy.Host(t, allInOne)
	data := []*sdk.Instance{{Name: "pairs", Width: 1, Items: []int{10, 10, 10, 10, 10, 10}}}
	found := mustRun(t, h, settings("wander:batch=30", "shift", 100_000), data, 1)[0]
	if !found.Optimal || found.Scores[0] != 3 || found.Steps == 0 {
		t.Fatalf("got %+v, want 3 bins after some steps", found)
	}
	if before := mustRun(t, h, settings("wander:batch=30", "shift", found.Steps-1), data, 1)[0]; before.Optimal || before.Scores[0] == 3 {
		t.Errorf("it went on for a step after it had %v bins", before.Scores[0])
	}
}

func TestTheCurveHoldsTheResultsOfShorterSearches(t *testing.T) {
	h, data := toy.Host(t, allInOne), instances(80)
	curve := mustRun(t, h, settings("wander:batch=30", "shift", 200), data, 1)[0].Curve
	if len(curve) < 20 || curve[10].Objective == curve[20].Objective || curve[0].Steps != 0 || curve[len(curve)-1].Steps != 200 {
		t.Fatalf("the curve is %v", curve)
	}
	for _, point := range curve {
		if got := mustRun(t, h, settings("wander:batch=30", "shift", point.Steps), data, 1)[0].Scores[0]; got != point.Objective {
			t.Errorf("%d steps give %v, but the curve says %v", point.Steps, got, point.Objective)
		}
	}
}

func TestAFaultyOperatorIsNamedAndTheBestSolutionKept(t *testing.T) {
	for name, cause := range map[string]string{
		"lies":    `it says that its solution has bins \d+, but the referee finds \d+`,
		"loses":   `its solution is not finished after its 59 moves`,
		"spoils":  `move 60 of its solution is illegal`,
		"hangs":   `made no progress for 1s`,
		"panics":  `panic: on purpose`,
		"crashes": `ended unexpectedly`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var o host.Options
			if name == "hangs" {
				o.Timeout = time.Second
			}
			s := mustSetup(t, toy.HostWith(t, o, "wander fresh small shift cross "+name), settings("wander:batch=30", "shift cross "+name, 100_000))
			results, err := s.Run(t.Context(), instances(60, 60), Options{Jobs: 1})
			if want := `operator "` + name + `", instance "toy", step \d+: ` + cause; err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
				t.Fatalf("got %v, want %s", err, want)
			}
			for _, r := range results {
				checkRefereed(t, s, r)
			}
			if r := results[0]; name != "spoils" && r.Scores[0] >= r.Curve[0].Objective {
				t.Errorf("the gains before the fault were lost: %v", r.Curve)
			}
		})
	}
}

func TestFaultsOfStrategiesAndHeuristics(t *testing.T) {
	h := toy.Host(t, allInOne)
	for _, c := range []struct{ strategy, operators, want string }{
		{"overwrites", "shift", `strategy "overwrites", instance "toy": it asked for a step that writes to the slot of the best solution`},
		{"miscounts", "shift", `names operator 7, but they are numbered 0 to 0`},
		{"idles", "shift", `requests in a row without applying an operator`},
		{"wander", "overfills", `heuristic "overfills", instance "part of toy", item`},
	} {
		s := mustSetup(t, h, settings(c.strategy, c.operators, 1000))
		results, err := s.Run(t.Context(), instances(40), Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.strategy, err, c.want)
		}
		checkRefereed(t, s, results[0])
	}
}

func TestAStrategyNeedNotAskWhetherItIsDone(t *testing.T) {
	for _, r := range mustRun(t, toy.Host(t, allInOne), settings("endless", "shift", 10), instances(50, 50), 1) {
		if r.Steps != 10 {
			t.Errorf("it made %d steps", r.Steps)
		}
	}
}

func TestAnInterruptionKeepsASolutionOfEachInstance(t *testing.T) {
	h, data := toy.Host(t, allInOne), instances(300, 300)
	s := mustSetup(t, h, settings("wander", "shift", 1<<40))
	board := new(progress.Board)
	ctx, cancel := context.WithCancel(board.Context(t.Context()))
	defer periodic.Start(time.Millisecond, func() {
		if status, _ := board.Status(); status.What == "improving" && status.Share > 0 {
			cancel()
		}
	})()
	results, err := s.Run(ctx, data, Options{Jobs: 1})
	if !errors.Is(err, context.Canceled) || results[0].Steps == 0 || results[1].Steps != 0 {
		t.Fatalf("got %v after %d and %d steps", err, results[0].Steps, results[1].Steps)
	}
	checkRefereed(t, s, results[1])
	if diff := cmp.Diff(results[:1], mustRun(t, h, settings("wander", "shift", results[0].Steps), data[:1], 1), butForTime); diff != "" {
		t.Errorf("its steps do not repeat it:\n%s", diff)
	}
}

func TestWhatTheNamesOfOperatorsStandFor(t *testing.T) {
	with, without := toy.Host(t, allInOne), toy.Host(t, "wander fresh small first")
	for _, c := range []struct {
		h               *host.Host
		operators, want string
	}{
		{with, "shift refill", "shift refill/fresh refill/small"},
		{with, "first first:shift=1:as=other", "refill/first refill/other"},
		{without, "first", "cut/first"},
		{without, "", "cut/fresh cut/small"},
		{with, "shift shift", `operator "shift" is given twice; tell the two apart with as=NAME`},
		{with, "shfit", `unknown operator "shfit"; did you mean "shift"?`},
		{with, "cut:deep=1", `cut: unknown parameter "deep"; there are none`},
	} {
		var got []string
		if s, err := newSetup(t, c.h, settings("wander", c.operators, 1)); err != nil {
			got = append(got, err.Error())
		} else {
			for _, o := range s.Operators {
				got = append(got, o.Label)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q gives %q, want %q", c.operators, got, c.want)
		}
	}
}
