package formula

import (
	"math"
)

// A Program computes a formula for many choices at once, an operation at a time. What is the same
// for all choices is computed only once, and so is a part that the formula repeats. A Program is
// not safe for concurrent use.
type Program struct {
	attributes []string
	inputs     []value // one for each of the attributes
	result     int     // a register

	// A step runs the shared code for one choice, and then the rest for a block of choices at a time.
	sharedCode, blockCode []instruction

	// A register holds a value for each choice of a block.
	registers [][]float64
	// The registers of the result and of the attributes that are not shared are parts of these
	// columns, which hold all the choices of a step.
	columns []column
}

type column struct {
	register int
	values   []float64
}

// blockSize is so small that the registers stay in the processor's cache.
const blockSize = 128

// Attributes lists the attributes that p reads. Do not change it.
func (p *Program) Attributes() []string { return p.attributes }

// Run returns the score of each of n choices, in a slice that the next call overwrites. It calls
// read once for each index of [Program.Attributes], to fill in the attribute's value for each
// choice, or its only value if it is shared. Run allocates only for an n larger than any before.
func (p *Program) Run(n int, read func(attribute int, values []float64)) []float64 {
	if n > len(p.columns[0].values) {
		for i := range p.columns {
			p.columns[i].values = make([]float64, 2*n)
		}
		p.turnTo(0)
	}
	for i, input := range p.inputs {
		if input.shared {
			read(i, p.registers[input.register][:1])
		} else {
			read(i, p.registers[input.register][:n])
		}
	}
	execute(p.sharedCode, p.registers, 1)
	execute(p.blockCode, p.registers, min(n, blockSize))
	if n > blockSize {
		for first := blockSize; first < n; first += blockSize {
			p.turnTo(first)
			execute(p.blockCode, p.registers, min(n-first, blockSize))
		}
		p.turnTo(0)
	}
	return p.registers[p.result][:n]
}

// turnTo lets the registers of the columns begin at a choice.
func (p *Program) turnTo(choice int) {
	for _, c := range p.columns {
		p.registers[c.register] = c.values[choice:]
	}
}

// Best returns the index of the highest score. The first wins a tie, and NaN counts as -Inf.
func Best(scores []float64) int {
	best, highest := 0, math.Inf(-1)
	for i, score := range scores {
		if score > highest {
			best, highest = i, score
		}
	}
	return best
}
