package genetic

import "github.com/hh/hh/sdk"

// generationalGA lets children replace the whole population. It needs no elite, because
// the host keeps the best candidate ever seen.
func generationalGA(p *sdk.Params) func(*sdk.Search) error {
	set := declareSettings(p, 100, 0.1)
	return func(s *sdk.Search) error {
		e := newEvolution(s, set)
		population := e.randomIndividuals(set.population)
		for !s.Done() {
			population = e.children(population, set.population)
		}
		return nil
	}
}
