package session

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A cannedPlugin gives the same response to every request, and keeps the last one.
type cannedPlugin struct {
	answers  []int
	values   []float64
	schedule []byte

	script    []int
	instances int
}

var errMalformed = errors.New("malformed")

func (p *cannedPlugin) Malformed() error { return errMalformed }

func (p *cannedPlugin) Position() (instance, step int) { return -1, 0 }

func (p *cannedPlugin) Exchange(request *proto.PlayRequest) (*proto.PlayResponse, error) {
	p.script, _ = proto.DecodeNumbers(nil, request.Script)
	p.instances = len(request.Instances)
	response := &proto.PlayResponse{Answers: proto.AppendNumbers(nil, p.answers...), Schedule: p.schedule}
	for _, x := range p.values {
		response.Values = binary.LittleEndian.AppendUint64(response.Values, math.Float64bits(x))
	}
	return response, nil
}

// open returns a session for heuristics 0 and 2 of a pool, and an episode on four items.
func open(p *cannedPlugin, c Components) (*Session, []*play.Episode) {
	c.Heuristics = []int{0, 2}
	s, table := New(p, c), play.NewTable([]*sdk.Instance{{Width: 1, Items: []int{4, 7, 2, 6}}}, 1, 1)
	s.Load(table)
	return s, []*play.Episode{table.Start(new(play.Episode), 0)}
}

func TestAPluginIsToldOnlyTheMovesThatItLacks(t *testing.T) {
	const start, resume, replay, move = 1, 2, 3, 4
	p := new(cannedPlugin)
	s, episodes := open(p, Components{})
	e := episodes[0]
	exchange := func(answers []int, want ...int) {
		t.Helper()
		p.answers = answers
		if err := s.Move(episodes); err != nil || !slices.Equal(p.script, want) {
			t.Fatalf("the script is %v, with %v; want %v", p.script, err, want)
		}
	}
	e.Schedule = []byte{2, 0, 1, 2}
	exchange([]int{1, 0, 1, 1}, start, 1, 0, move, 1, 1, move, 0, 1)
	e.Add(proto.AppendNumber(nil, 5), 1)
	exchange([]int{1, 2}, resume, 1, replay, 1, 5, move, 1, 1)
	s.table.Start(e, 0).Add(proto.AppendNumber(nil, 0), 1)
	e.Schedule = []byte{2, 2}
	exchange([]int{1, 9}, start, 1, 0, replay, 1, 0, move, 1, 1)
}

func TestResponsesThatDoNotMatchAreRefused(t *testing.T) {
	move := func(s *Session, episodes []*play.Episode) error {
		episodes[0].Schedule = []byte{0, 0, 2}
		return s.Move(episodes)
	}
	finish := func(s *Session, episodes []*play.Episode) error {
		return s.Finish(episodes, nearest.New(sdk.Rules{{When: []float64{0}, Use: 0}}))
	}
	finishOffline := func(s *Session, episodes []*play.Episode) error {
		s.Offline = true
		return finish(s, episodes)
	}
	// The guess is that heuristic 0 makes all four moves, but for a value of 1 the rules select another.
	follow := func(s *Session, episodes []*play.Episode) error {
		episodes[0].Schedule = make([]byte, 4)
		episodes[0].Add(make([]byte, 4), 4)
		return s.Follower().Follow(episodes, []int{0}, nearest.New(sdk.Rules{{When: []float64{0}}, {When: []float64{1}, Use: 2}}))
	}
	for name, c := range map[string]struct {
		plugin cannedPlugin
		call   func(*Session, []*play.Episode) error
	}{
		"no answer":            {cannedPlugin{}, move},
		"too many moves":       {cannedPlugin{answers: []int{3, 0, 0, 0, 0}}, move},
		"moves are missing":    {cannedPlugin{answers: []int{2, 0}}, move},
		"moves after the end":  {cannedPlugin{answers: []int{1, 0, 1, 0}}, move},
		"answers left over":    {cannedPlugin{answers: []int{2, 0, 0, 1, 0, 7}}, move},
		"no value":             {cannedPlugin{answers: []int{1}}, (*Session).Observe},
		"a value too many":     {cannedPlugin{answers: []int{0}, values: []float64{1}}, (*Session).Observe},
		"no schedule":          {cannedPlugin{answers: []int{1, 0}, values: []float64{1}}, finish},
		"another heuristic":    {cannedPlugin{answers: []int{1, 0}, values: []float64{1}, schedule: []byte{2}}, finish},
		"no last decision":     {cannedPlugin{answers: []int{2, 0, 0}, values: []float64{1}, schedule: []byte{0}}, finishOffline},
		"nothing followed":     {cannedPlugin{answers: []int{0, 1}}, follow},
		"followed too far":     {cannedPlugin{answers: []int{2, 1}, values: []float64{1, 0}}, follow},
		"a state past the end": {cannedPlugin{answers: []int{4, 1}, values: []float64{0, 0, 0, 0}}, follow},
	} {
		if err := c.call(open(&c.plugin, Components{Dynamic: []int{0}})); !errors.Is(err, errMalformed) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAValueOutOfRangeSaysWhereItWas(t *testing.T) {
	s, _ := open(&cannedPlugin{values: []float64{0, 0, math.Inf(1), 0}}, Components{Static: []int{0}})
	if bad, ok := errors.AsType[*RangeError](s.Survey()); !ok || *bad != (RangeError{Step: 2, Value: math.Inf(1)}) {
		t.Errorf("got %+v", bad)
	}
}

func TestAPluginThatCannotAppendGetsTheInstanceAgain(t *testing.T) {
	p := &cannedPlugin{values: []float64{1, 2, 3, 4}}
	s, _ := open(p, Components{Static: []int{0}})
	if err := s.Survey(); err != nil {
		t.Fatal(err)
	}
	s.table.Append([]int{5})
	p.values = append(p.values, 5)
	if err := s.Append([]int{5}, false); err != nil || p.instances != 1 || !slices.Equal(s.table.Columns[0], p.values) {
		t.Errorf("%d instances were sent, and the column is %v, with %v", p.instances, s.table.Columns[0], err)
	}
}
