package formula

import "math"

// NeverRises reports whether e is certain to score no choice above the one before it, so that
// [Best] is always the first. The function shared is that of [Compile], and rising reports whether
// an attribute lies between 0 and 1 and never falls from one choice to the next.
//
// This holds to the bit, since rounding may make two values equal but never swaps them.
func (e *Expr) NeverRises(shared, rising func(attribute string) bool) bool {
	t, ok := e.Simplify().trend(shared, rising)
	return ok && t.direction <= 0
}

// A trend describes the values of a formula over the choices of a step. Either all of them are
// NaN, or they lie from low to high and go in one direction.
type trend struct {
	direction int // 1 if they never fall, -1 if they never rise, and 0 if they are all the same
	low, high float64
}

var anyShared = trend{0, math.Inf(-1), math.Inf(1)}

// trend returns the trend of e, if it can be proved to have one.
func (e *Expr) trend(shared, rising func(string) bool) (t trend, ok bool) {
	switch {
	case e.Op == Number:
		return trend{0, e.Value, e.Value}, true
	case e.Op == Attribute && shared(e.Name):
		return anyShared, true
	case e.Op == Attribute:
		return trend{1, 0, 1}, rising(e.Name)
	}
	var args [3]trend
	for i, arg := range e.Args {
		if args[i], ok = arg.trend(shared, rising); !ok {
			return t, false
		}
	}
	a, b := args[0], args[1]
	if a.direction == 0 && b.direction == 0 && args[2].direction == 0 {
		return anyShared, true
	}
	withA, withB, ok := slopes(e.Op, a, b)
	byA, byB := withA*a.direction, withB*b.direction
	if !ok || byA*byB < 0 {
		return t, false
	}
	// The operation is monotonic in each argument, so its extremes are at their ends. So is any NaN.
	t = trend{max(-1, min(byA+byB, 1)), math.Inf(1), math.Inf(-1)}
	for _, x := range []float64{a.low, a.high} {
		for _, y := range []float64{b.low, b.high} {
			corner := apply(e.Op, x, y)
			t.low, t.high = min(t.low, corner), max(t.high, corner)
		}
	}
	return t, !math.IsNaN(t.low)
}

// slopes returns the direction in which op goes as each of its arguments rises, if it has just one.
// It leaves out log, exp and most powers, which are not correctly rounded, and what may hide a NaN.
func slopes(op Op, a, b trend) (withA, withB int, ok bool) {
	switch op {
	case Add, Min, Max, Sqrt:
		return 1, 1, true
	case Sub:
		return 1, -1, true
	case Neg:
		return -1, 0, true
	case Abs:
		return a.sign(), 0, a.sign() != 0
	case Mul:
		return b.sign(), a.sign(), a.sign()*b.sign() != 0
	case Div:
		return b.sign(), -a.sign(), a.sign() != 0 && (b.low > 0 || b.high < 0)
	case Pow:
		return 1, 0, a.low >= 0 && b.direction == 0 && isWholePower(b.low)
	}
	return 0, 0, false
}

// sign returns 1 if no value is negative, -1 if none is positive, and else 0.
func (t trend) sign() int {
	switch {
	case t.low >= 0:
		return 1
	case t.high <= 0:
		return -1
	}
	return 0
}
