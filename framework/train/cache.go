package train

// A fitnessCache holds the fitness of recent candidates, in bounded memory.
type fitnessCache struct{ recent, older map[digest]float64 }

func (c *fitnessCache) get(d digest) (fitness float64, known bool) {
	if fitness, known = c.recent[d]; !known {
		fitness, known = c.older[d]
	}
	return fitness, known
}

func (c *fitnessCache) put(d digest, fitness float64) {
	const generation = 2048
	if c.recent == nil || len(c.recent) == generation {
		c.recent, c.older = map[digest]float64{}, c.recent
	}
	c.recent[d] = fitness
}
