// Package plain is the paper's evaluation as one would first write it: in one process,
// with features from scratch at each item and linear scans of the bins. It also has two loops
// for the job shop. It shares no code with the product.
// Tests use it as their oracle, and benchmarks as their baseline.
package plain

import (
	"math"

	"github.com/hh/hh/sdk"
)

// Heuristics names the heuristics that a rule's Use stands for. The first four are the paper's.
var Heuristics = []string{"ff", "bf", "wf", "awf", "nf"}

// Features returns avg, std, small, medium and large over the remaining sizes.
func Features(remaining []int, capacity int) [5]float64 {
	var total, largest, small, medium, large int
	for _, size := range remaining {
		total += size
		largest = max(largest, size)
		switch {
		case 100*size <= 15*capacity:
			small++
		case 100*size <= 30*capacity:
			medium++
		default:
			large++
		}
	}
	n := float64(len(remaining))
	mean, squares := float64(total)/n, 0.0
	for _, size := range remaining {
		squares += (float64(size) - mean) * (float64(size) - mean)
	}
	return [5]float64{mean / float64(largest), math.Sqrt(squares/n) / float64(largest), float64(small) / n, float64(medium) / n, float64(large) / n}
}

// Nearest returns the index of the first rule nearest to the features.
func Nearest(rules sdk.Rules, features []float64) int {
	best, least := 0, math.Inf(1)
	for i, rule := range rules {
		distance := 0.0
		for f, x := range features {
			distance += (x - rule.When[f]) * (x - rule.When[f])
		}
		if distance < least {
			best, least = i, distance
		}
	}
	return best
}

// Choose returns the bin that a heuristic picks for a size, or len(rooms) for a new one.
func Choose(heuristic string, rooms []int, size int) int {
	none := len(rooms)
	best, second := none, none
	for bin, room := range rooms {
		switch {
		case room < size:
		case heuristic == "ff", heuristic == "nf" && bin == none-1:
			return bin
		case heuristic == "nf":
		case heuristic == "bf":
			if best == none || room < rooms[best] {
				best = bin
			}
		case best == none || room > rooms[best]:
			best, second = bin, best
		case second == none || room > rooms[second]:
			second = bin
		}
	}
	if heuristic == "awf" && second != none {
		return second
	}
	return best
}

// Pack applies rules over the five features, and returns the bin of each item and the
// room left in each bin.
func Pack(rules sdk.Rules, sizes []int, capacity int) (assignment, rooms []int) {
	assignment = make([]int, len(sizes))
	for i, size := range sizes {
		features := Features(sizes[i:], capacity)
		bin := Choose(Heuristics[rules[Nearest(rules, features[:])].Use], rooms, size)
		if bin == len(rooms) {
			rooms = append(rooms, capacity)
		}
		rooms[bin] -= size
		assignment[i] = bin
	}
	return assignment, rooms
}

// Fitness returns the mean over the instances of the average bin usage.
func Fitness(rules sdk.Rules, instances []*sdk.Instance) float64 {
	sum := 0.0
	for _, in := range instances {
		capacity := in.Shared[0]
		_, rooms := Pack(rules, in.Items, capacity)
		used := 0
		for _, room := range rooms {
			used += capacity - room
		}
		sum += float64(used) / float64(capacity*len(rooms))
	}
	return sum / float64(len(instances))
}
