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
	// In a space that is far longer than any item, none gets much of a bonus.
	most := p.mostBonus
	if p.longest < sorted.z/2 {
		most = min(most, p.bonus(vector{min(p.longest, size.x), min(p.longest, size.y), min(p.longest, size.z)}, size))
	}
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
			if score := k.value * p.bonus(whole, size); score > best.score {
				best = match{int32(i), int32(j), int32(len(k.items)), score}
			}
		}
	}
	return best
}

// bonus returns the factor by which a shape counts more in a space of some size.
func (p *packer) bonus(shape, size vector) float64 {
	fit := closeness(shape.x, size.x) + closeness(shape.y, size.y)
	if !p.isFlat {
		fit += closeness(shape.z, size.z)
	}
	return 1 + float64(p.axisBonus*fit)
}

// closeness is the share of a length that a side fills, to the 16th power: a gap of 4% halves it.
func closeness(side, length int) float64 {
	x := float64(side) / float64(length)
	x *= x
	x *= x
	x *= x
	return float64(x * x)
}
