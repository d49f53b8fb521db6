package packing

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestItemsMatchASortedList(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var l Items
	for _, largest := range []int{1, 5, 1000, 100, 1 << 40, 20, 5000} {
		sizes := make([]int, 1+random.IntN(400))
		for i := range sizes {
			sizes[i] = 1 + random.IntN(largest)
		}
		l.reset(sizes)
		order, ranked := random.Perm(len(sizes)), random.Perm(len(sizes))
		slices.Sort(ranked)
		slices.SortStableFunc(ranked, func(a, b int) int { return sizes[b] - sizes[a] })
		for _, gone := range order {
			limit, at := sizes[random.IntN(len(sizes))]+random.IntN(5)-2, random.IntN(len(ranked))
			upTo := func(items []int) []int {
				return slices.DeleteFunc(slices.Clone(items), func(item int) bool { return sizes[item] > limit })
			}
			var decreasing []int
			for item := range l.Decreasing(limit) {
				decreasing = append(decreasing, item)
			}
			smallestOver, sizesOver := NoItem, map[int]bool{}
			for _, item := range ranked[:len(ranked)-len(upTo(ranked))] {
				smallestOver, sizesOver[sizes[item]] = item, true
			}
			got := []int{l.Count(), l.countUpTo(limit), l.Smallest(), l.Largest(limit), l.Next(ranked[at], limit), l.SmallestOver(limit), l.SizesOver(limit)}
			want := []int{
				len(ranked), len(upTo(ranked)), ranked[len(ranked)-1], append(upTo(ranked), NoItem)[0], append(upTo(ranked[at+1:]), NoItem)[0],
				smallestOver, len(sizesOver),
			}
			if !slices.Equal(got, want) || !slices.Equal(decreasing, upTo(ranked)) {
				t.Fatalf("sizes %v, left %v, limit %d: got %v and %v, want %v", sizes, ranked, limit, got, decreasing, want)
			}
			l.remove(gone)
			ranked = slices.DeleteFunc(ranked, func(item int) bool { return item == gone })
		}
		if l.Smallest() != NoItem || l.Largest(largest) != NoItem {
			t.Error("an item is left after the last")
		}
	}
}

func TestBitSetsMatchASortedList(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	var left bitTree
	var gone bitCounter
	for _, n := range []int{64, 9000, 3, 4096, 65, 4097} {
		left.fill(n)
		gone.clear(n)
		members := random.Perm(n)
		slices.Sort(members)
		for len(members) > 2 { // The first and the last stay.
			at := 1 + random.IntN(len(members)-2)
			left.remove(uint(members[at]))
			gone.add(uint(members[at]))
			members = slices.Delete(members, at, at+1)

			i := random.IntN(n)
			below, has := slices.BinarySearch(members, i)
			want := []int{members[below], i, i - below}
			if !has {
				want[1] = members[below-1]
			}
			got := []int{int(left.next(uint(i))), int(left.previous(uint(i))), gone.below(uint(i))}
			if !slices.Equal(got, want) || left.has(uint(i)) != has {
				t.Fatalf("at %d of %d, with %d left: got %v, want %v", i, n, len(members), got, want)
			}
		}
	}
}
