package pack1d

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk/pack1d/internal/scan"
)

// byRoom returns the bins with the room needed, in a stable order of room times sign,
// followed by two NewBin.
func byRoom(rooms []int, need, sign int) []int {
	var bins []int
	for bin, room := range rooms {
		if room >= max(need, 1) {
			bins = append(bins, bin)
		}
	}
	slices.SortStableFunc(bins, func(a, b int) int { return sign * cmp.Compare(rooms[a], rooms[b]) })
	return append(bins, NewBin, NewBin)
}

// The queries go through scans, vector kernels or indexes, by the number of bins and the capacity.
func TestQueriesMatchSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var s State
	for _, capacity := range []int{1, 2, 7, 128, 1000, 1<<24 - 1, 1 << 24, 1 << 40} {
		s.clear(make([]int, 10*scan.Limit), capacity)
		for step := range s.sizes {
			need := random.IntN(capacity+3) - 1
			first, second := s.Roomiest(need)
			got := []int{s.Oldest(need), s.Tightest(need), first, second}
			want := append([]int{byRoom(s.rooms, need, 0)[0], byRoom(s.rooms, need, 1)[0]}, byRoom(s.rooms, need, -1)[:2]...)
			if !slices.Equal(got, want) {
				t.Fatalf("capacity %d, need %d, rooms %v: got %v, want %v", capacity, need, s.rooms, got, want)
			}
			bin := got[random.IntN(len(got))]
			if bin == NewBin || random.IntN(3) == 0 {
				bin = len(s.rooms)
			}
			s.sizes[step] = min(max(need, 1), capacity)
			if err := s.apply([]int{bin}); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestApplyManyIsApplyUpToAnIllegalMove(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		const capacity = 20
		sizes := make([]int, 1+random.IntN(3*scan.Limit))
		for i := range sizes {
			sizes[i] = 1 + random.IntN(capacity)
		}
		var one, many State
		one.clear(sizes, capacity)
		many.clear(sizes, capacity)
		var bins []int
		for _, size := range sizes {
			bin := byRoom(one.rooms, size, 1)[random.IntN(2)]
			if bin == NewBin {
				bin = len(one.rooms)
			}
			if random.IntN(200) == 0 {
				bin = []int{-1, 0, len(one.rooms) + 1}[random.IntN(3)]
			}
			if bins = append(bins, bin); one.apply([]int{bin}) != nil {
				break
			}
		}
		cut := random.IntN(len(bins))
		made := many.applyMany(bins[:cut]) + many.applyMany(bins[cut:])
		if made != len(one.placed) || !slices.Equal(many.placed, one.placed) || !slices.Equal(many.rooms, one.rooms) || many.keys != one.keys {
			t.Fatalf("sizes %v, bins %v: made %d moves leaving %v, want %d leaving %v", sizes, bins, made, many.rooms, len(one.placed), one.rooms)
		}
	}
}

func TestApplyManyLeavesIndexesToApply(t *testing.T) {
	for _, query := range []func(*State, int) int{(*State).Oldest, (*State).Tightest} {
		var s State
		s.clear(slices.Repeat([]int{1}, 2*scan.Limit), 2)
		for bin := range scan.Limit + 1 {
			s.applyMany([]int{bin})
		}
		query(&s, 1)
		if s.applyMany([]int{0}) == 0 {
			if err := s.apply([]int{0}); err != nil {
				t.Fatal(err)
			}
		}
		if got := query(&s, 1); got != 1 {
			t.Errorf("got bin %d, want 1, since bin 0 is full", got)
		}
	}
}
