package heuristics1d

import (
	"math"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/packing"
)

// These heuristics fill one bin at each decision, until no item fits there.

// maxCombination is the limit of DJD's parameter "combination".
const maxCombination = 100

// djangFinch is DJD (Djang and Finch, 1998). It packs the largest items up to a share of
// the bin, and then the combination that leaves the least room, the shortest in a tie.
func djangFinch(p *sdk.Params) func(*pack1d.State, pack1d.Put) {
	initial := p.Float("initial", 1.0/3, "share of a bin that is filled with the largest items", sdk.Between(0, 1))
	var lengths []int
	for i := range p.Int("combination", 3, "most items in a combination", sdk.Between(1, maxCombination)) {
		lengths = append(lengths, i+1)
	}
	search := newSubsetSearch(p, 100_000, lengths...)
	return func(s *pack1d.State, put pack1d.Put) {
		b := nextBin(s, put)
		for b.takesMore() && b.usage() < initial {
			b.add(b.items.Largest(b.room))
		}
		for b.takesMore() {
			b.add(search.best(s, b.room)...)
		}
	}
}

// minimumSlack is MBS (Gupta and Ho, 1999) with the largest item fixed, which Fleszar and
// Hindi (2002) call MBS'.
func minimumSlack(p *sdk.Params) func(*pack1d.State, pack1d.Put) {
	search := newSubsetSearch(p, 10_000, math.MaxInt)
	return func(s *pack1d.State, put pack1d.Put) {
		b := nextBin(s, put)
		if b.room == b.capacity {
			b.add(b.items.Largest(b.room))
		}
		for b.takesMore() {
			b.add(search.best(s, b.room)...)
		}
	}
}

// A filling is a bin that is being filled.
type filling struct {
	items               *packing.Items
	put                 pack1d.Put
	bin, room, capacity int
}

// nextBin returns the oldest bin that some item fits in, or else a new one. Only another
// heuristic can have left such a bin.
func nextBin(s *pack1d.State, put pack1d.Put) filling {
	items := s.Items()
	b := filling{items: items, put: put, bin: len(s.Rooms()), room: s.Capacity(), capacity: s.Capacity()}
	if bin := s.Oldest(items.Size(items.Smallest())); bin != pack1d.NewBin {
		b.bin, b.room = bin, s.Rooms()[bin]
	}
	return b
}

func (b *filling) takesMore() bool { return b.items.Largest(b.room) != packing.NoItem }

func (b *filling) usage() float64 { return float64(b.capacity-b.room) / float64(b.capacity) }

func (b *filling) add(items ...int) {
	for _, item := range items {
		b.put(item, b.bin)
		b.room -= b.items.Size(item)
	}
}
