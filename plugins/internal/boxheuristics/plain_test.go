package boxheuristics

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/boxes"
	"github.com/hh/hh/sdk/sdktest"
)

// These tests hold the heuristics to their plain definitions, which try every place in every bin.

// A candidate is a corner of a free box.
type candidate[V boxes.Vector] struct {
	boxes.Move[V]
	bin     *boxes.Bin[V]
	free    boxes.Box[V]
	contact float64
}

// candidates returns the supported places in the open bins, or else in a new one.
func candidates[V boxes.Vector](s *boxes.State[V], everyCorner bool) (all []candidate[V]) {
	for _, bin := range append(s.Bins(), s.Empty()) {
		if bin == s.Empty() && len(all) > 0 {
			break
		}
		for free, size := range s.Fitting(bin) {
			for at := range free.Corners(size) {
				if (everyCorner || at == free.At) && bin.Supported(at, size) {
					all = append(all, candidate[V]{bin.Put(at, size), bin, *free, bin.Contact(at, size)})
				}
			}
		}
	}
	return all
}

func plainRule[V boxes.Vector](which string, everyCorner bool, cost func(candidate[V]) Cost) func(*boxes.State[V]) boxes.Move[V] {
	return func(s *boxes.State[V]) boxes.Move[V] {
		return slices.MinFunc(candidates(s, everyCorner), func(a, b candidate[V]) int {
			switch {
			case which == First && a.Bin != b.Bin:
				return a.Bin - b.Bin
			case which == Fullest && a.Bin != b.Bin:
				return cmp.Or(a.bin.Room()-b.bin.Room(), a.Bin-b.Bin)
			}
			return cmp.Or(cmp.Compare(cost(a).First, cost(b).First), cmp.Compare(cost(a).Second, cost(b).Second))
		}).Move
	}
}

func plainSpare[V boxes.Vector](s *boxes.State[V]) boxes.Move[V] {
	all := candidates(s, true)
	slices.SortStableFunc(all, func(a, b candidate[V]) int { return cmp.Compare(b.contact, a.contact) })
	var (
		weighed []boxes.Move[V]
		c       Choice[V]
	)
	for _, p := range all {
		if len(weighed) == 6 || slices.Contains(weighed, p.Move) {
			continue
		}
		weighed = append(weighed, p.Move)
		loss := plainVersatility(p.bin.Free(), s.BinSize()) - plainVersatility(p.bin.FreeAfter(p.At, p.Size, nil), s.BinSize())
		if cost := (Cost{First: loss - float64(0.05*p.contact)}); !c.found || cost.less(c.cost) {
			c = Choice[V]{true, cost, p.Move}
		}
	}
	return c.move
}

// ignoring is a test that lets a heuristic make any moves.
type ignoring struct{ testing.TB }

func (ignoring) Errorf(string, ...any) {}

// sameMoves asserts that a heuristic makes the moves of a plain one.
func sameMoves[V boxes.Vector](t *testing.T, domain string, in *sdk.Instance, values sdk.Values,
	build func(*sdk.Params) func(*boxes.State[V]) boxes.Move[V], plain func(*boxes.State[V]) boxes.Move[V],
) {
	t.Helper()
	problem := boxes.NewProblem[V](domain)
	want := make([]int, in.Len()*problem.MoveSize)
	sdktest.WantMoves(ignoring{t}, problem.Heuristic("plain", func(*sdk.Params) func(*boxes.State[V]) boxes.Move[V] {
		return func(s *boxes.State[V]) boxes.Move[V] {
			move := plain(s)
			problem.Encode(s, move, want[s.Step()*problem.MoveSize:])
			return move
		}
	}), in)
	sdktest.WantMoves(t, sdktest.With(problem.Heuristic("quick", build), values), in, want...)
}

func checkHeuristics[V boxes.Vector](t *testing.T, domain string, items, shortest, longest int, shared ...int) {
	var v V
	random, in := rand.New(rand.NewPCG(uint64(items), 0)), &sdk.Instance{Shared: shared, Width: len(v)}
	for range items * len(v) {
		in.Items = append(in.Items, shortest+random.IntN(longest-shortest+1))
	}
	bySize := func(rule Rule[V]) func(candidate[V]) Cost {
		return func(p candidate[V]) Cost { return rule.Bound(p.free.Size, p.Size) }
	}
	for _, which := range []string{First, Fullest, Best} {
		sameMoves(t, domain, in, sdk.Values{"bin": which}, Heuristic(Smallest[V](), Best), plainRule(which, false, bySize(Smallest[V]())))
	}
	sameMoves(t, domain, in, nil, Heuristic(ShortSide[V](), Best), plainRule(Best, false, bySize(ShortSide[V]())))
	sameMoves(t, domain, in, nil, Heuristic(Contact[V](), Best), plainRule(Best, true, func(p candidate[V]) Cost { return ContactCost(p.bin, p.contact) }))
	sameMoves(t, domain, in, nil, Spare[V], plainSpare[V])
}

func TestManyBins(t *testing.T) {
	checkHeuristics[[2]int](t, "pack2d", 1100, 2, 10, 10, 10, 1)
	checkHeuristics[[3]int](t, "pack3d", 1100, 3, 10, 10, 10, 10, 0, boxes.SupportUnits/2)
}

func TestCrowdedBins(t *testing.T) {
	checkHeuristics[[2]int](t, "pack2d", 200, 3, 12, 80, 70, 1)
	checkHeuristics[[3]int](t, "pack3d", 80, 3, 8, 24, 22, 30, 1, 0)
	checkHeuristics[[3]int](t, "pack3d", 100, 3, 5, 16, 22, 15, 1, boxes.SupportUnits*3/4)
}
