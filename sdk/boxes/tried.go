package boxes

// tried holds the recent places of one shape in one bin, which is a round.
// In a crowded bin many free boxes have the same
// corner, and one of them is enough to tell the contact there.
type tried[V Vector] struct {
	rounds int
	places *[1 << triedBits]triedPlace // by a hash; a new place pushes out an old one
}

const triedBits = 11

type triedPlace struct {
	at    xyz
	round int
}

// newRound returns the number of a round in which no place has been tried.
func (t *tried[V]) newRound() int {
	t.rounds++
	return t.rounds
}

// addCorners adds the places of a size in the corners of a free box that have at most the given
// gap, and reports whether any of them is new.
func (t *tried[V]) addCorners(round int, free *Box[V], l *lining, size xyz, widest int) (isNew bool) {
	if t.places == nil {
		t.places = new([1 << triedBits]triedPlace)
	}
	low, slack := free.at(), free.size().minus(size)
	for far, gap := range l.gaps[:1<<len(free.At)] {
		if int(gap) > widest {
			continue
		}
		at := low.plus(xyz{far & 1 * slack.x, far >> Y & 1 * slack.y, far >> Z * slack.z})
		hash := uint64(at.x)*0x9e3779b97f4a7c15 + uint64(at.y)*0xc2b2ae3d27d4eb4f + uint64(at.z)*0x165667b19e3779f9
		if p := &t.places[hash>>(64-triedBits)]; p.round != round || !p.at.equals(at) {
			*p, isNew = triedPlace{at, round}, true
		}
	}
	return isNew
}
