package evaluate

import (
	"math/rand/v2"

	"github.com/hh/hh/sdk"
)

// Observe returns n states: each a random step of a random instance. Dynamic features
// are taken from an episode in which one heuristic, chosen at random, makes every move.
func (e *Evaluator) Observe(random *rand.Rand, n int) ([]sdk.Observation, error) {
	sample := make([]sdk.Observation, 0, n)
	draw := func(steps func(instance int) int) {
		instance := random.IntN(len(e.places))
		step := random.IntN(max(1, steps(instance)))
		sample = append(sample, sdk.Observation{Instance: instance, Step: step, Features: e.Features(instance, step)})
	}
	if e.pool.isStatic() {
		for range n {
			draw(func(i int) int { return e.places[i].worker.table.Instances[e.places[i].number].Len() })
		}
		return sample, nil
	}
	counts := make([]int, len(e.pool.Heuristics))
	for range n {
		counts[random.IntN(len(counts))]++
	}
	for heuristic, count := range counts {
		if count == 0 {
			continue
		}
		solutions, err := e.Solve(e.pool.Alone(heuristic))
		if err != nil {
			return nil, err
		}
		for range count {
			draw(func(i int) int { return len(solutions[i].Rules) })
		}
	}
	random.Shuffle(n, func(a, b int) { sample[a], sample[b] = sample[b], sample[a] })
	return sample, nil
}
