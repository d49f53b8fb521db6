package compare

import (
	"context"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/internal/baseline"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// A Model is a model to compare.
type Model struct {
	solve.Solver
	// LongName is used in place of Name if another entrant has the same Name.
	Name, LongName string
}

// An Entrant is a heuristic or a model in a comparison.
type Entrant struct {
	solve.Solver
	Name    string
	IsModel bool

	scores [][]float64 // for each of the domain's measures, the score on each instance
}

// A Comparison applies heuristics and models to the same instances.
type Comparison struct {
	// Entrants holds the heuristics, and then the models.
	Entrants []*Entrant
	// Warnings names the components that were found to be unrepeatable.
	Warnings []string

	domain *host.Domain
}

// New binds the heuristics, and gives each entrant a name of its own. If no heuristics are
// given, it takes those that the models select among. The domain's usual ones stand in if
// there is no model, and for a model that is a single tuned heuristic.
func New(h *host.Host, d *host.Domain, heuristics []component.Ref, models []Model, seed int) (*Comparison, error) {
	if len(heuristics) == 0 {
		heuristics = usualHeuristics(d, models)
	}
	if len(heuristics) == 0 {
		return nil, sdk.Position{}.Errorf("domain %s has no usual heuristics; name some with --heuristic", d.Binding.Name)
	}
	c := &Comparison{domain: d}
	var longNames []string
	for _, ref := range heuristics {
		s, err := solve.Heuristic(h, d, ref, seed)
		if err != nil {
			return nil, err
		}
		if full := s.Pool.Heuristics[0].Ref.String(); !slices.Contains(longNames, full) {
			c.Entrants, longNames = append(c.Entrants, &Entrant{Solver: s, Name: ref.Label()}), append(longNames, full)
		}
	}
	for _, m := range models {
		c.Entrants, longNames = append(c.Entrants, &Entrant{Solver: m.Solver, Name: m.Name, IsModel: true}), append(longNames, m.LongName)
	}
	return c, c.separateNames(longNames)
}

func usualHeuristics(d *host.Domain, models []Model) (refs []component.Ref) {
	needsUsual := len(models) == 0
	for _, m := range models {
		if len(m.Pool.Heuristics) == 1 && len(m.Pool.Features) == 0 && len(d.Heuristics) > 0 {
			needsUsual = true
			continue
		}
		for _, b := range m.Pool.Heuristics {
			refs = append(refs, b.Ref)
		}
	}
	for i := 0; i < len(d.Heuristics) && needsUsual; i++ {
		refs = append(refs, component.Ref{Name: d.Heuristics[i]})
	}
	return refs
}

// ReferenceNote says that the best heuristic for each instance is a solver like the entrants,
// and what it costs. It is empty if none of them knows all the items beforehand, as it must.
func (c *Comparison) ReferenceNote(sorted bool) string {
	heuristics, isSolver := 0, false
	for _, e := range c.Entrants {
		if isSolver = isSolver || baseline.IsSolver(e.Pool.Lookahead(), sorted); !e.IsModel {
			heuristics++
		}
	}
	if !isSolver || heuristics < 2 {
		return ""
	}
	return baseline.Note(heuristics)
}

// separateNames gives entrants that share a name their long names.
func (c *Comparison) separateNames(longNames []string) error {
	uses := map[string]int{}
	for _, e := range c.Entrants {
		uses[e.Name]++
	}
	for i, e := range c.Entrants {
		if uses[e.Name] > 1 {
			e.Name = longNames[i]
		}
		if slices.ContainsFunc(c.Entrants[:i], func(other *Entrant) bool { return other.Name == e.Name }) {
			return sdk.Position{}.Errorf("%s is given twice", e.Name)
		}
	}
	return nil
}

// Solve applies each entrant to the instances.
func (c *Comparison) Solve(ctx context.Context, instances []*sdk.Instance, jobs int) error {
	task := progress.Count(ctx, "comparing", len(c.Entrants), "solvers")
	defer task.End()
	for _, e := range c.Entrants {
		task.Note(func() string { return "now " + e.Name })
		task.Delegate(1)
		r, err := e.Solve(ctx, instances, solve.Options{Jobs: jobs})
		if err != nil {
			return err
		}
		e.scores = make([][]float64, len(c.domain.Measures))
		for m := range e.scores {
			e.scores[m] = r.Scores(m)
		}
		c.Warnings = slices.Compact(slices.Sorted(slices.Values(append(c.Warnings, r.Warnings...))))
		task.Add(1)
	}
	return nil
}

// Results returns the scores by one of the domain's measures, after [Comparison.Solve].
func (c *Comparison) Results(measure int) Results {
	r := Results{Maximize: c.domain.Measures[measure].Maximize}
	for _, e := range c.Entrants {
		if s := (Solver{Name: e.Name, Scores: e.scores[measure]}); e.IsModel {
			r.Models = append(r.Models, s)
		} else {
			r.Heuristics = append(r.Heuristics, s)
		}
	}
	return r
}
