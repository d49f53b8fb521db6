package pack1d

import "slices"

// A track is one caller's summary of an episode, and how many items it has seen.
type track struct {
	owner   *byte
	summary any
	seen    int
}

// Track lets a component keep its own summary of the past, such as a histogram,
// without going through all of it at each step. The function returned gives the
// summary for a state: a T that began as zero and has been through add once for
// each packed item, whichever heuristic packed it.
//
// A plain variable would not do, because calls for different episodes interleave.
func Track[T any](add func(summary *T, size, bin int)) func(*State) *T {
	return trackFrom(func(*State) *T { return new(T) }, add)
}

// trackFrom is [Track] for a summary that begins as start makes it.
func trackFrom[T any](start func(*State) *T, add func(summary *T, size, bin int)) func(*State) *T {
	owner := new(byte)
	return func(s *State) *T {
		i := slices.IndexFunc(s.tracks, func(t track) bool { return t.owner == owner })
		if i < 0 {
			i, s.tracks = len(s.tracks), append(s.tracks, track{owner: owner, summary: start(s)})
		}
		t := &s.tracks[i]
		summary := t.summary.(*T)
		for sizes := s.Packed(); t.seen < len(sizes); t.seen++ {
			add(summary, sizes[t.seen], int(s.placed[t.seen]))
		}
		return summary
	}
}
