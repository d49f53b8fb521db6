package knapsack01

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/knapsack"
	"github.com/hh/hh/sdk/sdktest"
)

// mostProfit tries every subset of the items.
func mostProfit(items []knapsack.Item, room int) int {
	if len(items) == 0 {
		return 0
	}
	most := mostProfit(items[1:], room)
	if first := items[0]; first.Weight <= room {
		most = max(most, first.Profit+mostProfit(items[1:], room-first.Weight))
	}
	return most
}

func TestCoreIsSolvedExactly(t *testing.T) {
	var c core
	checked := 0
	sdktest.Check(t, knapsack.Operator("check", sdk.ClassLocal, func(s *knapsack.Solution, a *knapsack.Application) {
		c.choose(s, 10, a.Rand)
		var items []knapsack.Item
		for _, rank := range c.ranks {
			items = append(items, s.Item(rank))
			s.Drop(rank)
		}
		want := s.Profit() + mostProfit(items, s.Room())
		c.refill(s)
		if checked++; s.Profit() != want {
			t.Errorf("with the core %v the profit is %d, want %d", items, s.Profit(), want)
		}
	}))
	if checked < 500 {
		t.Errorf("only %d cores were checked", checked)
	}
}

func TestExtendIsAStableMerge(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		subsets, room, largest := []subset{{}}, random.IntN(60), []int{3, 20, 1 << 58}[random.IntN(3)]
		for i := range 8 {
			item, all := subset{knapsack.Item{Profit: random.IntN(largest), Weight: 1 + random.IntN(12)}, 1 << i}, slices.Clone(subsets)
			for _, base := range subsets {
				all = append(all, base.with(item))
			}
			slices.SortStableFunc(all, func(a, b subset) int { return a.Weight - b.Weight })
			want := []subset{{}}
			for _, next := range all {
				if next.Weight <= room && next.Profit > want[len(want)-1].Profit {
					want = append(want, next)
				}
			}
			if got := extend(nil, subsets, item, room); !slices.Equal(got, want) {
				t.Fatalf("%v with %v in room %d gives %v, want %v", subsets, item, room, got, want)
			}
			subsets = want
		}
	}
}

// Large profits that differ by little are where floats tie.
func TestOnlyAnOptimumMeetsTheBounds(t *testing.T) {
	random, met := rand.New(rand.NewPCG(1, 1)), 0
	for range 3000 {
		in := &sdk.Instance{Shared: []int{1 + random.IntN(8)}, Width: 2, Decimals: random.IntN(10)}
		items, base := make([]knapsack.Item, 1+random.IntN(5)), []int{0, 1 << 49, 3 << 49, 1 << 52, 1 << 59}[random.IntN(5)]
		for i := range items {
			items[i] = knapsack.Item{Profit: base + random.IntN(4), Weight: 1 + random.IntN(4)}
			in.Items = append(in.Items, items[i].Profit, items[i].Weight)
		}
		in.Bound = dantzigBound(in)
		var moves []int
		room, profit, scores := capacity(in), 0, make([]float64, 2)
		for _, i := range random.Perm(len(items)) {
			if items[i].Weight <= room {
				moves, room, profit = append(moves, i), room-items[i].Weight, profit+items[i].Profit
			}
		}
		if err := score(in, moves, scores); err != nil {
			t.Fatal(err)
		}
		limits, _ := bounds(in)
		for measure, limit := range limits {
			if scores[measure] == limit {
				met++
			}
			if scores[measure] > limit || scores[measure] == limit && profit < mostProfit(items, capacity(in)) {
				t.Fatalf("%+v: the moves %v score %v, and the bounds are %v", in, moves, scores, limits)
			}
		}
	}
	if met < 500 {
		t.Errorf("a bound was met only %d times", met)
	}
}
