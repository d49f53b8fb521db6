package boxfill

// A match is a shape of some kind of item, with its score in a space.
type match struct {
	kind, shape int32
	items       int32 // how many the kind had left
	score       float64
}

// unmatched is the kind of a match that has not been looked for.
const unmatched = -1

// bestSpace returns the space with the best match, or nil. The score of a space seldom rises as
// items leave, so its match is not looked for until its last score could win.
func (p *packer) bestSpace() (best *space) {
	most := 0.0
	for i := range p.spaces {
		s := &p.spaces[i]
		if s.best.score > most && (s.best.kind == unmatched || len(p.kinds[s.best.kind].items) < int(s.best.items)) {
			s.best = p.bestMatch(s)
		}
		if s.best.score > most {
			best, most = s, s.best.score
		}
	}
	return best
}

// bestMatch returns the best match of a space. Its score is 0 if no item has a place there.
func (p *packer) bestMatch(s *space) (best match) {
	size := s.high.minus(s.low)
	sorted := size.sorted()
	if p.hasGravity() {
		p.lookUnder(s.block)
	}
	most := p.mostBonusIn(size)
	for i := s.first; i < len(p.kinds) && p.kinds[i].value*most > best.score; i++ {
		k := &p.kinds[i]
		if !k.mayFit(sorted) {
			continue
		}
		for j, shape := range k.shapes {
			if !shape.atMost(size) || p.hasGravity() && !p.carries(s.low, shape) {
				continue
			}
			whole := shape
			if len(k.items) >= fewestInGrid {
				whole = shape.times(p.grid(s, shape, len(k.items)))
			}
			fit := closeness(whole.x, size.x) + closeness(whole.y, size.y)
			if !p.isFlat {
				fit += closeness(whole.z, size.z)
			}
			if score := k.value * (1 + float64(p.axisBonus*fit)); score > best.score {
				best = match{int32(i), int32(j), int32(len(k.items)), score}
			}
		}
	}
	return best
}

// mostBonusIn bounds the factor that any shape gets in a space. It is lower if the space is longer than they all are.
func (p *packer) mostBonusIn(size vector) float64 {
	if p.longest >= max(size.x, size.y, size.z)/2 {
		return p.mostBonus
	}
	most := func(length int) float64 { return closeness(min(p.longest, length), length) }
	fit := most(size.x) + most(size.y)
	if !p.isFlat {
		fit += most(size.z)
	}
	return min(p.mostBonus, 1+float64(p.axisBonus*fit))
}

// closeness is the share of a length that a side fills, to the 16th power: a gap of 4% halves it.
func closeness(side, length int) float64 {
	x := float64(side) / float64(length)
	x *= x
	x *= x
	x *= x
	return float64(x * x)
}
