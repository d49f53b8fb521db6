package boxes

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// These tests hold each index to the plain loop that defines it, on bins too full for brute force.

// A trial packs random items at random corners.
type trial[V Vector] struct {
	*testing.T
	State[V]
	random  *rand.Rand
	longest int
}

func newTrial[V Vector](t *testing.T, seed uint64, bin V, longest, support int) *trial[V] {
	r := &trial[V]{T: t, random: rand.New(rand.NewPCG(seed, 0)), longest: longest}
	r.rules = rules[V]{whole: Box[V]{Size: bin}, rotate: seed%2 == 0, support: support}
	r.prepareEmpty()
	return r
}

// draw makes a random item the current one.
func (r *trial[V]) draw() {
	var size V
	for axis := range len(size) {
		size[axis] = 1 + r.random.IntN(r.longest)
	}
	r.shapes = r.appendShapes(r.shapes[:0], size)
	packing.Restart(&r.Stream, new(sdk.Episode), []int{Volume(size)}, Volume(r.whole.Size))
}

// corners returns the places of the current item in a bin.
func (r *trial[V]) corners(bin *Bin[V]) (all []Box[V]) {
	for free, size := range r.Fitting(bin) {
		for at := range free.Corners(size) {
			if bin.Supported(at, size) {
				all = append(all, Box[V]{at, size})
			}
		}
	}
	return all
}

func (r *trial[V]) put(bin *Bin[V], box Box[V]) {
	if err := r.apply(appendVectors([]int{bin.number}, box.At, box.Size)); err != nil {
		r.Fatal(err)
	}
}

// crowd fills one bin, and calls check before most of the moves.
func (r *trial[V]) crowd(check func(bin *Bin[V], next Box[V])) {
	bin := r.Empty()
	for range 3 * crowded {
		r.draw()
		if all := r.corners(bin); len(all) > 0 {
			next := all[r.random.IntN(len(all))]
			if r.random.IntN(4) > 0 {
				check(bin, next)
			}
			r.put(bin, next)
		}
	}
	if len(bin.boxes) < 2*crowded {
		r.Fatalf("the bin has only %d items", len(bin.boxes))
	}
}

func inCrowdedBins(t *testing.T, flat func(*trial[[2]int]), solid func(*trial[[3]int])) {
	for seed := range uint64(6) {
		flat(newTrial(t, seed, [2]int{70, 60}, 9, 0))
		solid(newTrial(t, seed, [3]int{20, 18, 24}, 6, int(seed%3)*SupportUnits/2))
	}
}

func (b *Box[V]) contains(other Box[V]) bool {
	for axis := range len(b.At) {
		if other.At[axis] < b.At[axis] || other.End(axis) > b.End(axis) {
			return false
		}
	}
	return true
}

func plainCarve[V Vector](free []Box[V], box Box[V]) (kept []Box[V]) {
	var parts []Box[V]
	for _, space := range free {
		if space.Facing(&box, X) == 0 || space.Facing(&box, Y) == 0 {
			kept = append(kept, space)
			continue
		}
		for axis := range len(box.At) {
			before, after := space, space
			before.Size[axis] = box.At[axis] - space.At[axis]
			after.At[axis], after.Size[axis] = box.End(axis), space.End(axis)-box.End(axis)
			parts = append(parts, before, after)
		}
	}
	for i, part := range parts {
		holds := func(other Box[V]) bool { return other.contains(part) }
		if Volume(part.Size) > 0 && !slices.ContainsFunc(parts[i+1:], holds) && !slices.ContainsFunc(kept, holds) {
			kept = append(kept, part)
		}
	}
	return kept
}

// The order of the free boxes matters, because it breaks the ties of heuristics.
func TestFreeKeepsThePlainOrder(t *testing.T) { inCrowdedBins(t, checkFree, checkFree) }

func checkFree[V Vector](r *trial[V]) {
	want, seen := []Box[V]{r.whole}, 0
	r.crowd(func(bin *Bin[V], next Box[V]) {
		for ; seen < len(bin.boxes); seen++ {
			want = plainCarve(want, bin.boxes[seen])
		}
		if !slices.Equal(bin.Free(), want) || !slices.Equal(bin.After(next.At, next.Size, nil).Free(), plainCarve(want, next)) {
			r.Fatalf("the free boxes differ with %v, then %v", bin.boxes, next)
		}
	})
}

// covers reports whether b spans the point on every axis but the ignored one.
func (b *Box[V]) covers(point V, ignored int) bool {
	for axis := range len(point) {
		if axis != ignored && (point[axis] < b.At[axis] || point[axis] >= b.End(axis)) {
			return false
		}
	}
	return true
}

func plainPoints[V Vector](bin *Bin[V]) []V {
	points := make([]V, 1)
	add := func(point V) {
		if !slices.Contains(points, point) {
			points = append(points, point)
		}
	}
	for i, box := range bin.boxes {
		placed := bin.boxes[:i+1]
		points = slices.DeleteFunc(points, func(point V) bool { return box.covers(point, -1) })
		for axis := range len(box.At) {
			corner := box.At
			corner[axis] = box.End(axis)
			if !bin.whole.covers(corner, -1) || slices.ContainsFunc(placed, func(other Box[V]) bool { return other.covers(corner, -1) }) {
				continue
			}
			for along := range len(corner) {
				point := corner
				point[along] = 0
				for _, other := range placed {
					if other.End(along) <= corner[along] && other.covers(corner, along) {
						point[along] = max(point[along], other.End(along))
					}
				}
				if along != axis {
					add(point)
				}
			}
			if axis == Y && bin.support > 0 {
				add(corner)
			}
		}
	}
	return points
}

func TestPointsKeepThePlainOrder(t *testing.T) {
	inCrowdedBins(t, checkOrderOfPoints, checkOrderOfPoints)
}

func checkOrderOfPoints[V Vector](r *trial[V]) {
	r.crowd(func(bin *Bin[V], _ Box[V]) { bin.Points() })
	if bin := r.bins[0]; !slices.Equal(bin.Points(), plainPoints(bin)) {
		r.Fatalf("with %v the points are %v, want %v", bin.boxes, bin.Points(), plainPoints(bin))
	}
}

func plainContact[V Vector](bin *Bin[V], box Box[V]) float64 {
	touching, surface := 0, 0
	for axis := range len(box.At) {
		face, start, end := box.Facing(&box, axis), box.At[axis], box.End(axis)
		surface += 2 * face
		if start == 0 {
			touching += face
		}
		if end == bin.whole.Size[axis] {
			touching += face
		}
		for i := range bin.boxes {
			if other := &bin.boxes[i]; other.End(axis) == start || other.At[axis] == end {
				touching += box.Facing(other, axis)
			}
		}
	}
	return float64(touching) / float64(surface)
}

func TestTouchingVisitsThePlacesOverItsThreshold(t *testing.T) {
	inCrowdedBins(t, checkTouching, checkTouching)
}

func checkTouching[V Vector](r *trial[V]) {
	r.crowd(func(bin *Bin[V], next Box[V]) {
		if got, want := bin.Contact(next.At, next.Size), plainContact(bin, next); got != want {
			r.Fatalf("with %v the contact of %v is %v, want %v", bin.boxes, next, got, want)
		}
		// The threshold follows the contacts at a distance, and so passes through many values.
		start := 0.3 + r.random.Float64()/4
		raise := func(threshold, contact float64) float64 { return max(threshold, contact-0.25) }
		var got, want []Box[V]
		threshold := start
		for _, box := range r.corners(bin) {
			if contact := plainContact(bin, box); contact > threshold && !slices.Contains(want, box) {
				want, threshold = append(want, box), raise(threshold, contact)
			}
		}
		threshold = start
		r.Touching(bin, start, func(at, size V, contact float64) float64 {
			if box := (Box[V]{at, size}); !slices.Contains(got, box) {
				got, threshold = append(got, box), raise(threshold, contact)
			}
			if contact != plainContact(bin, Box[V]{at, size}) {
				r.Fatalf("with %v the contact of %v at %v is not %v", bin.boxes, size, at, contact)
			}
			return threshold
		})
		if !slices.Equal(got, want) {
			r.Fatalf("with %v and over %v it visits %v, want %v", bin.boxes, start, got, want)
		}
	})
}

func TestChoicesAreTheCornersWithTheirContact(t *testing.T) {
	inCrowdedBins(t, checkChoices, checkChoices)
}

func checkChoices[V Vector](r *trial[V]) {
	r.crowd(func(bin *Bin[V], _ Box[V]) {
		all := appendPlaces(nil, bin, r.Shapes())
		if !slices.EqualFunc(all, r.corners(bin), func(p place[V], box Box[V]) bool { return p.Box == box }) {
			r.Fatalf("with %v the choices are %v", bin.boxes, all)
		}
		values := make([]float64, len(all))
		contacts(&r.State, all, values)
		for i, p := range all {
			if want := bin.Contact(p.At, p.Size); values[i] != want {
				r.Fatalf("with %v the contact of %v is %v, want %v", bin.boxes, p, values[i], want)
			}
		}
	})
}

func TestLargestIsTheFrontOfTheFreeBoxes(t *testing.T) { inCrowdedBins(t, checkLargest, checkLargest) }

func checkLargest[V Vector](r *trial[V]) {
	check := func(got []V, free []Box[V]) {
		var want []V
		for _, box := range free {
			if !slices.ContainsFunc(free, func(other Box[V]) bool { return other.Holds(box.Size) && other.Size != box.Size }) {
				want = append(want, box.Size)
			}
		}
		slices.SortFunc(want, func(a, b V) int { return cmp.Or(b[len(b)-1]-a[len(a)-1], b[X]-a[X]) })
		if want = slices.Compact(want); !slices.Equal(got, want) {
			r.Fatalf("the largest sizes are %v, want %v", got, want)
		}
	}
	r.crowd(func(bin *Bin[V], next Box[V]) {
		check(bin.Largest(), bin.Free())
		check(bin.LargestAfter(next.At, next.Size, nil), bin.FreeAfter(next.At, next.Size, nil))
	})
}

func TestSearchVisitsTheBinsThatAreWanted(t *testing.T) {
	for seed := range uint64(2) {
		checkSearch(newTrial(t, seed, [2]int{40, 30}, 30, 0))
		checkSearch(newTrial(t, seed, [3]int{9, 12, 10}, 9, 0))
	}
}

func checkSearch[V Vector](r *trial[V]) {
	for r.open < 3*manyBins/2 {
		r.draw()
		volume, newest := r.random.IntN(2*Volume(r.whole.Size)), r.random.IntN(2*r.open+1)
		wanted := func(free, _ V, bin int) bool { return Volume(free) <= volume && bin <= newest }
		visits := make([]int, r.open)
		r.Search(wanted, func(bin *Bin[V]) { visits[bin.number]++ })
		into := r.Empty()
		for number, bin := range r.Bins() {
			least, most := 0, 0
			for free, size := range r.Fitting(bin) {
				if most = 1; wanted(free.Size, size, number) {
					least = 1
				}
			}
			if r.open >= manyBins {
				most = least
			}
			if visits[number] < least || visits[number] > most {
				r.Fatalf("bin %d of %d is visited %d times, not %d to %d", number, r.open, visits[number], least, most)
			}
			if least > 0 && r.random.IntN(4) == 0 {
				into = bin
			}
		}
		all := r.corners(into)
		r.put(into, all[r.random.IntN(len(all))])
	}
}
