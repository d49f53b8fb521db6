package genetic

import (
	"math/bits"
	"math/rand/v2"

	"github.com/hh/hh/sdk"
)

// A chromosome is a string of rules, with each bit stored in a byte. A rule holds the
// bits of each feature, most significant first, and then the bits of the heuristic.
type chromosome []byte

// A code maps chromosomes to the rules of one search.
type code struct {
	genome
	features, heuristics int
}

func newCode(g genome, s *sdk.Search) code {
	return code{genome: g, features: s.Features, heuristics: s.Heuristics}
}

// heuristicBits is log2 of the number of heuristics. If that is not a whole number, rounding
// it up would make some heuristics twice as likely as others. With four more bits, their
// chances differ by at most a sixteenth.
func (c code) heuristicBits() int {
	n := bits.Len(uint(c.heuristics - 1))
	if c.heuristics != 1<<n {
		n += 4
	}
	return n
}

func (c code) ruleBits() int { return c.features*c.bits + c.heuristicBits() }

func (c code) random(random *rand.Rand) chromosome {
	rules := c.minRules + random.IntN(c.maxRules-c.minRules+1)
	genes := make(chromosome, rules*c.ruleBits())
	for i := range genes {
		genes[i] = byte(random.Uint64() & 1)
	}
	return genes
}

func (c code) decode(genes chromosome) sdk.Rules {
	take := func(n int) (value int) {
		for _, bit := range genes[:n] {
			value = value<<1 | int(bit)
		}
		genes = genes[n:]
		return value
	}
	rules := make(sdk.Rules, len(genes)/c.ruleBits())
	for i := range rules {
		when := make([]float64, c.features)
		for f := range when {
			when[f] = float64(take(c.bits)) / float64(int(1)<<c.bits-1)
		}
		rules[i] = sdk.Rule{When: when, Use: take(c.heuristicBits()) * c.heuristics >> c.heuristicBits()}
	}
	return rules
}
