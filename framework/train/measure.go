package train

import (
	"slices"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/sdk"
)

// Performance is the mean measure on one set, of the model and of its baselines.
type Performance struct {
	Instances  int        `json:"instances"`
	Model      float64    `json:"model"`
	Heuristics []Baseline `json:"heuristics"`
	// BestPerInstance is what knowing the best heuristic for each instance would give.
	BestPerInstance float64 `json:"best_per_instance"`
	// Fired counts the steps that each rule decided.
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

// measureOn is like measure for other instances, and returns nil if there are none.
func (s *Setup) measureOn(e *evaluate.Evaluator, c candidate, instances []*sdk.Instance) (*Performance, error) {
	if len(instances) == 0 {
		return nil, nil
	}
	if err := e.Load(instances); err != nil {
		return nil, err
	}
	return s.measure(e, c)
}

// measure applies a candidate, and each heuristic alone, to the instances of e.
func (s *Setup) measure(e *evaluate.Evaluator, c candidate) (*Performance, error) {
	solutions, fired, err := c.solve(e)
	if err != nil {
		return nil, err
	}
	p := &Performance{Instances: len(solutions), Fired: fired, Families: families(solutions), Examples: examples(solutions)}
	for _, solution := range solutions {
		p.Scores = append(p.Scores, solution.Scores[s.Measure])
	}
	p.Model = evaluate.Mean(p.Scores)

	singles, err := e.ScoresAlone()
	if err != nil {
		return nil, err
	}
	best, sign := slices.Clone(singles[0]), s.sign()
	for i, b := range s.Pool.Heuristics {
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
