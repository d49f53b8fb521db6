package boxes

// crowded is how many items a bin must have for indexes of its inside to pay.
const crowded = 24

// planes finds the items of a crowded bin by where their sides are.
type planes[V Vector] struct {
	seen  int                 // how many items are in it
	boxes [6]map[int][]Box[V] // by side, and then by its plane
}

// against returns some items of b, among them all that have their opposite side in the plane of
// a side of box. No other item can touch that side.
func (b *Bin[V]) against(box *Box[V], s side) []Box[V] {
	if len(b.boxes) < crowded {
		return b.boxes
	}
	return b.inPlane(s.opposite(), box.plane(s))
}

func (b *Bin[V]) inPlane(s side, plane int) []Box[V] {
	if b.planes == nil {
		b.planes = new(planes[V])
	}
	for p := b.planes; p.seen < len(b.boxes); p.seen++ {
		p.add(&b.boxes[p.seen])
	}
	return b.planes.boxes[s][plane]
}

func (p *planes[V]) add(box *Box[V]) {
	for s := range side(2 * len(box.At)) {
		if p.boxes[s] == nil {
			p.boxes[s] = map[int][]Box[V]{}
		}
		p.boxes[s][box.plane(s)] = append(p.boxes[s][box.plane(s)], *box)
	}
}

// touched returns how much of a side of box would touch items.
func (b *Bin[V]) touched(box *Box[V], s side) (area int) {
	plane, others := box.plane(s), b.against(box, s)
	for i := range others {
		if other := &others[i]; other.plane(s.opposite()) == plane {
			area += box.Facing(other, s.axis())
		}
	}
	return area
}
