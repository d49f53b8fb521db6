package server

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/hh/hh/sdk/proto"
)

// A fitnessCache saves the round trip for a candidate that the engine has proposed
// recently, as a converging population often does. The repeat still goes to the host,
// together with the next new candidate, so the trace and the budget count it in its place.
type fitnessCache struct {
	fitness   map[string]float64
	uncounted []*proto.Candidate // repeats that the host has not been sent yet
	key       []byte
}

const maxCached, maxUncounted = 256, 32

func (c *fitnessCache) keyOf(rules []Rule) []byte {
	c.key = c.key[:0]
	for _, rule := range rules {
		c.key = proto.AppendNumbers(c.key, rule.Use, len(rule.When))
		for _, x := range rule.When {
			c.key = binary.LittleEndian.AppendUint64(c.key, math.Float64bits(x))
		}
	}
	return c.key
}

// answer returns the scores of the candidates, or nil if the host must be asked now.
func (c *fitnessCache) answer(candidates [][]Rule) (scores []Score) {
	if len(c.uncounted)+len(candidates) > maxUncounted {
		return nil
	}
	for _, rules := range candidates {
		fitness, known := c.fitness[string(c.keyOf(rules))]
		if !known {
			return nil
		}
		scores = append(scores, Score{Fitness: fitness})
	}
	for _, rules := range candidates {
		candidate := rulesToWire(rules)
		for _, rule := range candidate.Rules {
			rule.When = slices.Clone(rule.When) // The engine may change its slice before this is sent.
		}
		c.uncounted = append(c.uncounted, candidate)
	}
	return scores
}

func (c *fitnessCache) takeUncounted() []*proto.Candidate {
	repeats := c.uncounted
	c.uncounted = nil
	return repeats
}

func (c *fitnessCache) put(rules []Rule, fitness float64) {
	if c.fitness == nil || len(c.fitness) > maxCached {
		c.fitness = map[string]float64{}
	}
	c.fitness[string(c.keyOf(rules))] = fitness
}
