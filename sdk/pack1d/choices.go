package pack1d

import "github.com/hh/hh/sdk"

// Formula returns the heuristic "formula". Open bins with the same room are one choice, which
// takes the oldest of them. The choices are in order of room, so a new bin is the last.
func Formula() sdk.Component { return sdk.FormulaHeuristic(problem, choices) }

// choices names each choice by the room in its bin. Only a new bin has the whole capacity. Sizes
// are given as shares of the capacity, so that a formula does not depend on the unit of length.
func choices(*sdk.Params) sdk.Choices[State, int] {
	rooms, sizes := trackRooms(), trackSizes()
	equal := func(s *State, choices []int, taken int, bins []float64) {
		rooms(s).count(choices, taken, window{}, bins)
	}
	near := func(s *State, choices []int, taken int, bins []float64) {
		reach := s.Capacity() / 50
		rooms(s).count(choices, taken, window{below: reach, above: reach}, bins)
	}
	fits := func(s *State, choices []int, taken int, shares []float64) {
		sizes(s).count(choices, taken, window{below: s.Capacity()}, shares)
		for i, n := 0, seen(s); i < len(shares); i++ {
			shares[i] /= n
		}
	}
	return sdk.Choices[State, int]{
		List: func(s *State, dst []int) []int {
			return append(rooms(s).appendFrom(dst, s.Size()), s.Capacity())
		},
		First: func(s *State) int {
			if bin := s.Tightest(s.Size()); bin != NewBin {
				return s.Rooms()[bin]
			}
			return s.Capacity()
		},
		Encode: func(s *State, room int, move []int) { move[0] = oldestWith(s, room) },
		Score:  "-gap",
		Columns: []sdk.Column[State, int]{
			{Name: "gap", Help: "the share of the bin that is empty with the item in it", Values: ofGap(empty), Rising: true},
			{Name: "room", Help: "the share of the bin that is empty now", Values: ofRoom(empty), Rising: true},
			{Name: "new", Help: "1 for a new bin, else 0", Values: isNew, Rising: true},
			{Name: "bin", Help: "how many bins are older", Values: sdk.Each(func(s *State, room int) float64 { return float64(oldestWith(s, room)) })},
			{Name: "gap_bins", Help: "how many open bins have that gap already; full bins do not count", Values: ofGap(equal)},
			{Name: "room_bins", Help: "how many open bins have that room, this one included; 0 for a new bin", Values: ofRoom(equal)},
			{Name: "gap_near", Help: "how many open bins have that gap to within 2% of the capacity", Values: ofGap(near)},
			{Name: "room_near", Help: "how many open bins have that room to within 2% of the capacity", Values: ofRoom(near)},
			{Name: "gap_fits", Help: "the share of the items seen that would fit in the gap", Values: ofGap(fits)},
			{Name: "room_fits", Help: "the share of the items seen that would fit in the room", Values: ofRoom(fits)},
			{Name: "size", Help: "the share of a bin that the item takes", Shared: func(s *State) float64 { return s.share(s.Size()) }},
			{Name: "smallest", Help: "the least size seen", Shared: func(s *State) float64 { return s.share(sizes(s).least()) }},
			{Name: "bins", Help: "how many bins have been opened", Shared: func(s *State) float64 { return float64(len(s.Rooms())) }},
			{Name: "seen", Help: "how many items have been seen, this one included", Shared: seen},
			{Name: "left", Help: "how many items are left, this one included", Lookahead: sdk.LookaheadCount, Shared: func(s *State) float64 { return float64(s.Left()) }},
		},
	}
}

// oldestWith returns the bin that a choice stands for. A new bin comes after the open ones.
func oldestWith(s *State, room int) int {
	if room == s.Capacity() {
		return len(s.Rooms())
	}
	return s.Tightest(room)
}

func isNew(s *State, rooms []int, values []float64) {
	clear(values)
	if last := len(rooms) - 1; rooms[last] == s.Capacity() {
		values[last] = 1
	}
}

// A spaceMeasure describes the space that is left in each of the rooms once so much is taken from it.
type spaceMeasure func(s *State, rooms []int, taken int, values []float64)

func ofRoom(measure spaceMeasure) func(*State, []int, []float64) {
	return func(s *State, rooms []int, values []float64) { measure(s, rooms, 0, values) }
}

func ofGap(measure spaceMeasure) func(*State, []int, []float64) {
	return func(s *State, rooms []int, values []float64) { measure(s, rooms, s.Size(), values) }
}

func empty(s *State, rooms []int, taken int, shares []float64) {
	capacity := float64(s.Capacity())
	for i, room := range rooms {
		shares[i] = float64(room-taken) / capacity
	}
}

func (s *State) share(size int) float64 { return float64(size) / float64(s.Capacity()) }

func seen(s *State) float64 { return float64(s.Step() + 1) }

// trackRooms returns a function for the rooms of the open bins that are not full.
func trackRooms() func(*State) histogram {
	type summary struct {
		histogram
		capacity int
		rooms    []int // by bin
	}
	start := func(s *State) *summary {
		return &summary{histogram: newHistogram(s), capacity: s.Capacity()}
	}
	track := trackFrom(start, func(open *summary, size, bin int) {
		if bin == len(open.rooms) {
			open.rooms = append(open.rooms, open.capacity)
		} else {
			open.remove(open.rooms[bin])
		}
		if open.rooms[bin] -= size; open.rooms[bin] > 0 {
			open.add(open.rooms[bin])
		}
	})
	return func(s *State) histogram { return track(s).histogram }
}

// trackSizes returns a function for the sizes seen, the current one included.
func trackSizes() func(*State) histogram {
	type summary struct {
		histogram
		current int // the size that is counted though not yet packed, or 0
	}
	count := func(sizes *summary, size int) {
		if sizes.current == size {
			return
		}
		if sizes.current > 0 {
			sizes.remove(sizes.current)
		}
		sizes.add(size)
	}
	start := func(s *State) *summary { return &summary{histogram: newHistogram(s)} }
	track := trackFrom(start, func(sizes *summary, size, _ int) {
		count(sizes, size)
		sizes.current = 0
	})
	return func(s *State) histogram {
		sizes := track(s)
		count(sizes, s.Size())
		sizes.current = s.Size()
		return sizes.histogram
	}
}
