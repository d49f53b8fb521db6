package parallel

import (
	"errors"
	"slices"
	"testing"
)

func TestAGroupRunsEveryTaskAndReportsTheFirstFailure(t *testing.T) {
	var g Group
	defer g.Close()
	failures := []error{errors.New("0"), errors.New("1"), errors.New("2"), errors.New("3")}
	for _, count := range []int{2, 1, 4, 3} {
		for failing := range count {
			visits := make([]int, count)
			err := g.Run(count, true, func(i int) error {
				if visits[i]++; i >= failing {
					return failures[i]
				}
				return nil
			})
			if !errors.Is(err, failures[failing]) || !slices.Equal(visits, slices.Repeat([]int{1}, count)) {
				t.Errorf("%d tasks, failing from %d: error %v, visits %v", count, failing, err, visits)
			}
		}
	}
}
