package boxes

// An xyz is a point or a size in the inner loops. Unlike an array it stays in registers.
// A rectangle is a box of depth 1.
type xyz struct{ x, y, z int }

// xyzOf returns v, with the given z if it has none.
func xyzOf[V Vector](v *V, z int) xyz {
	if len(*v) == 3 {
		z = (*v)[len(*v)-1]
	}
	return xyz{(*v)[X], (*v)[Y], z}
}

// set is the opposite of [xyzOf].
func set[V Vector](v *V, to xyz) {
	(*v)[len(*v)-1] = to.z // In two dimensions y overwrites it.
	(*v)[X], (*v)[Y] = to.x, to.y
}

func (b *Box[V]) at() xyz   { return xyzOf(&b.At, 0) }
func (b *Box[V]) size() xyz { return xyzOf(&b.Size, 1) }

func (a xyz) plus(b xyz) xyz    { return xyz{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a xyz) minus(b xyz) xyz   { return xyz{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a xyz) equals(b xyz) bool { return (a.x^b.x)|(a.y^b.y)|(a.z^b.z) == 0 }
func (a xyz) array() [3]int     { return [3]int{a.x, a.y, a.z} }

// with returns a with another number for one axis.
func (a xyz) with(axis, n int) xyz {
	if axis == X {
		a.x = n
	}
	if axis == Y {
		a.y = n
	}
	if axis == Z {
		a.z = n
	}
	return a
}

// atMost and below compare along all axes at once, by the sign bits of the differences. A branch
// for each axis would be slower, since the processor cannot predict them.
func (a xyz) atMost(b xyz) bool { return a.margin(b) >= 0 }
func (a xyz) below(b xyz) bool  { return a.excess(b) < 0 }

// margin is negative unless a is at most b, and excess is negative if a is below b. Several
// such tests combine into one, by | and by &.
func (a xyz) margin(b xyz) int { return (b.x - a.x) | (b.y - a.y) | (b.z - a.z) }
func (a xyz) excess(b xyz) int { return (a.x - b.x) & (a.y - b.y) & (a.z - b.z) }

// touch reports whether the box from low to high shares a point with the one of the given corner and size.
func touch(low, high, at, size xyz) bool { return at.margin(high)|low.margin(at.plus(size)) >= 0 }

// overlap is like [touch], but the boxes must share some volume.
func overlap(low, high, at, size xyz) bool { return at.excess(high)&low.excess(at.plus(size)) < 0 }

// A side is one of the six of a box: twice its axis, plus 1 for the far end.
type side int

func (s side) axis() int      { return int(s >> 1) }
func (s side) opposite() side { return s ^ 1 }

// plane returns where a side of b is along its axis.
func (b *Box[V]) plane(s side) int { return b.At[s>>1] + b.Size[s>>1]*int(s&1) }

// sides is a set with a bit for each [side].
type sides uint

// nearSides holds the near side of every axis.
const nearSides sides = 0b010101

func (s sides) opposite() sides { return s&nearSides<<1 | s>>1&nearSides }

// less returns the near side of each axis along which a is less than b.
func (a xyz) less(b xyz) sides {
	return sides(uint64(a.x-b.x)>>63 | uint64(a.y-b.y)>>63<<2 | uint64(a.z-b.z)>>63<<4)
}
