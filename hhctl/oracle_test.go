package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/hhctl/internal/plain"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/proto/direct"
)

func init() {
	testPrograms["twin-plugin"] = serveTwins
	testPrograms["grpc-twin-plugin"] = func() { os.Unsetenv(direct.Env); serveTwins() }
}

// serveTwins serves each of the paper's heuristics again, and each of its features as
// a dynamic one. It adds a feature that really depends on the moves.
func serveTwins() {
	twins := []sdk.Component{pack1d.Feature("twin-fits", func(s *pack1d.State) float64 { return shareThatFits(s.Rooms(), s.Size()) })}
	for _, name := range plain.Heuristics {
		twins = append(twins, pack1d.Heuristic("twin-"+name, func(s *pack1d.State) int { return plain.Choose(name, s.Rooms(), s.Size()) }))
	}
	for f, name := range []string{"avg", "std", "small", "medium", "large"} {
		measure := func(s *pack1d.State) float64 { return plain.Features(s.Upcoming(), s.Capacity())[f] }
		twins = append(twins, pack1d.Feature("twin-"+name, measure, sdk.LookaheadFull))
	}
	sdk.Serve(twins...)
}

func shareThatFits(rooms []int, size int) float64 {
	fits := 0
	for _, room := range rooms {
		if room >= size {
			fits++
		}
	}
	return float64(fits) / float64(max(1, len(rooms)))
}

// twinPool returns a host with the twins beside the stock plugins, and a pool in it.
func twinPool(t *testing.T, program, features, heuristics string) (*host.Host, evaluate.Pool) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, host.ManifestName), []byte("{name: twins, version: 1, protocol: 1, command: "+program+"}"), 0o666))
	h, err := host.New(t.Context(), host.Options{Stock: plugins.Manifests(), Linked: plugins.Linked(), Dirs: []string{dir}})
	must(t, err)
	t.Cleanup(h.Close)
	d, err := h.OpenDomain(t.Context(), component.Ref{Name: pack1d.Domain})
	must(t, err)
	featureRefs, err := parseRefs([]string{features})
	must(t, err)
	heuristicRefs, err := parseRefs([]string{heuristics})
	must(t, err)
	pool, err := evaluate.NewPool(h, d, featureRefs, heuristicRefs, 1)
	must(t, err)
	return h, pool
}

func randomInstances(random *rand.Rand) []*sdk.Instance {
	instances := make([]*sdk.Instance, 1+random.IntN(12))
	for i := range instances {
		capacity := []int{1, 10, 20, 128, 1000, 1 << 30}[random.IntN(6)]
		sizes, largest := make([]int, 1+random.IntN([]int{3, 40, 40, 400}[random.IntN(4)])), 1+random.IntN(capacity)
		for j := range sizes {
			sizes[j] = 1 + random.IntN(largest)
		}
		instances[i] = &sdk.Instance{Name: fmt.Sprint(i), Shared: []int{capacity}, Width: 1, Items: sizes}
	}
	return instances
}

// relatives returns rule sets of which each differs little from an earlier one, as in
// a search, so that whatever is remembered gets used.
func relatives(random *rand.Rand, features int) []sdk.Rules {
	rule := func() sdk.Rule {
		when := make([]float64, features)
		for f := range when {
			when[f] = random.Float64()
		}
		return sdk.Rule{When: when, Use: random.IntN(len(plain.Heuristics))}
	}
	family := []sdk.Rules{{rule(), rule(), rule()}}
	for len(family) < 12 {
		child := slices.Clone(family[random.IntN(len(family))])
		switch random.IntN(4) {
		case 0:
			child = append(child, rule())
		case 1:
			child[random.IntN(len(child))] = rule()
		case 2:
			child = child[:1+random.IntN(len(child))]
		}
		family = append(family, child)
	}
	return family
}

// packPlainly is plain.Pack, with twin-fits as a sixth feature if the rules have one.
func packPlainly(rules sdk.Rules, in *sdk.Instance) (assignment []int, abu float64) {
	capacity, total := in.Shared[0], 0
	var rooms []int
	for i, size := range in.Items {
		features := plain.Features(in.Items[i:], capacity)
		state := append(features[:], shareThatFits(rooms, size))[:len(rules[0].When)]
		bin := plain.Choose(plain.Heuristics[rules[plain.Nearest(rules, state)].Use], rooms, size)
		if bin == len(rooms) {
			rooms = append(rooms, capacity)
		}
		rooms[bin] -= size
		assignment, total = append(assignment, bin), total+size
	}
	return assignment, float64(total) / float64(capacity*len(rooms))
}

func TestRandomModelsScoreAsInThePlainImplementation(t *testing.T) {
	const static, together, spread = "avg,std,small,medium,large", "ff,bf,wf,awf,nf", "ff,twin-bf,wf,twin-awf,nf"
	const quick, overGRPC = "twin-plugin", "grpc-twin-plugin"
	for _, c := range []struct{ name, program, features, heuristics string }{
		{"static features, one plugin", quick, static, together},
		{"static features, two plugins", quick, static, spread},
		{"dynamic features, one plugin", quick, "twin-avg,twin-std,twin-small,twin-medium,twin-large", together},
		{"mixed features, two plugins", quick, "avg,twin-std,small,twin-medium,large", spread},
		{"a feature of the bins", quick, static + ",twin-fits", together},
		{"a feature of the bins, two plugins", quick, static + ",twin-fits", spread},
		{"a feature of the bins beside its heuristics", quick, static + ",twin-fits", "twin-ff,twin-bf,twin-wf,twin-awf,twin-nf"},
		{"static features, one of two plugins over gRPC", overGRPC, static, spread},
		{"a feature of the bins over gRPC", overGRPC, static + ",twin-fits", spread},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			h, pool := twinPool(t, c.program, c.features, c.heuristics)
			random := rand.New(rand.NewPCG(5, 6))
			for jobs := 1; jobs <= 2; jobs++ {
				instances := randomInstances(random)
				e, err := evaluate.Open(t.Context(), h, pool, instances, evaluate.Options{Jobs: jobs})
				must(t, err)
				checkAgainstPlain(t, e, instances, relatives(random, len(pool.Features)))
				e.Close()
			}
		})
	}
}

func checkAgainstPlain(t *testing.T, e *evaluate.Evaluator, instances []*sdk.Instance, family []sdk.Rules) {
	t.Helper()
	for batch := range slices.Chunk(family, 4) {
		scores, err := e.Scores(batch...)
		must(t, err)
		solutions, err := e.Solve(batch[0])
		must(t, err)
		for c, rules := range batch {
			for i, in := range instances {
				assignment, abu := packPlainly(rules, in)
				if scores[c][i] != abu {
					t.Fatalf("rules %v on %v: abu %v, want %v", rules, in, scores[c][i], abu)
				}
				if c == 0 && !slices.Equal(solutions[i].Moves, assignment) {
					t.Fatalf("rules %v on %v: bins %v, want %v", rules, in, solutions[i].Moves, assignment)
				}
			}
		}
	}
}

// A fall back to gRPC would change no result, so only this notices it.
func TestGoPluginsTakeTheDirectSocketOnLinux(t *testing.T) {
	for program, want := range map[string]bool{"twin-plugin": runtime.GOOS == "linux", "grpc-twin-plugin": false} {
		h, pool := twinPool(t, program, "avg", "twin-ff")
		player, err := h.Play(t.Context(), pool.Domain, 1, pool.Heuristics, nil)
		must(t, err)
		if player.IsDirect() != want {
			t.Errorf("%s: direct is %v, want %v", program, !want, want)
		}
		player.Close()
	}
}

// With more heuristics than the prefix cache has places, and more schedules than the score cache holds.
func TestALongSearchOverManyHeuristicsScoresAsInThePlainImplementation(t *testing.T) {
	h, pool := twinPool(t, "twin-plugin", "avg,std,small,medium,large", "ff,bf,wf,awf,nf")
	kinds := len(pool.Heuristics)
	pool.Heuristics = slices.Repeat(pool.Heuristics, 8)
	random := rand.New(rand.NewPCG(7, 8))
	instances := randomInstances(random)
	e, err := evaluate.Open(t.Context(), h, pool, instances, evaluate.Options{Jobs: 1})
	must(t, err)
	defer e.Close()
	for range 150 {
		family := relatives(random, len(pool.Features))
		renamed := make([]sdk.Rules, len(family))
		for c, rules := range family {
			for _, rule := range rules {
				renamed[c] = append(renamed[c], sdk.Rule{When: rule.When, Use: rule.Use + kinds*random.IntN(8)})
			}
		}
		scores, err := e.Scores(renamed...)
		must(t, err)
		for c, rules := range family {
			if got, want := evaluate.Mean(scores[c]), plain.Fitness(rules, instances); got != want {
				t.Fatalf("rules %v: fitness %v, want %v", renamed[c], got, want)
			}
		}
	}
}
