package evaluate

import (
	"errors"
	"slices"
	"testing"

	"github.com/hh/hh/framework/host"
)

func TestACrewWorksInEveryLaneAndReportsTheFirstFailure(t *testing.T) {
	var c crew
	defer c.dismiss()
	failures := []error{errors.New("0"), errors.New("1"), errors.New("2"), errors.New("3")}
	for _, count := range []int{2, 1, 4, 3} {
		lanes := make([]*lane, count)
		for i := range lanes {
			lanes[i] = &lane{first: i, pool: Pool{Domain: new(host.Domain)}}
		}
		for failing := range lanes {
			visits := make([]int, count)
			err := c.run(lanes, func(l *lane) error {
				if visits[l.first]++; l.first >= failing {
					return failures[l.first]
				}
				return nil
			})
			if !errors.Is(err, failures[failing]) || !slices.Equal(visits, slices.Repeat([]int{1}, count)) {
				t.Errorf("%d lanes, failing from %d: error %v, visits %v", count, failing, err, visits)
			}
		}
	}
}
