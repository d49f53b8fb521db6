package boxheuristics

import (
	"math"

	"github.com/hh/hh/sdk/boxes"
)

// gaps returns the least and the most that a free box is longer than a shape along an axis.
func gaps[V boxes.Vector](free, shape *V) (least, most float64) {
	last := len(*shape) - 1 // In two dimensions that is Y again.
	x, y, z := (*free)[boxes.X]-(*shape)[boxes.X], (*free)[boxes.Y]-(*shape)[boxes.Y], (*free)[last]-(*shape)[last]
	return float64(min(x, y, z)), float64(max(x, y, z))
}

// ShortSide takes the free box that the item fills most closely along some axis
// (Jylänki, 2010, as are the next two).
func ShortSide[V boxes.Vector]() Rule[V] {
	return bySize(func(free, shape V) Cost {
		least, most := gaps(&free, &shape)
		return Cost{First: least, Second: most}
	})
}

// Smallest takes the free box of least volume.
func Smallest[V boxes.Vector]() Rule[V] {
	return bySize(func(free, shape V) Cost {
		least, _ := gaps(&free, &shape)
		return Cost{First: float64(boxes.Volume(free)), Second: least}
	})
}

// bySize takes the near corner of a free box, by a cost that never falls as the free box grows.
func bySize[V boxes.Vector](cost func(free, shape V) Cost) Rule[V] {
	return Rule[V]{Bound: cost, Offer: func(s *boxes.State[V], bin *boxes.Bin[V], c *Choice[V]) {
		offerBySize(s, bin, c, cost)
	}}
}

// offerBySize is no part of the closure above, because there the loop would allocate.
func offerBySize[V boxes.Vector](s *boxes.State[V], bin *boxes.Bin[V], c *Choice[V], cost func(free, shape V) Cost) {
	for free, shape := range s.Fitting(bin) {
		c.Offer(bin, free.At, shape, cost(free.Size, shape))
	}
}

// Contact takes the corner of a free box where the item touches the most, and in a tie the fuller bin.
func Contact[V boxes.Vector]() Rule[V] {
	return Rule[V]{Offer: offerTouching[V], Bound: ContactBound[V]}
}

// ContactCost is the cost of a place for [Contact].
func ContactCost[V boxes.Vector](bin *boxes.Bin[V], contact float64) Cost {
	return Cost{First: -contact, Second: float64(bin.Room())}
}

// ContactBound is the [Rule.Bound] for a [ContactCost].
func ContactBound[V boxes.Vector](free, shape V) Cost {
	return Cost{First: -boxes.MostContact(free, shape)}
}

func offerTouching[V boxes.Vector](s *boxes.State[V], bin *boxes.Bin[V], c *Choice[V]) {
	threshold := anyContact
	if c.found {
		threshold = toBeat(-c.cost.First, c.Wants(bin.Number(), ContactCost(bin, -c.cost.First)))
	}
	s.Touching(bin, threshold, func(at, size V, contact float64) float64 {
		c.found, c.cost, c.move = true, ContactCost(bin, contact), bin.Put(at, size)
		return contact
	})
}

// anyContact is a threshold that every place is over.
const anyContact = -1.0

// toBeat returns the threshold that a place must be over to beat a contact.
func toBeat(contact float64, winsTies bool) float64 {
	if winsTies {
		return math.Nextafter(contact, anyContact)
	}
	return contact
}
