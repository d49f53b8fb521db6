package train

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
)

// A candidate is what an engine proposes. This file is all that a run knows of its form.
type candidate struct{ rules sdk.Rules }

// size returns the number of rules.
func (c candidate) size() int { return len(c.rules) }

func (c candidate) digest() digest { return digestOf(c.rules) }

// A digest identifies a candidate.
type digest [sha256.Size]byte

func digestOf(rules sdk.Rules) digest {
	encoded := make([]byte, 0, 512)
	for _, rule := range rules {
		for _, x := range rule.When {
			encoded = binary.LittleEndian.AppendUint64(encoded, math.Float64bits(x))
		}
		encoded = binary.AppendUvarint(encoded, uint64(rule.Use))
	}
	return sha256.Sum256(encoded)
}

func (d digest) short() uint32 { return binary.BigEndian.Uint32(d[:]) }

// evaluateProposed is [search.evaluate] as the host calls it.
func (s *search) evaluateProposed(proposed []sdk.Rules, byInstance bool) ([]host.Score, error) {
	candidates := make([]candidate, len(proposed))
	for i, rules := range proposed {
		candidates[i] = candidate{rules: rules}
	}
	return s.evaluate(candidates, byInstance)
}

// scoresOf returns, for each candidate, the measure of each instance of e.
func scoresOf(e *evaluate.Evaluator, candidates ...candidate) ([][]float64, error) {
	all := make([]sdk.Rules, len(candidates))
	for i, c := range candidates {
		all[i] = c.rules
	}
	return e.Scores(all...)
}

// solve applies c to the instances of e. It also counts the steps that each rule decided.
func (c candidate) solve(e *evaluate.Evaluator) (solutions []evaluate.Solution, fired []int, err error) {
	solutions, err = e.Solve(c.rules)
	fired = make([]int, len(c.rules))
	for _, solution := range solutions {
		for _, rule := range solution.Rules {
			fired[rule]++
		}
	}
	return solutions, fired, err
}

// pruned returns c without the rules that never fire on the instances of e.
func (c candidate) pruned(e *evaluate.Evaluator) (kept candidate, err error) {
	_, fired, err := c.solve(e)
	for i, n := range fired {
		if n > 0 {
			kept.rules = append(kept.rules, c.rules[i])
		}
	}
	if kept.rules == nil { // No episode had a step, and a model needs one rule.
		kept.rules = c.rules[:1]
	}
	return kept, err
}
