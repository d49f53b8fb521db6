package formula

import (
	"math"
	"slices"
)

// Compile returns a program that computes e. The function shared reports whether an attribute
// is the same for all the choices of a step.
func Compile(e *Expr, shared func(attribute string) bool) *Program {
	c := compiler{Program: new(Program), isShared: shared, numbers: map[uint64]value{}, computed: map[instruction]value{}}
	c.number(0) // This is register 0, which stands for the arguments that an operation lacks.
	result := c.compile(e.Simplify())
	if result.shared {
		result = c.spread(result)
	}
	c.result = result.register
	if !slices.Contains(c.inputs, result) {
		c.addColumn(result)
	}
	return c.Program
}

// A value is a compiled formula. No register is written by more than one.
type value struct {
	register int
	// A shared value is the same for all choices. It stands only at the start of its register,
	// unless it is a number.
	shared, number bool
}

type compiler struct {
	*Program
	isShared func(attribute string) bool
	numbers  map[uint64]value      // by their bits
	computed map[instruction]value // by the instruction without the register that it writes
}

func (c *compiler) compile(e *Expr) value {
	switch e.Op {
	case Number:
		return c.number(e.Value)
	case Attribute:
		return c.attribute(e.Name)
	}
	first, last := c.compile(e.Args[0]), e.Args[len(e.Args)-1]
	switch {
	case e.Op == Pow && last.Op == Number && isWholePower(last.Value):
		return c.power(first, int(last.Value))
	case (e.Op == Add || e.Op == Sub) && last.Op == Mul:
		return c.sum(e.Op, first, c.compile(last.Args[0]), c.compile(last.Args[1]))
	}
	args := []value{first}
	for _, arg := range e.Args[1:] {
		args = append(args, c.compile(arg))
	}
	return c.emit(e.Op, args...)
}

// isWholePower reports whether portable.Pow finds the power by multiplying alone.
func isWholePower(n float64) bool { return 1 <= n && n <= 64 && n == math.Trunc(n) }

// power makes the multiplications of portable.Pow, in the same order.
func (c *compiler) power(x value, n int) value {
	for ; n%2 == 0; n /= 2 {
		x = c.emit(Mul, x, x)
	}
	result := x
	for n /= 2; n > 0; n /= 2 {
		if x = c.emit(Mul, x, x); n%2 == 1 {
			result = c.emit(Mul, result, x)
		}
	}
	return result
}

// sum returns x + a*b or x - a*b.
func (c *compiler) sum(op Op, x, a, b value) value {
	if op == Add {
		return c.emit(addProduct, a, b, x)
	}
	return c.emit(subProduct, a, b, x)
}

func (c *compiler) number(x float64) value {
	v, ok := c.numbers[math.Float64bits(x)]
	if !ok {
		v = value{register: len(c.registers), shared: true, number: true}
		c.registers, c.numbers[math.Float64bits(x)] = append(c.registers, slices.Repeat([]float64{x}, blockSize)), v
	}
	return v
}

func (c *compiler) attribute(name string) value {
	if i := slices.Index(c.attributes, name); i >= 0 {
		return c.inputs[i]
	}
	v := c.allocate(c.isShared(name))
	if !v.shared {
		c.addColumn(v)
	}
	c.attributes, c.inputs = append(c.attributes, name), append(c.inputs, v)
	return v
}

// emit returns the value of an operation.
func (c *compiler) emit(op Op, args ...value) value {
	shared := !slices.ContainsFunc(args, func(arg value) bool { return !arg.shared })
	var from [3]int
	for i, arg := range args {
		if !shared && arg.shared && !arg.number {
			arg = c.spread(arg)
		}
		from[i] = arg.register
	}
	return c.add(instruction{op: op, a: from[0], b: from[1], c: from[2]}, shared)
}

func (c *compiler) spread(v value) value { return c.add(instruction{op: spread, a: v.register}, false) }

// add gives an instruction a register to write, and adds it to the code unless it is there already.
func (c *compiler) add(in instruction, shared bool) value {
	if v, ok := c.computed[in]; ok {
		return v
	}
	v := c.allocate(shared)
	c.computed[in] = v
	in.to = v.register
	if shared {
		c.sharedCode = append(c.sharedCode, in)
	} else {
		c.blockCode = append(c.blockCode, in)
	}
	return v
}

func (c *compiler) allocate(shared bool) value {
	c.registers = append(c.registers, make([]float64, blockSize))
	return value{register: len(c.registers) - 1, shared: shared}
}

func (c *compiler) addColumn(v value) {
	c.columns = append(c.columns, column{v.register, c.registers[v.register]})
}
