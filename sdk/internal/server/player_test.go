package server_test

import (
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/internal/server"
	"github.com/hh/hh/sdk/pack1d"
	"github.com/hh/hh/sdk/proto"
)

// A host sends a list of requests, and collects the responses.
type host struct {
	proto.Plugin_PlayServer
	requests  []*proto.PlayRequest
	responses []response
}

type response struct {
	answers  []int
	values   []float64
	schedule []byte
	fault    string
}

func (h *host) Recv() (*proto.PlayRequest, error) {
	if len(h.responses) == len(h.requests) {
		return nil, io.EOF
	}
	return h.requests[len(h.responses)], nil
}

func (h *host) Send(r *proto.PlayResponse) error {
	decoded := response{schedule: slices.Clone(r.Schedule), fault: r.Fault.GetMessage()}
	decoded.answers, _ = proto.DecodeNumbers(nil, r.Answers)
	for value := range slices.Chunk(r.Values, 8) {
		decoded.values = append(decoded.values, math.Float64frombits(binary.LittleEndian.Uint64(value)))
	}
	h.responses = append(h.responses, decoded)
	return nil
}

const start, resume, replay, play, observe, survey, finish, appendItem, follow, rows = 1, 2, 3, 4, 5, 6, 7, 8, 12, 13

// run runs a script on an instance with capacity 10, in a session with all the components.
func run(t *testing.T, components []sdk.Component, sizes []int64, rules *proto.Candidate, script ...int) response {
	t.Helper()
	return send(t, components, sizes, &proto.PlayRequest{Rules: rules, Script: proto.AppendNumbers(nil, script...)})
}

// send is run for a whole request.
func send(t *testing.T, components []sdk.Component, sizes []int64, request *proto.PlayRequest) response {
	t.Helper()
	open := &proto.PlayOpen{Domain: pack1d.Domain, Audit: proto.AuditedCalls}
	var served []server.Component
	for _, c := range components {
		served = append(served, server.Component(c))
		if binding := (&proto.Binding{Name: c.Spec().Name}); c.Spec().Kind == sdk.KindHeuristic {
			open.Heuristics = append(open.Heuristics, binding)
		} else {
			open.Features = append(open.Features, binding)
		}
	}
	request.Open, request.Instances = open, []*proto.Instance{{Shared: []int64{10}, Width: 1, Items: sizes}}
	h := &host{requests: []*proto.PlayRequest{request}}
	if err := server.New(served...).Play(h); err != nil {
		t.Fatal(err)
	}
	return h.responses[0]
}

var (
	firstFit = pack1d.Heuristic("ff", func(s *pack1d.State) int { return s.Oldest(s.Size()) })
	newBin   = pack1d.Heuristic("new", func(*pack1d.State) int { return pack1d.NewBin })
	bins     = pack1d.Feature("bins", func(s *pack1d.State) float64 { return float64(len(s.Rooms())) })
	size     = pack1d.Feature("size", func(s *pack1d.State) float64 { return float64(s.Size()) }, sdk.Static())
)

func TestFinishSelectsByStaticAndDynamicFeatures(t *testing.T) {
	// With 1 bin and size 3 the two rules tie, and the first wins.
	rules := &proto.Candidate{Rules: []*proto.Rule{{When: []float64{1, 2}, Use: 1}, {When: []float64{1, 4}}}}
	got := run(t, []sdk.Component{firstFit, newBin, bins, size}, []int64{5, 3, 4, 1}, rules, start, 0, 0, replay, 1, 0, finish)
	if !slices.Equal(got.answers, []int{3, 1, 0, 2}) || !slices.Equal(got.schedule, []byte{1, 0, 1}) || !slices.Equal(got.values, []float64{1, 2, 2}) {
		t.Errorf("got %+v", got)
	}
}

func TestFollowStopsWhereTheRulesSelectAnotherHeuristic(t *testing.T) {
	// The model's first feature is served elsewhere. With 2 bins, its value decides.
	request := &proto.PlayRequest{Rules: &proto.Candidate{Rules: []*proto.Rule{{When: []float64{0, 1}, Use: 5}, {When: []float64{1, 3}, Use: 6}}}}
	for _, x := range []float64{0, 9, 0, 9, 0, 9, 1, 9, 0, 9} {
		request.Values = binary.LittleEndian.AppendUint64(request.Values, math.Float64bits(x))
	}
	request.Script = proto.AppendNumbers(nil, rows, 0, 1, start, 0, 0, follow, 5, 0, 1, 1, 2, 3, 5, 5, 5, 5, follow, 1, 2, follow, 1, 3)
	got := send(t, []sdk.Component{bins}, []int64{5, 3, 4, 1, 2}, request)
	if !slices.Equal(got.answers, []int{3, 1, 1, 1, 1, 0}) || !slices.Equal(got.values, []float64{1, 2, 2, 3}) {
		t.Errorf("got %+v", got)
	}
}

func TestAnEpisodeGoesOnWithAppendedItems(t *testing.T) {
	got := run(t, []sdk.Component{firstFit, bins, size}, []int64{6}, nil,
		start, 0, 0, survey, 1, start, 1, 0, play, 0, 5, observe, appendItem, 0, 4, observe, play, 0, 5, resume, 0, survey, 1)
	if !slices.Equal(got.answers, []int{1, 0, 0, 1, 1, 0}) || !slices.Equal(got.values, []float64{6, 1, 4}) {
		t.Errorf("got %+v", got)
	}
}

func TestChanceIsTheSameHoweverTheItemsCame(t *testing.T) {
	coin := []sdk.Component{pack1d.Feature("coin", func(s *pack1d.State) float64 { return s.Rand().Float64() })}
	appended := run(t, coin, []int64{6}, nil, start, 0, 0, observe, appendItem, 0, 4, observe)
	if loaded := run(t, coin, []int64{6, 4}, nil, start, 0, 0, observe); appended.values[1] != loaded.values[0] || appended.values[0] == loaded.values[0] {
		t.Errorf("got %v, and %v with both items loaded", appended.values, loaded.values)
	}
}

func TestAComponentThatChangesTheStateFails(t *testing.T) {
	for name, change := range map[string]func(*pack1d.State){
		"rooms":    func(s *pack1d.State) { slices.Sort(s.Rooms()) },
		"packed":   func(s *pack1d.State) { slices.Reverse(s.Packed()) },
		"upcoming": func(s *pack1d.State) { slices.Sort(s.Upcoming()) },
	} {
		heuristic := pack1d.Heuristic(name, func(s *pack1d.State) int { change(s); return pack1d.NewBin }, sdk.LookaheadFull)
		feature := pack1d.Feature(name, func(s *pack1d.State) float64 { change(s); return 0 }, sdk.LookaheadFull)
		for _, got := range []response{
			run(t, []sdk.Component{heuristic}, []int64{3, 8, 5, 1}, nil, start, 0, 0, play, 0, 4),
			run(t, []sdk.Component{feature}, []int64{3, 8, 5, 1}, nil, start, 0, 0, replay, 2, 0, 1, observe),
		} {
			if !strings.Contains(got.fault, "changed the state") {
				t.Errorf("%s: got %+v", name, got)
			}
		}
	}
}

func TestAppendingToASliceOfTheStateChangesNothing(t *testing.T) {
	careless := pack1d.Heuristic("careless", func(s *pack1d.State) int {
		if rooms := s.Rooms(); cap(rooms) > len(rooms) {
			panic("append would write into the state")
		}
		return pack1d.NewBin
	})
	if got := run(t, []sdk.Component{careless}, []int64{3, 8, 5}, nil, start, 0, 0, play, 0, 3); got.fault != "" {
		t.Error(got.fault)
	}
}
