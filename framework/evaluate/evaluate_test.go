package evaluate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/toy"
	"github.com/hh/hh/sdk"
)

func TestMain(m *testing.M) { toy.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// toyPool returns a pool whose components are spread over the given plugins.
func toyPool(t *testing.T, features, heuristics string, plugins ...string) (*host.Host, Pool) {
	t.Helper()
	h := toy.Host(t, plugins...)
	d, err := h.OpenDomain(t.Context(), component.Ref{Name: toy.Domain})
	must(t, err)
	pool, err := NewPool(h, d, toy.Refs(features), toy.Refs(heuristics), 1)
	must(t, err)
	return h, pool
}

func openToy(t *testing.T, h *host.Host, pool Pool, jobs int, instances []*sdk.Instance) *Evaluator {
	t.Helper()
	e, err := Open(t.Context(), h, pool, instances, Options{Jobs: jobs})
	must(t, err)
	t.Cleanup(e.Close)
	return e
}

// pack applies rules by calling the toy components directly.
func pack(pool Pool, rules sdk.Rules, in *sdk.Instance) (moves []int, fired []int32) {
	var s toy.State
	for step := range in.Items {
		s.Sizes = in.Items[:step+1]
		best, least := 0, math.Inf(1)
		for i, rule := range rules {
			distance := 0.0
			for f, b := range pool.Features {
				d := toy.Features[b.Name](&s) - rule.When[f]
				distance += float64(d * d)
			}
			if distance < least {
				best, least = i, distance
			}
		}
		moves, fired = append(moves, toy.Heuristics[pool.Heuristics[rules[best].Use].Name](&s)), append(fired, int32(best))
		_ = s.Put(moves[step])
	}
	return moves, fired
}

func randomRules(random *rand.Rand, pool Pool) (rules sdk.Rules) {
	for range 1 + random.IntN(4) {
		rule := sdk.Rule{Use: random.IntN(len(pool.Heuristics))}
		for range pool.Features {
			rule.When = append(rule.When, random.Float64())
		}
		rules = append(rules, rule)
	}
	return rules
}

// layouts holds a pool for each way of playing: its features, and then its plugins.
var layouts = map[string][]string{
	"scheduled":                   {"size", "size first fresh small"},
	"scheduled in two plugins":    {"size", "size", "first", "fresh small"},
	"finished by the plugin":      {"open size", "size open first fresh small"},
	"step by step":                {"open size", "size open", "first fresh small"},
	"step by step, features away": {"size open", "size", "open first", "fresh small"},
}

func TestEveryWayOfPlayingGivesWhatTheComponentsDo(t *testing.T) {
	for name, layout := range layouts {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h, pool := toyPool(t, layout[0], "first fresh small", layout[1:]...)
			random := rand.New(rand.NewPCG(1, 2))
			e := openToy(t, h, pool, 2, toy.Instances(random, 1))
			if e.active[0].canFinish != (len(layout) == 2) {
				t.Errorf("canFinish is %v", e.active[0].canFinish)
			}
			for range 2 {
				instances := toy.Instances(random, 1, 40, 7, 90, 2)
				must(t, e.Load(instances))
				for range 6 {
					checkAgainstPack(t, e, instances, randomRules(random, pool), randomRules(random, pool))
				}
			}
			if _, err := e.ScoresAlone(); err != nil || e.Warnings() != nil {
				t.Errorf("sound components get %v and the warnings %q", err, e.Warnings())
			}
		})
	}
}

func checkAgainstPack(t *testing.T, e *Evaluator, instances []*sdk.Instance, candidates ...sdk.Rules) {
	t.Helper()
	scores, err := e.Scores(candidates...)
	must(t, err)
	solutions, err := e.Solve(candidates[0])
	must(t, err)
	for c, rules := range candidates {
		for i, in := range instances {
			moves, fired := pack(e.pool, rules, in)
			if bins := float64(slices.Max(moves) + 1); scores[c][i] != bins {
				t.Fatalf("rules %v on %v: %v bins, want %v", rules, in.Items, scores[c][i], bins)
			}
			if s := solutions[i]; c == 0 && (!slices.Equal(s.Moves, moves) || !slices.Equal(s.Rules, fired)) {
				t.Fatalf("rules %v on %v: moves %v by %v, want %v by %v", rules, in.Items, s.Moves, s.Rules, moves, fired)
			}
		}
	}
}

// The heuristic last panics unless a bin is open, and the rules use it only then.
func TestNoComponentIsCalledInAStateThatTheModelDoesNotReach(t *testing.T) {
	for _, plugins := range [][]string{{"empty first last"}, {"empty last", "first"}} {
		h, pool := toyPool(t, "empty", "first last", plugins...)
		lengths := make([]int, 600)
		for i := range lengths {
			lengths[i] = i + 1
		}
		instances := toy.Instances(rand.New(rand.NewPCG(1, 2)), lengths...)
		checkAgainstPack(t, openToy(t, h, pool, 1, instances), instances, sdk.Rules{{When: []float64{1}}, {When: []float64{0}, Use: 1}})
	}
}

func TestFaultsNameTheirComponentAndStep(t *testing.T) {
	rules := sdk.Rules{{When: []float64{0}}, {When: []float64{-9}, Use: 1}}
	for _, c := range []struct {
		feature, heuristic, want string
	}{
		{"nan", "first", `feature "nan", instance "toy", item 3: returned NaN; a feature must be finite`},
		{"open", "overfills", `heuristic "overfills", instance "toy", item 2: illegal move`},
		{"open", "sorts", `heuristic "sorts", instance "toy", item 3: it changed the state`},
		{"not-static", "first", `feature "not-static", instance "toy", item 4: it is declared static, but it returned 0.75 after one series of moves and 0.5 after another`},
	} {
		// Finished by one plugin or played step by step, the fault is the same.
		for _, plugins := range [][]string{{c.feature + " fresh " + c.heuristic}, {c.feature, "fresh " + c.heuristic}} {
			h, pool := toyPool(t, c.feature, c.heuristic+" fresh", plugins...)
			e := openToy(t, h, pool, 1, []*sdk.Instance{{Name: "toy", Width: 1, Items: []int{11, 15, 3, 4}}})
			if _, err := e.Scores(rules); !strings.Contains(fmt.Sprint(err), c.want) {
				t.Errorf("plugins %q: got %v, want %s", plugins, err, c.want)
			}
		}
	}
}

func TestUnrepeatableComponentsGetAWarning(t *testing.T) {
	for _, c := range [][3]string{{"size", "tosses", "tosses"}, {"size", "learns", "learns"}, {"size", "counts", "counts"}, {"noisy", "first", "noisy"}} {
		for way, use := range map[string]func(*Evaluator, sdk.Rules) error{
			"Scores": func(e *Evaluator, rules sdk.Rules) error { _, err := e.Scores(rules); return err },
			"Solve":  func(e *Evaluator, rules sdk.Rules) error { _, err := e.Solve(rules); return err },
		} {
			h, pool := toyPool(t, c[0], c[1]+" fresh", c[0]+" fresh "+c[1])
			e := openToy(t, h, pool, 1, toy.Instances(rand.New(rand.NewPCG(1, 2)), 201))
			must(t, use(e, sdk.Rules{{When: []float64{0}}, {When: []float64{9}, Use: 1}}))
			if got := e.Warnings(); len(got) != 1 || !strings.Contains(got[0], c[2]+`" of plugin "toy0" gave different answers`) {
				t.Errorf("%s with %s: the warnings are %q", way, c[2], got)
			}
		}
	}
}

func TestObservedStatesHaveTheirFeatures(t *testing.T) {
	for _, features := range []string{"size", "size open"} {
		h, pool := toyPool(t, features, "first fresh", "size open first fresh")
		random := rand.New(rand.NewPCG(1, 2))
		instances := toy.Instances(random, 5, 30, 9)
		sample, err := openToy(t, h, pool, 2, instances).Observe(random, 40)
		if err != nil || len(sample) != 40 {
			t.Fatalf("got %d states and %v", len(sample), err)
		}
		for _, o := range sample {
			if want := toy.Features["size"](&toy.State{Sizes: instances[o.Instance].Items[:o.Step+1]}); o.Features[0] != want {
				t.Fatalf("%+v: the size is %v", o, want)
			}
		}
	}
}

func TestAStreamMovesAsTheWholeInstanceDoes(t *testing.T) {
	for name, layout := range layouts {
		h, pool := toyPool(t, layout[0], "first fresh small", layout[1:]...)
		random := rand.New(rand.NewPCG(3, 4))
		in, rules := toy.Instances(random, 60)[0], slices.Concat(randomRules(random, pool), randomRules(random, pool))
		want, _ := pack(pool, rules, in)
		s, err := OpenStream(t.Context(), h, pool, rules, func(in *sdk.Instance, moves []int) error {
			if in.Len() == 60 {
				return sdk.IllegalMove(59, "refused")
			}
			return pool.Domain.Score(in, moves, make([]float64, 2))
		})
		must(t, err)
		for step := range 59 {
			if step%30 == 0 {
				must(t, s.Load(&sdk.Instance{Width: 1, Items: slices.Clone(in.Items[:step])}, slices.Clone(want[:step])))
			}
			if move, err := s.Put(in.Item(step)); err != nil || !slices.Equal(move, want[step:step+1]) {
				t.Fatalf("%s: step %d gives %v and %v, want %d", name, step, move, err, want[step])
			}
		}
		if _, err := s.Put(in.Item(59)); !strings.Contains(fmt.Sprint(err), "item 60: illegal move: refused") {
			t.Errorf("%s: the referee's refusal gives %v", name, err)
		}
		s.Close()
	}
}
