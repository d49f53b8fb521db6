package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/hhctl/internal/plain"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

const (
	evaluations   = 1500
	paperFeatures = "avg,std,small,medium,large"
)

// serveOther makes this program a third party's plugin.
func serveOther() {
	sdk.Serve(
		pack1d.Heuristic("other-ff", func(s *pack1d.State) int { return s.Oldest(s.Size()) }),
		pack1d.Feature("other-bins", func(s *pack1d.State) float64 { return float64(len(s.Rooms())) / float64(s.Step()+1) }),
	)
}

// trainingRows are the paper's run and its variants.
func (b *bench) trainingRows() ([]row, error) {
	instances, err := b.trainingSet()
	if err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	b.input("plugin.yaml", fmt.Appendf(nil, "{name: other, version: 1, protocol: 1, command: [%q, serve]}", self))
	var tenfold []byte
	for _, in := range slices.Repeat(instances, 10) {
		sizes, _ := json.Marshal(in.Items)
		tenfold = fmt.Appendf(tenfold, "{\"capacity\": %d, \"items\": %s}\n", in.Shared[0], sizes)
	}
	train := func(flags ...string) work { return b.training(append([]string{"--train", b.train}, flags...)...) }
	plainRun := reference{"plain", func(string) (time.Duration, error) { return timePlainRun(instances), nil }}
	defaultRun := b.own("the default run", train())
	return []row{
		b.released("train, one evaluation", train("--evaluations", "1")),
		b.released("train, the default run", train(), plainRun),
		b.released("train, ga", train("--engine", "ga")),
		b.released("train, ff in another plugin", train("--plugin", b.dir, "--heuristics", "other-ff,bf,wf,awf")),
		b.released("train, the dynamic feature room", train("--features", paperFeatures+",room")),
		b.released("train, a dynamic feature in another plugin", train("--plugin", b.dir, "--features", paperFeatures+",other-bins")),
		b.released("train, that feature and ff in another plugin, 300 evaluations",
			train("--plugin", b.dir, "--features", paperFeatures+",other-bins", "--heuristics", "other-ff,bf,wf,awf", "--evaluations", "300")),
		{name: "train, ten times the instances", work: b.training("--train", b.input("tenfold.jsonl", tenfold)), against: defaultRun},
		{name: "train, ten times the evaluations", work: train("--evaluations", strconv.Itoa(10*evaluations)), against: defaultRun},
	}, nil
}

func (b *bench) trainingSet() ([]*sdk.Instance, error) {
	source, err := config.ParseSource(b.train)
	if err != nil {
		return nil, err
	}
	linked := plugins.Linked()
	i := slices.IndexFunc(linked, func(c sdk.Component) bool { return c.Spec().Name == pack1d.Domain })
	domain, err := linked[i].OpenDomain(nil)
	if err != nil {
		return nil, err
	}
	return dataset.Load(context.Background(), domain, []config.Source{source}, dataset.Options{})
}

// timePlainRun times the plain implementation on rule sets like those that the engines start
// from. It makes a share of the passes, since each costs the same on average.
func timePlainRun(instances []*sdk.Instance) time.Duration {
	const share = 20
	random := rand.New(rand.NewPCG(1, 1))
	began := time.Now()
	for range evaluations / share {
		rules := make(sdk.Rules, 3+random.IntN(3))
		for i := range rules {
			rules[i].Use = random.IntN(4)
			for range 5 {
				rules[i].When = append(rules[i].When, random.Float64())
			}
		}
		plain.Fitness(rules, instances)
	}
	return share * time.Since(began)
}
