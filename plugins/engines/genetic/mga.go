package genetic

import "github.com/hh/hh/sdk"

// microGA is the generational µGA: children replace all individuals but the best one.
func microGA(p *sdk.Params) func(*sdk.Search) error {
	set, restart := declareSettings(p, 5, 0), declareRestart(p, 1e-3)
	elite := p.Int("elite", 1, "best chromosomes that each generation keeps", sdk.Between(0, 99_999))
	if elite >= set.population {
		p.Reject("elite (%d) must be less than population (%d)", elite, set.population)
	}
	return func(s *sdk.Search) error {
		e := newEvolution(s, set)
		population := e.randomIndividuals(set.population)
		for !s.Done() {
			children := e.children(population, set.population-elite)
			population = append(population.fittest(elite), children...)
			population = e.restartIfStagnant(population, restart)
		}
		return nil
	}
}
