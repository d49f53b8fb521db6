package server_test

import (
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/internal/server"
	"github.com/hh/hh/sdk/proto"
)

type refereeHost struct {
	proto.Plugin_RefereeServer
	requests  []*proto.RefereeRequest
	responses []*proto.RefereeResponse
}

func (h *refereeHost) Recv() (*proto.RefereeRequest, error) {
	if len(h.responses) == len(h.requests) {
		return nil, io.EOF
	}
	return h.requests[len(h.responses)], nil
}

func (h *refereeHost) Send(r *proto.RefereeResponse) error {
	h.responses = append(h.responses, r)
	return nil
}

func newDomain(p *sdk.Params) *sdk.Domain {
	limit := p.Int("limit", 1, "")
	one := func(item int) *sdk.Instance { return &sdk.Instance{Width: 1, Items: []int{item}} }
	return &sdk.Domain{
		MoveSize: 1, Measures: []sdk.Measure{{Name: "sum"}}, Builtins: []string{"train"},
		Samplers: []sdk.Sampler{sdk.NewSampler("sevens", "", func(*sdk.Params) func(*rand.Rand) *sdk.Instance {
			return func(*rand.Rand) *sdk.Instance { return one(7) }
		})},
		Builtin: func(name string) ([]*sdk.Instance, error) { return []*sdk.Instance{one(len(name))}, nil },
		Read:    func(f *sdk.File) ([]*sdk.Instance, error) { return nil, f.Errorf(3, "cannot read %s", f.Text) },
		Score: func(in *sdk.Instance, moves []int, scores []float64) error {
			if scores[0] = float64(in.Items[0] + moves[0]); moves[0] > limit {
				return sdk.IllegalMove(0, "too far")
			}
			return nil
		},
		Inspect: func(in *sdk.Instance) (sdk.Record, error) {
			return sdk.Record{{Name: "first", Value: in.Items[0]}}, nil
		},
	}
}

func TestARefereeSessionServesEachPartAndOutlivesFaults(t *testing.T) {
	in := &proto.Instance{Width: 1, Items: []int64{40}}
	score := func(moves ...int64) *proto.RefereeRequest {
		request := &proto.RefereeRequest_Score{Instances: map[uint32]*proto.Instance{9: in}}
		for _, move := range moves {
			request.Episodes = append(request.Episodes, &proto.RefereeRequest_Episode{Instance: 9, Moves: []int64{move}})
		}
		return &proto.RefereeRequest{Request: &proto.RefereeRequest_Score_{Score: request}}
	}
	h := &refereeHost{requests: []*proto.RefereeRequest{
		{Request: &proto.RefereeRequest_Open{Open: &proto.Binding{Name: "d", Values: sdk.Values{"limit": "2"}}}},
		{Request: &proto.RefereeRequest_Read{Read: &proto.RefereeRequest_File{Path: "a.txt", Text: "this"}}},
		{Request: &proto.RefereeRequest_Builtin{Builtin: "train"}},
		{Request: &proto.RefereeRequest_Sample_{Sample: &proto.RefereeRequest_Sample{Sampler: &proto.Binding{Name: "sevens"}, Count: 2}}},
		score(2, 3), score(1, 2),
		{Request: &proto.RefereeRequest_Show_{Show: &proto.RefereeRequest_Show{View: proto.ViewInspect, Instance: in}}},
	}}
	if err := server.New(server.Component(sdk.NewDomain("d", newDomain))).Referee(h); err != nil {
		t.Fatal(err)
	}
	r := h.responses
	for i, ok := range []bool{
		slices.Equal(r[0].Info.GetViews(), []string{proto.ViewInspect}) && r[0].Info.Samplers[0].Name == "sevens",
		r[1].Fault.GetInput() && r[1].Fault.File == "a.txt" && r[1].Fault.Line == 3 && r[1].Fault.Message == "cannot read this",
		r[2].Instances[0].Items[0] == 5,
		len(r[3].Instances) == 2 && r[3].Instances[1].Name == "sevens_001",
		r[4].Fault.GetInstance() == 1 && r[4].Fault.Step == 0,
		slices.Equal(r[5].Scores, []float64{41, 42}),
		string(r[6].View) == `{"first":40}`,
	} {
		if !ok {
			t.Errorf("%v gets %v", h.requests[i], r[i])
		}
	}
}
