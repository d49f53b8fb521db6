package formula

import (
	"math"

	"github.com/hh/hh/sdk/portable"
)

// An instruction applies op to registers. Those that op does not take are 0.
type instruction struct {
	op          Op
	to, a, b, c int
}

// These operations exist only in programs.
const (
	spread     Op = If + 1 + iota // the first value of a, for every choice
	addProduct                    // c + a*b, the step of a weighted sum
	subProduct                    // c - a*b
)

// execute defines the operations. Each instruction sets the first n values of a register from the
// same values of the others. Each case has its own loop, so that op is tested only once.
func execute(code []instruction, registers [][]float64, n int) {
	for _, in := range code {
		to, a, b, c := registers[in.to][:n], registers[in.a][:n], registers[in.b][:n], registers[in.c][:n]
		switch in.op {
		case Add:
			for i := range to {
				to[i] = a[i] + b[i]
			}
		case Sub:
			for i := range to {
				to[i] = a[i] - b[i]
			}
		case Mul:
			for i := range to {
				to[i] = a[i] * b[i]
			}
		case Div:
			for i := range to {
				to[i] = a[i] / b[i]
			}
		case Pow:
			for i := range to {
				to[i] = portable.Pow(a[i], b[i])
			}
		case Neg:
			for i := range to {
				to[i] = -a[i]
			}
		case Min:
			for i := range to {
				to[i] = min(a[i], b[i])
			}
		case Max:
			for i := range to {
				to[i] = max(a[i], b[i])
			}
		case Abs:
			for i := range to {
				to[i] = math.Abs(a[i])
			}
		case Sqrt:
			for i := range to {
				to[i] = math.Sqrt(a[i])
			}
		case Log:
			for i := range to {
				to[i] = portable.Log(a[i])
			}
		case Exp:
			for i := range to {
				to[i] = portable.Exp(a[i])
			}
		case Less:
			for i := range to {
				to[i] = truth(a[i] < b[i])
			}
		case AtMost:
			for i := range to {
				to[i] = truth(a[i] <= b[i])
			}
		case Greater:
			for i := range to {
				to[i] = truth(a[i] > b[i])
			}
		case AtLeast:
			for i := range to {
				to[i] = truth(a[i] >= b[i])
			}
		case Equal:
			for i := range to {
				to[i] = truth(a[i] == b[i])
			}
		case Unequal:
			for i := range to {
				to[i] = truth(a[i] != b[i])
			}
		case And:
			for i := range to {
				to[i] = truth(a[i] != 0 && b[i] != 0)
			}
		case Or:
			for i := range to {
				to[i] = truth(a[i] != 0 || b[i] != 0)
			}
		case Not:
			for i := range to {
				to[i] = truth(a[i] == 0)
			}
		case If:
			for i := range to {
				to[i] = choose(a[i] != 0, b[i], c[i])
			}
		case spread:
			for i, first := 0, a[0]; i < len(to); i++ {
				to[i] = first
			}
		case addProduct:
			for i := range to {
				to[i] = c[i] + float64(a[i]*b[i])
			}
		case subProduct:
			for i := range to {
				to[i] = c[i] - float64(a[i]*b[i])
			}
		}
	}
}

// apply returns the value of op for some numbers.
func apply(op Op, args ...float64) float64 {
	var x [3]float64
	copy(x[:], args)
	execute([]instruction{{op: op, a: 0, b: 1, c: 2}}, [][]float64{x[:1], x[1:2], x[2:]}, 1)
	return x[0]
}

func truth(holds bool) float64 { return choose(holds, 1, 0) }

func choose(holds bool, then, otherwise float64) float64 {
	if holds {
		return then
	}
	return otherwise
}
