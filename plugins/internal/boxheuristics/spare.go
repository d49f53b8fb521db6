package boxheuristics

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
)

// SpareHelp describes [Spare].
const SpareHelp sdk.Help = "of the corners that touch the most, the one that rules out the fewest shapes of item"

// Spare builds a heuristic that shortlists places as [Contact] does, and takes the one
// that loses its bin the least [versatility]. It knows nothing of the items to come.
func Spare[V boxes.Vector](p *sdk.Params) func(*boxes.State[V]) boxes.Move[V] {
	length := p.Int("shortlist", 6, "how many places to weigh", sdk.Between(1, 1000))
	weight := p.Float("contact", 0.05, "how much the share of the item that touches counts against the loss", sdk.AtLeast(0))
	var (
		list  = shortlist[V]{length: length}
		after []V
		meter versatility[V]
	)
	return func(s *boxes.State[V]) boxes.Move[V] {
		places := list.of(s)
		if len(places) == 1 {
			return places[0].bin.Put(places[0].at, places[0].size)
		}
		best, least := 0, math.Inf(1)
		for i := range places {
			p := &places[i]
			bonus := float64(weight * p.contact)
			if least < -bonus-roundingError {
				break // No loss is below 0, and the later places touch no more.
			}
			if i > 0 && p.mirrors(&places[i-1]) {
				continue
			}
			if first := slices.IndexFunc(places, func(q place[V]) bool { return q.bin == p.bin }); first < i {
				p.before = places[first].before
			} else {
				p.before = meter.of(p.bin.Largest(), s.BinSize())
			}
			after = p.bin.LargestAfter(p.at, p.size, after)
			if cost := p.before - meter.of(after, s.BinSize()) - bonus; cost < least {
				best, least = i, cost
			}
		}
		return places[best].bin.Put(places[best].at, places[best].size)
	}
}

// roundingError is more than a [versatility] can be off by.
const roundingError = 1e-9

type place[V boxes.Vector] struct {
	bin      *boxes.Bin[V]
	at, size V
	contact  float64
	before   float64 // the versatility of the bin as it is
}

// mirrors reports whether two places are corners of an empty bin for the same shape. They cost the same.
func (p *place[V]) mirrors(q *place[V]) bool { return len(p.bin.Boxes()) == 0 && p.size == q.size }

// A shortlist holds the places that touch the most, in that order. Ties go to the older bin.
type shortlist[V boxes.Vector] struct {
	length int
	places []place[V]
}

// of returns the shortlist for the current item. It has a new bin only if no open one has a place.
func (l *shortlist[V]) of(s *boxes.State[V]) []place[V] {
	l.places = l.places[:0]
	s.Search(func(free, shape V, bin int) bool {
		return len(l.places) < l.length || boxes.MostContact(free, shape) > l.threshold(bin)
	}, func(bin *boxes.Bin[V]) { l.add(s, bin) })
	if len(l.places) == 0 {
		l.add(s, s.Empty())
	}
	return l.places
}

// threshold returns the contact that a place in a bin must be over to get on the list.
func (l *shortlist[V]) threshold(bin int) float64 {
	if len(l.places) < l.length {
		return anyContact
	}
	last := &l.places[l.length-1]
	return toBeat(last.contact, bin < last.bin.Number())
}

func (l *shortlist[V]) add(s *boxes.State[V], bin *boxes.Bin[V]) {
	s.Touching(bin, l.threshold(bin.Number()), func(at, size V, contact float64) float64 {
		rank := len(l.places)
		for ; rank > 0; rank-- {
			if p := &l.places[rank-1]; p.contact > contact || p.contact == contact && p.bin.Number() <= bin.Number() {
				break
			}
		}
		// Several free boxes may have the same corner.
		isNew := true
		for i := rank - 1; i >= 0 && isNew && l.places[i].contact == contact; i-- {
			p := &l.places[i]
			isNew = p.bin != bin || p.at != at || p.size != size
		}
		if isNew {
			l.places = slices.Insert(l.places[:min(len(l.places), l.length-1)], rank, place[V]{bin: bin, at: at, size: size, contact: contact})
		}
		return l.threshold(bin.Number())
	})
}
