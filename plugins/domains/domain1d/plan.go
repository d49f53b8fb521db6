package domain1d

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// A pattern is one way to cut a bin, longest pieces first.
type pattern struct {
	cuts []cut
	used int
	bins int // how many are cut this way
}

// A cut is a run of equal items.
type cut struct {
	size, count int
	label       string
}

// patterns groups the bins that hold the same items, in the order of their first use.
func patterns(in *sdk.Instance, moves []int) []pattern {
	steps := make([]int, len(moves))
	for step := range steps {
		steps[step] = step
	}
	slices.SortFunc(steps, func(a, b int) int {
		if moves[a] != moves[b] {
			return moves[a] - moves[b]
		}
		return cmp.Or(in.Items[b]-in.Items[a], strings.Compare(in.Label(a), in.Label(b)))
	})
	var all []pattern
	var cuts []cut
	var key []byte
	known := map[string]int{}
	for len(steps) > 0 {
		bin, used := moves[steps[0]], 0
		for cuts, key = cuts[:0], key[:0]; len(steps) > 0 && moves[steps[0]] == bin; steps = steps[1:] {
			size, label := in.Items[steps[0]], in.Label(steps[0])
			if last := len(cuts) - 1; last < 0 || cuts[last].size != size || cuts[last].label != label {
				cuts = append(cuts, cut{size: size, label: label})
			}
			cuts[len(cuts)-1].count++
			used += size
		}
		for _, c := range cuts {
			key = fmt.Appendf(key, "%d %d %q", c.size, c.count, c.label)
		}
		i, seen := known[string(key)]
		if !seen {
			i = len(all)
			known[string(key)], all = i, append(all, pattern{cuts: slices.Clone(cuts), used: used})
		}
		all[i].bins++
	}
	return all
}

// plan returns a row for each pattern.
func plan(in *sdk.Instance, moves []int) ([]sdk.Record, error) {
	in = withoutKerf(in)
	var rows []sdk.Record
	for i, p := range patterns(in, moves) {
		cuts := make([]string, len(p.cuts))
		for j, c := range p.cuts {
			cuts[j] = c.describe(in)
		}
		rows = append(rows, sdk.Record{
			{Name: "pattern", Value: i + 1},
			{Name: "bins", Value: p.bins},
			{Name: "used", Value: units(in, p.used)},
			{Name: "waste", Value: units(in, in.Shared[0]-p.used)},
			{Name: "cuts", Value: strings.Join(cuts, " + ")},
		})
	}
	return rows, nil
}

// describe returns such as "2 x 1200 (shelf)".
func (c cut) describe(in *sdk.Instance) string {
	text := string(units(in, c.size))
	if c.count > 1 {
		text = fmt.Sprintf("%d x %s", c.count, text)
	}
	if c.label != "" {
		text += " (" + c.label + ")"
	}
	return text
}
