// Bench measures hhctl as a whole process against the plain implementation, in one run,
// and prints the table of docs/performance.md. Run it from the root of the checkout:
//
//	go run ./hhctl/internal/bench [-train FOLDER] [-only WORD] [-repeat N] [-beside HHCTL]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/hhctl/internal/plain"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

const evaluations = 1500

func main() {
	if len(os.Args) == 2 && os.Args[1] == "serve" {
		sdk.Serve(
			pack1d.Heuristic("other-ff", func(s *pack1d.State) int { return s.Oldest(s.Size()) }),
			pack1d.Feature("other-bins", func(s *pack1d.State) float64 { return float64(len(s.Rooms())) / float64(s.Step()+1) }),
		)
		return
	}
	b := new(bench)
	flag.StringVar(&b.train, "train", "builtin:train", "the training `instances`")
	flag.IntVar(&b.repeat, "repeat", 5, "how many runs to take the median of, each with another seed")
	flag.StringVar(&b.beside, "beside", "", "also time this other `hhctl`, in turn with each run")
	only := flag.String("only", "", "measure only the rows that contain this `word`")
	flag.Parse()
	if err := b.run(*only); err != nil {
		log.Fatal(err)
	}
}

type bench struct {
	train     string
	beside    string
	repeat    int
	dir       string // scratch
	instances []*sdk.Instance
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) run(only string) (err error) {
	if b.dir, err = os.MkdirTemp("", "hhctl-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.prepare(); err != nil {
		return err
	}
	t := &table.Table{Header: []string{"work", "seconds", "cores", "MB", "ratio", ""}}
	if b.beside != "" {
		t.Header = slices.Insert(t.Header, 2, "beside")
	}
	measured := map[string]cost{}
	for _, r := range b.rows() {
		if !strings.Contains(r.name, only) {
			continue
		}
		c, err := b.median(r)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		measured[r.name] = c
		row := []any{r.name, c.wall.Seconds(), rounded(c.cpu.Seconds() / c.wall.Seconds()), c.megabytes}
		if smaller, ok := measured[r.against]; ok {
			row = append(row, rounded(c.wall.Seconds()/smaller.wall.Seconds()), "times as long as "+r.against)
		} else if r.against == againstPlain {
			row = append(row, rounded(c.plain.Seconds()/c.wall.Seconds()), fmt.Sprintf("times faster than plain, %.1f s", c.plain.Seconds()))
		}
		if b.beside != "" {
			row = slices.Insert(row, 2, any(c.beside.Seconds()))
		}
		t.Add(row...)
	}
	return t.WriteText(os.Stdout)
}

// prepare builds hhctl, reads the training set and writes the inputs of the rows.
func (b *bench) prepare() error {
	if out, err := exec.Command("go", "build", "-o", b.dir, "./hhctl").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	source, err := config.ParseSource(b.train)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(plugins.Linked(), func(c sdk.Component) bool { return c.Spec().Name == pack1d.Domain })
	domain, err := plugins.Linked()[i].OpenDomain(nil)
	if err != nil {
		return err
	}
	if b.instances, err = dataset.Load(context.Background(), domain, []config.Source{source}, dataset.Options{}); err != nil {
		return err
	}
	return b.writeInputs()
}

// plain times the plain implementation on rule sets like those that the engines start
// from. It makes a share of the passes, since each costs the same on average.
func (b *bench) plain() time.Duration {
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
		plain.Fitness(rules, b.instances)
	}
	return share * time.Since(began)
}
