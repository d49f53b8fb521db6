package heuristics1d

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/sdktest"
)

// A plainSearch is a [subsetSearch] that visits every node that it counts.
type plainSearch struct {
	*plainPacking
	budget, least int
	best          []int
}

// search packs the best subset that a search finds with each of the lengths in turn. It
// reports whether there was one.
func (p *plainPacking) search(nodes int, lengths ...int) bool {
	f := plainSearch{plainPacking: p, budget: nodes, least: p.room}
	for _, length := range lengths {
		f.extend(nil, p.left, p.room, length)
	}
	return p.put(f.best)
}

func (f *plainSearch) extend(subset, among []int, room, length int) {
	for limit := room; length > 0 && f.least > 0 && f.budget > 0; {
		among = among[sort.Search(len(among), func(i int) bool { return f.sizes[among[i]] <= limit }):]
		if len(among) == 0 {
			return
		}
		item, size := among[0], f.sizes[among[0]]
		if length < len(f.left) && room-length*size >= f.least {
			return
		}
		subset := append(subset, item)
		if f.budget--; room-size < f.least {
			f.best, f.least = slices.Clone(subset), room-size
		}
		f.extend(subset, among[1:], room-size, length-1)
		limit = min(size-1, room-f.sizes[f.left[len(f.left)-1]])
	}
}

// awkwardSizes draws sizes that seldom fill a bin: they lie in a few clusters, and all but a few are evenly spaced.
func awkwardSizes(random *rand.Rand, capacity int) (sizes []int) {
	step := []int{1, 1, 2, 10}[random.IntN(4)]
	offset := random.IntN(step)
	for range 1 + random.IntN(3) {
		low, width := capacity/8+random.IntN(capacity/3), 1+random.IntN(capacity/(3+random.IntN(20)))
		for range 1 + random.IntN(30) {
			sizes = append(sizes, (low+random.IntN(width))/step*step+offset)
		}
	}
	if random.IntN(5) == 0 { // A cutting list has large quantities.
		for _, size := range sizes[:min(len(sizes), 20)] {
			sizes = append(sizes, slices.Repeat([]int{size}, random.IntN(25))...)
		}
	}
	sizes[0] += random.IntN(2)
	return sizes
}

func TestShortcutsChangeNoSearchAtAnyLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	mbs, djd := heuristic("mbs", nil), heuristic("djd", nil)
	for range 3000 {
		capacity := []int{100, 300, 1000, 100_000}[random.IntN(4)] + random.IntN(10)
		sizes, nodes := awkwardSizes(random, capacity), 1+random.IntN(8<<random.IntN(7))
		in, values := sdktest.Pack1D(capacity, sizes...), sdk.Values{"nodes": strconv.Itoa(nodes)}
		sdktest.WantMoves(t, sdktest.With(mbs, values), in, plainMoves(capacity, sizes, func(p *plainPacking) {
			for more := p.put([]int{p.left[0]}); more; {
				more = p.search(nodes, math.MaxInt)
			}
		})...)

		lengths := []int{1, 2, 3, 4, 5}[:1+random.IntN(5)]
		values = sdk.Values{"nodes": values["nodes"], "initial": "0", "combination": strconv.Itoa(len(lengths))}
		sdktest.WantMoves(t, sdktest.With(djd, values), in, plainMoves(capacity, sizes, func(p *plainPacking) {
			for more := true; more; {
				more = p.search(nodes, lengths...)
			}
		})...)
		if t.Failed() {
			t.Fatalf("capacity %d, sizes %v, %v", capacity, sizes, values)
		}
	}
}
