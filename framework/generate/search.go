package generate

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A coding turns a chromosome into a row. Each number of the row has a gene of the same
// number of bits.
type coding struct {
	Space
	bits int
}

func newCoding(s Space) coding { return coding{Space: s, bits: bits.Len(uint(s.Max - s.Min))} }

// row spreads the genes over the range in order, so that each value has one code or two.
func (c coding) row(genes []uint64) []int {
	row := make([]int, len(genes))
	for i, gene := range genes {
		offset, _ := bits.Mul64(gene<<(64-c.bits), uint64(c.Max-c.Min+1))
		row[i] = c.Min + int(offset)
	}
	return row
}

// A search is one run of the genetic algorithm.
type search struct {
	coding  coding
	random  *rand.Rand
	fitness func(rows [][]int) ([]float64, error)
}

type individual struct {
	genes   []uint64
	row     []int
	fitness float64
}

// run returns the rows of the last population, the fittest first.
func (s search) run(size, evaluations int) ([][]int, error) {
	var population []individual
	for left := evaluations; left > 0; left -= size {
		children := make([]individual, min(size, left))
		for i := range children {
			genes := s.newGenes(population)
			children[i] = individual{genes: genes, row: s.coding.row(genes)}
		}
		fitness, err := s.fitness(rowsOf(children))
		if err != nil {
			return nil, err
		}
		for i := range children {
			children[i].fitness = fitness[i]
		}
		// A child replaces a parent of equal fitness, so that the search can drift across a plateau.
		population = append(children, population...)
		slices.SortStableFunc(population, func(a, b individual) int { return cmp.Compare(b.fitness, a.fitness) })
		population = population[:size]
	}
	return rowsOf(population), nil
}

func rowsOf(population []individual) [][]int {
	rows := make([][]int, len(population))
	for i, member := range population {
		rows[i] = member.row
	}
	return rows
}

func (s search) newGenes(parents []individual) []uint64 {
	if len(parents) == 0 {
		return s.randomGenes()
	}
	cut := s.random.IntN(s.coding.Length)
	genes := slices.Concat(s.tournament(parents).genes[:cut], s.tournament(parents).genes[cut:])
	s.mutate(genes)
	return genes
}

// randomGenes returns a member of the first population. Each bit position has its own
// probability of a 1, so members differ in the distribution of their values. That
// distribution decides much of a lead, and mutation changes it very slowly.
func (s search) randomGenes() []uint64 {
	const leastPercent, mostPercent = 10, 90
	genes := make([]uint64, s.coding.Length)
	for bit := range s.coding.bits {
		percent := leastPercent + s.random.IntN(mostPercent-leastPercent+1)
		for i := range genes {
			if s.random.IntN(100) < percent {
				genes[i] |= 1 << bit
			}
		}
	}
	return genes
}

// tournament picks from a population that is sorted, the fittest first.
func (s search) tournament(population []individual) individual {
	const entrants = 4
	winner := len(population)
	for range entrants {
		winner = min(winner, s.random.IntN(len(population)))
	}
	return population[winner]
}

// mutate flips a geometrically distributed number of bits, at least one.
func (s search) mutate(genes []uint64) {
	const meanFlips = 3
	for more := true; more; more = s.random.IntN(meanFlips) > 0 {
		genes[s.random.IntN(len(genes))] ^= 1 << s.random.IntN(s.coding.bits)
	}
}
