package genetic

import "github.com/hh/hh/sdk"

// steadyStateGA lets two children replace the two worst individuals.
func steadyStateGA(p *sdk.Params) func(*sdk.Search) error {
	set := declareSettings(p, 25, 0.1)
	return func(s *sdk.Search) error {
		e := newEvolution(s, set)
		population := e.randomIndividuals(set.population)
		for !s.Done() {
			children := e.children(population, 2)
			population = append(population.fittest(set.population-2), children...)
		}
		return nil
	}
}
