package genetic

import "github.com/hh/hh/sdk"

// steadyStateMicroGA is the paper's SSµGA: at each step one child joins the population,
// and the worst individual leaves.
func steadyStateMicroGA(p *sdk.Params) func(*sdk.Search) error {
	set, restart := declareSettings(p, 6, 0), declareRestart(p, 1e-4)
	return func(s *sdk.Search) error {
		e := newEvolution(s, set)
		population := e.randomIndividuals(set.population)
		for !s.Done() {
			child := e.children(population, 1)
			population = append(population, child...).fittest(set.population)
			population = e.restartIfStagnant(population, restart)
		}
		return nil
	}
}
