package formula

import (
	"math"
	"slices"
)

// Simplify returns a formula that is no larger than e and shares nothing with it. The two have
// the same values, to the bit, for all values of the attributes. So x - x stays, since x may
// be infinite, and sums are not reordered, since that changes how they round.
func (e *Expr) Simplify() *Expr {
	simple := *e
	simple.Args = slices.Clone(e.Args)
	for i, arg := range e.Args {
		simple.Args[i] = arg.Simplify()
	}
	return simple.rewrite()
}

// rewrite simplifies an operation whose arguments are already simple.
func (e *Expr) rewrite() *Expr {
	if len(e.Args) == 0 {
		return e
	}
	if value, ok := e.constant(); ok {
		return &Expr{Op: Number, Value: value}
	}
	first, last := e.Args[0], e.Args[len(e.Args)-1]
	switch op := e.Op; {
	case op == If && first.Op == Number && first.Value == 0:
		return last
	case op == If && (first.Op == Number || e.Args[1].equals(last)):
		return e.Args[1]
	case op == Mul && first.is(1):
		return last
	case (op == Mul || op == Div || op == Pow) && last.is(1), op == Sub && last.is(0):
		return first
	case (op == Min || op == Max) && first.equals(last), op == Abs && first.Op == Abs:
		return first
	case op == Neg && first.Op == Neg:
		return first.Args[0]
	case op == Add && last.negative():
		return Sub.Of(first, last.negated()).rewrite()
	case op == Sub && last.negative():
		return Add.Of(first, last.negated()).rewrite()
	}
	return e
}

// constant returns the value of an operation on numbers, if that is finite.
func (e *Expr) constant() (value float64, ok bool) {
	var x [3]float64
	for i, arg := range e.Args {
		if arg.Op != Number {
			return 0, false
		}
		x[i] = arg.Value
	}
	value = apply(e.Op, x[:]...)
	return value, math.Abs(value) <= math.MaxFloat64
}

// is tells 0 from -0, as division does.
func (e *Expr) is(value float64) bool {
	return e.Op == Number && math.Float64bits(e.Value) == math.Float64bits(value)
}

func (e *Expr) equals(other *Expr) bool {
	if e.Op == Number {
		return other.is(e.Value)
	}
	return e.Op == other.Op && e.Name == other.Name && slices.EqualFunc(e.Args, other.Args, (*Expr).equals)
}

// negative reports whether e is a product, or a single factor, that starts with a minus sign.
func (e *Expr) negative() bool {
	if e.Op == Mul || e.Op == Div {
		return e.Args[0].negative()
	}
	return e.Op == Neg || e.Op == Number && math.Signbit(e.Value)
}

// negated returns a negative formula without its minus sign.
func (e *Expr) negated() *Expr {
	switch e.Op {
	case Number:
		return &Expr{Op: Number, Value: -e.Value}
	case Neg:
		return e.Args[0]
	}
	return e.Op.Of(e.Args[0].negated(), e.Args[1]).rewrite()
}
