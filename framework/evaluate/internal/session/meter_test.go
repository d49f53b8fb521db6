package session

import (
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A watchedPlugin goes through some positions during a request, and reads a meter at each.
type watchedPlugin struct {
	cannedPlugin
	meter     *Meter
	positions [][2]int
	readings  []int
}

func (p *watchedPlugin) Position() (instance, step int) {
	at := p.positions[len(p.readings)]
	return at[0], at[1]
}

func (p *watchedPlugin) Exchange(request *proto.PlayRequest) (*proto.PlayResponse, error) {
	for range p.positions {
		p.readings = append(p.readings, p.meter.Steps())
	}
	return p.cannedPlugin.Exchange(request)
}

func TestAMeterCountsWithinARequest(t *testing.T) {
	p := new(watchedPlugin)
	s := New(p, Components{Heuristics: []int{0, 1}, Static: []int{0}})
	four := &sdk.Instance{Width: 1, Items: []int{4, 7, 2, 6}}
	table := play.NewTable([]*sdk.Instance{four, four}, 1, 1)
	s.Load(table)
	p.meter = s.Meter
	check := func(err error, want ...int) {
		t.Helper()
		if got := append(p.readings, s.Meter.Steps()); err != nil || !slices.Equal(got, want) {
			t.Errorf("the meter read %v, with %v; want %v", got, err, want)
		}
		p.readings = nil
	}

	p.positions, p.values = [][2]int{{-1, 0}, {0, 3}, {1, 1}, {-1, 0}}, make([]float64, 8)
	check(s.Survey(), 0, 3, 5, 5, 8)

	// The last episode is on the instance of the first, and has its first move already.
	var episodes []*play.Episode
	for _, instance := range []int{0, 1, 0} {
		e := table.Start(new(play.Episode), instance)
		e.Schedule, episodes = []byte{0, 0, 1, 1}, append(episodes, e)
	}
	episodes[2].Add([]byte{0}, 1)
	p.values, p.answers = nil, slices.Concat(slices.Repeat([]int{2, 0, 0}, 4), []int{1, 0, 2, 0, 0})
	p.positions = [][2]int{{0, 1}, {0, 3}, {1, 2}, {0, 2}, {-1, 10}}
	check(s.Move(episodes), 8+1, 8+3, 8+6, 8+9, 8+10, 8+11)
}
