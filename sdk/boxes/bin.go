package boxes

import (
	"fmt"
	"math/bits"
	"slices"
)

// A Bin is a bin and what it holds. The slices that its methods return must not be changed.
type Bin[V Vector] struct {
	number  int
	whole   Box[V]
	support int
	room    int
	boxes   []Box[V]

	// Only a [Solution] keeps the item of each box, and their volume without the kerf.
	items []int
	load  int

	// The aids are brought up to date only when asked for, so a heuristic pays for
	// just those it uses. Each counts the boxes that it has seen.
	free       []Box[V]
	freeSeen   int
	uncut      int      // how many of the free boxes are older than the last box
	lined      []lining // of the first free boxes
	largest    largest[V]
	points     []V
	pointsSeen int
	planes     *planes[V]
}

func (b *Bin[V]) reset(number int, size V, support int) {
	var origin V
	b.number, b.whole, b.support, b.room = number, Box[V]{Size: size}, support, Volume(size)
	b.boxes, b.items, b.load = b.boxes[:0], b.items[:0], 0
	b.free, b.freeSeen, b.points, b.pointsSeen = append(b.free[:0], b.whole), 0, append(b.points[:0], origin), 0
	b.lined, b.largest.front, b.planes = b.lined[:0], b.largest.front[:0], nil
}

// Number returns how many bins are older than b.
func (b *Bin[V]) Number() int { return b.number }

// Boxes returns the items in b as they were placed, oldest first.
func (b *Bin[V]) Boxes() []Box[V] { return slices.Clip(b.boxes) }

// Room returns the volume that no item takes.
func (b *Bin[V]) Room() int { return b.room }

// Put returns the move that puts the current item into b, at a corner and with one
// of [State.Shapes] as its size.
func (b *Bin[V]) Put(at, size V) Move[V] {
	return Move[V]{Bin: b.number, Box: Box[V]{At: at, Size: size}}
}

// After returns what b would be with one more box in it, to try out further places. The
// box is not checked. It overwrites buffer, which is not b and may be nil, and uses its memory.
func (b *Bin[V]) After(at, size V, buffer *Bin[V]) *Bin[V] {
	if buffer == nil {
		buffer = new(Bin[V])
	}
	buffer.reset(b.number, b.whole.Size, b.support)
	buffer.boxes, buffer.room = append(append(buffer.boxes, b.boxes...), Box[V]{At: at, Size: size}), b.room-Volume(size)
	buffer.free, buffer.freeSeen, buffer.lined = append(buffer.free[:0], b.free...), b.freeSeen, append(buffer.lined, b.lined...)
	buffer.points, buffer.pointsSeen = append(buffer.points[:0], b.points...), b.pointsSeen
	return buffer
}

// Fits reports whether a box at the given place would lie inside b, overlap no item
// and be [Bin.Supported].
func (b *Bin[V]) Fits(at, size V) bool {
	low, sides := xyzOf(&at, 0), xyzOf(&size, 1)
	return b.encloses(low, sides) && b.obstacle(low, sides) == nil && b.Supported(at, size)
}

// check says why an item with the given shapes may not be placed as box, if it may not.
func (b *Bin[V]) check(box *Box[V], shapes []V) error {
	if !slices.Contains(shapes, box.Size) {
		return fmt.Errorf("the item may be placed with size %v, not %v", shapes, box.Size)
	}
	if !b.encloses(box.at(), box.size()) {
		return fmt.Errorf("size %v at %v sticks out of a bin of size %v", box.Size, box.At, b.whole.Size)
	}
	if other := b.obstacle(box.at(), box.size()); other != nil {
		return fmt.Errorf("size %v at %v overlaps size %v at %v in bin %d", box.Size, box.At, other.Size, other.At, b.number)
	}
	if !b.Supported(box.At, box.Size) {
		return fmt.Errorf("size %v at %v has too little support in bin %d", box.Size, box.At, b.number)
	}
	return nil
}

// encloses reports whether a box lies inside b. Its numbers may be anything.
func (b *Bin[V]) encloses(at, size xyz) bool {
	whole := b.whole.size()
	return xyz{}.margin(at)|xyz{1, 1, 1}.margin(size)|size.margin(whole)|at.margin(whole.minus(size)) >= 0
}

func (b *Bin[V]) obstacle(at, size xyz) *Box[V] {
	end := at.plus(size)
	for i := range b.boxes {
		if other := &b.boxes[i]; overlap(at, end, other.at(), other.size()) {
			return other
		}
	}
	return nil
}

// Support returns how much of a box's base must rest on the floor or on items, in [SupportUnits].
func (b *Bin[V]) Support() int { return b.support }

// Supported reports whether a box at the given place would rest on the floor, or on
// items with as much of its base as the domain asks. Unless it asks, every box is.
func (b *Bin[V]) Supported(at, size V) bool {
	return b.support == 0 || at[Y] == 0 || b.carries(&Box[V]{At: at, Size: size})
}

func (b *Bin[V]) carries(box *Box[V]) bool {
	const bottom = side(2 * Y)
	resting := b.touched(box, bottom)
	haveHigh, haveLow := bits.Mul64(uint64(resting), SupportUnits)
	needHigh, needLow := bits.Mul64(uint64(box.Facing(box, Y)), uint64(b.support))
	return haveHigh > needHigh || haveHigh == needHigh && haveLow >= needLow
}
