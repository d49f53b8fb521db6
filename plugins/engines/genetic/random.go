package genetic

import "github.com/hh/hh/sdk"

// randomSearch proposes random chromosomes. They do not depend on each other, so it
// proposes many in one call.
func randomSearch(p *sdk.Params) func(*sdk.Search) error {
	const atOnce = 100
	set := settings{genome: declareGenome(p)}
	return func(s *sdk.Search) error {
		e := newEvolution(s, set)
		for !s.Done() {
			e.randomIndividuals(atOnce)
		}
		return nil
	}
}
