package train

import (
	"cmp"
	"context"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// Performance is the mean measure on one set, of the model and of its baselines.
type Performance struct {
	Instances  int        `json:"instances"`
	Model      float64    `json:"model"`
	Heuristics []Baseline `json:"heuristics"`
	// BestPerInstance is what knowing the best heuristic for each instance would give.
	BestPerInstance float64 `json:"best_per_instance"`
	// Fired counts the steps that each rule decided, or without rules those of each heuristic.
	Fired []int `json:"fired"`
	// Scores holds the model's measure on each instance.
	Scores []float64 `json:"scores,omitempty"`
	// Families divides the instances, in their order.
	Families []Family `json:"families,omitempty"`
	// Examples shows the model at work on a few instances, evenly spaced.
	Examples []Example `json:"examples,omitempty"`
}

// A Family is a stretch of instances with the same [sdk.Instance.Set].
type Family struct {
	Name      string `json:"name"`
	Instances int    `json:"instances"`
}

// An Example holds the rule, from 0, that decided each of the first steps on an instance.
// Without rules, it holds the heuristic.
type Example struct {
	Instance string  `json:"instance"`
	Rules    []int32 `json:"rules"`
}

// A Baseline is one heuristic used alone.
type Baseline struct {
	Name    string  `json:"name"`
	Fitness float64 `json:"fitness"`
	// Scores holds its measure on each instance. A folder keeps it for the test set only.
	Scores []float64 `json:"scores,omitempty"`
}

// A measurer sets the model of a run beside its baselines.
type measurer struct {
	ctx       context.Context
	setup     *Setup
	options   Options
	evaluator *evaluate.Evaluator
	candidate evaluate.Candidate
}

// measureOn is like measure for instances that the evaluator does not hold yet. It returns nil if there are none.
func (m measurer) measureOn(set string, instances []*sdk.Instance) (*Performance, error) {
	if len(instances) == 0 {
		return nil, nil
	}
	if err := m.evaluator.Load(instances); err != nil {
		return nil, err
	}
	return m.measure(set, instances)
}

// measure applies the candidate, and each baseline, to the instances that the evaluator holds.
func (m measurer) measure(set string, instances []*sdk.Instance) (*Performance, error) {
	s := m.setup
	heuristics := cmp.Or(len(s.untunedBaselines()), len(s.Pool.Heuristics))
	task := progress.Count(m.ctx, "measuring on the "+set+" set", 1+heuristics, "")
	defer task.End()
	task.Delegate(1)
	solutions, fired, err := s.solve(m.evaluator, m.candidate)
	if err != nil {
		return nil, err
	}
	p := &Performance{Instances: len(solutions), Fired: fired, Families: families(solutions), Examples: examples(solutions)}
	for _, solution := range solutions {
		p.Scores = append(p.Scores, solution.Scores[s.Measure])
	}
	p.Model = evaluate.Mean(p.Scores)

	task.Add(1)
	task.Delegate(heuristics)
	baselines, singles, err := m.scoreBaselines(instances)
	if err != nil {
		return nil, err
	}
	best, sign := slices.Clone(singles[0]), s.sign()
	for i, b := range baselines {
		p.Heuristics = append(p.Heuristics, Baseline{Name: b.Label(), Fitness: evaluate.Mean(singles[i]), Scores: singles[i]})
		for j, score := range singles[i] {
			if sign*score > sign*best[j] {
				best[j] = score
			}
		}
	}
	p.BestPerInstance = evaluate.Mean(best)
	return p, nil
}

// scoreBaselines returns the heuristics to compare the model with, and their scores. They are
// the same for all runs of a config, so they cannot be the tuned ones.
func (m measurer) scoreBaselines(instances []*sdk.Instance) ([]host.Binding, [][]float64, error) {
	s, refs := m.setup, m.setup.untunedBaselines()
	if len(refs) == 0 {
		scores, err := m.evaluator.ScoresAlone()
		return s.Pool.Heuristics, scores, err
	}
	pool, err := evaluate.NewPool(s.host, s.Pool.Domain, nil, refs, s.Pool.Seed)
	if err != nil {
		return nil, nil, err
	}
	e, err := s.openEvaluator(m.ctx, pool, instances, m.options)
	if err != nil {
		return nil, nil, err
	}
	defer e.Close()
	scores, err := e.ScoresAlone()
	return pool.Heuristics, scores, err
}

// untunedBaselines returns nil unless a heuristic is tuned. If the run makes a new heuristic
// rather than select among given ones, the domain's usual heuristics are baselines too.
func (s *Setup) untunedBaselines() []component.Ref {
	if s.space.heuristics.IsEmpty() {
		return nil
	}
	refs := s.space.heuristics.Untuned()
	if len(refs) > 1 && len(refs) == len(s.Pool.Heuristics) {
		return refs
	}
	for _, usual := range orNames(nil, s.Pool.Domain.Heuristics) {
		if !slices.ContainsFunc(refs, func(ref component.Ref) bool { return ref.Label() == usual.Name }) {
			refs = append(refs, usual)
		}
	}
	return refs
}

func families(solutions []evaluate.Solution) (all []Family) {
	for i, solution := range solutions {
		if i == 0 || solution.Instance.Set != solutions[i-1].Instance.Set {
			all = append(all, Family{Name: solution.Instance.Set})
		}
		all[len(all)-1].Instances++
	}
	return all
}

func examples(solutions []evaluate.Solution) []Example {
	const most, steps = 4, 1000
	picked := make([]Example, min(most, len(solutions)))
	for i := range picked {
		solution := solutions[i*len(solutions)/len(picked)]
		picked[i] = Example{Instance: solution.Instance.Name, Rules: slices.Clone(solution.Rules[:min(steps, len(solution.Rules))])}
	}
	return picked
}

// withoutBaselineScores returns a copy of p, which may be nil, that takes less room.
func (p *Performance) withoutBaselineScores() *Performance {
	if p == nil {
		return nil
	}
	brief := *p
	brief.Heuristics = slices.Clone(p.Heuristics)
	for i := range brief.Heuristics {
		brief.Heuristics[i].Scores = nil
	}
	return &brief
}

// isSound reports whether the lists of p, which may be nil, fit each other and the model.
func (p *Performance) isSound(rules int) bool {
	if p == nil {
		return true
	}
	inFamilies := 0
	for _, f := range p.Families {
		if inFamilies += f.Instances; f.Instances < 1 || f.Instances > p.Instances {
			return false
		}
	}
	for _, e := range p.Examples {
		if slices.ContainsFunc(e.Rules, func(rule int32) bool { return rule < 0 || int(rule) >= rules }) {
			return false
		}
	}
	return len(p.Scores) == p.Instances && (inFamilies == 0 || inFamilies == p.Instances) && len(p.Heuristics) > 0 &&
		!slices.ContainsFunc(p.Heuristics, func(b Baseline) bool { return b.Scores != nil && len(b.Scores) != p.Instances })
}
