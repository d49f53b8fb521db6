package genetic

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// A restart says when and how a micro GA renews its population.
type restart struct {
	below      float64 // the deviation of fitness below which the population restarts
	ofSample   bool    // whether that deviation is the sample standard deviation
	mutants    float64 // the share of the new chromosomes that are mutants of the best one
	mutation   float64 // the chance that a bit of a mutant flips
	reevaluate bool    // whether the best chromosome costs an evaluation again
}

func declareRestart(p *sdk.Params, below float64) restart {
	r := restart{below: p.Float("restart_below", below, "restart when the standard deviation of fitness is below this", sdk.AtLeast(0))}
	how := p.Choice("restart", []string{"random", "mutate"}, "whether all new chromosomes are random, or some are mutants of the best")
	r.mutants = p.Float("mutants", 0.5, "with restart: mutate, the share of the new chromosomes that are mutants", sdk.Between(0, 1))
	r.mutation = p.Float("restart_mutation", 0.1, "with restart: mutate, the chance that a bit of a mutant flips", sdk.Between(0, 1))
	r.ofSample = p.Choice("deviation", []string{"population", "sample"}, "which standard deviation restart_below is compared with") == "sample"
	r.reevaluate = p.Bool("reevaluate", false, "spend an evaluation on the best chromosome at each restart")
	if how == "random" {
		r.mutants = 0
	}
	return r
}

// restartIfStagnant keeps the best individual and replaces the others, if the standard
// deviation of fitness is below the limit.
func (e evolution) restartIfStagnant(p population, r restart) population {
	if e.Done() || p.deviation(r.ofSample) >= r.below {
		return p
	}
	best := p.fittest(1)
	replacements := e.replacements(best[0].genes, len(p)-1, r)
	if r.reevaluate {
		return e.evaluate(slices.Insert(replacements, 0, best[0].genes))
	}
	return append(best, e.evaluate(replacements)...)
}

// replacements returns n chromosomes: first the mutants of the best chromosome, then random ones.
func (e evolution) replacements(best chromosome, n int, r restart) []chromosome {
	chromosomes, mutants := make([]chromosome, n), int(math.Round(r.mutants*float64(n)))
	for i := range chromosomes {
		if i < mutants {
			chromosomes[i] = slices.Clone(best)
			e.flipBits(chromosomes[i], r.mutation)
		} else {
			chromosomes[i] = e.code.random(e.Rand)
		}
	}
	return chromosomes
}
