package generate

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

// A Class is a set of instances that were made in the same way.
type Class struct {
	// Name consists of letters, digits, - and _, so that it can name a folder.
	Name      string
	Instances []*sdk.Instance
	// Leads holds the [Result.Lead] of each instance, if they were evolved.
	Leads []float64
}

// SampleClass draws the instances that the source sample:NAME gives for the same reference.
func SampleClass(ctx context.Context, d *host.Domain, sampler component.Ref, seed int) (Class, error) {
	if err := checkClassName(sampler.Label()); err != nil {
		return Class{}, err
	}
	instances, err := dataset.Load(ctx, d.Domain, []config.Source{{Sample: sampler}}, dataset.Options{Seed: seed})
	return Class{Name: sampler.Label(), Instances: instances}, err
}

// NewPool binds the heuristics that compete, which default to those of the domain. It also
// returns the [Options.Targets] for the wanted heuristics, which default to all. A wanted
// heuristic that is not among the others joins them.
func NewPool(h *host.Host, d *host.Domain, heuristics, wanted []component.Ref, seed int) (pool evaluate.Pool, targets []int, err error) {
	if heuristics = slices.Clone(heuristics); len(heuristics) == 0 {
		for _, name := range d.Heuristics {
			heuristics = append(heuristics, component.Ref{Name: name})
		}
	}
	if len(wanted) == 0 {
		wanted = heuristics
	}
	for _, ref := range wanted {
		// A label alone names the heuristic of the pool, whatever its parameters.
		at := slices.IndexFunc(heuristics, func(r component.Ref) bool { return r.String() == ref.String() || r.Label() == ref.String() })
		if at < 0 {
			at, heuristics = len(heuristics), append(heuristics, ref)
		}
		targets = append(targets, at)
	}
	if len(heuristics) == 1 {
		return pool, nil, sdk.Position{}.Errorf("%s has no other heuristic to be compared with; name more in --heuristics", heuristics[0].Label())
	}
	_, listedTwice := component.Labels(wanted)
	pool, err = evaluate.NewPool(h, d, nil, heuristics, seed)
	return pool, targets, cmp.Or(err, listedTwice)
}

// EvolveClasses is like [Evolve], and names each class after its target, as "bf" or "bf-hard".
func EvolveClasses(ctx context.Context, h *host.Host, pool evaluate.Pool, o Options) ([]Class, error) {
	classes := make([]Class, len(o.Targets))
	for i, target := range o.Targets {
		if classes[i].Name = pool.Heuristics[target].Label(); o.Hard {
			classes[i].Name += "-hard"
		}
		if err := checkClassName(classes[i].Name); err != nil {
			return nil, err
		}
	}
	results, err := Evolve(ctx, h, pool, o)
	if err != nil {
		return nil, err
	}
	for i := range classes {
		for _, r := range results[i] {
			classes[i].Instances, classes[i].Leads = append(classes[i].Instances, r.Instance), append(classes[i].Leads, r.Lead)
		}
	}
	return classes, nil
}

func checkClassName(name string) error {
	odd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_' }
	if name == "" || strings.ContainsFunc(name, odd) {
		return sdk.Position{}.Errorf("%q cannot name a folder of instances; use letters, digits, - and _", name)
	}
	return nil
}
