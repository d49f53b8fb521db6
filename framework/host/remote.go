package host

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A remoteDomain is a domain that a plugin serves.
type remoteDomain struct{ refereePool }

// maxSent bounds the instances that a plugin holds, for callers that keep making new ones.
const maxSent = 1 << 16

func (h *Host) openRemote(ctx context.Context, b Binding) (*remoteDomain, *sdk.Domain, error) {
	r := &remoteDomain{refereePool{ctx: ctx, host: h, binding: b}}
	info, err := r.start()
	if err != nil {
		return nil, nil, err
	}
	return r, r.domain(info), nil
}

// domain returns an sdk.Domain whose functions call the plugin. [Domain.Referee] scores many episodes at once.
func (r *remoteDomain) domain(info *proto.DomainInfo) *sdk.Domain {
	d := &sdk.Domain{
		MoveSize: int(info.GetMoveSize()), StepName: info.GetStepName(), Offline: info.GetOffline(),
		Heuristics: info.GetHeuristics(), Features: info.GetFeatures(),
		Formats: info.GetFormats(), FileParams: info.GetFileParams(), Builtins: info.GetBuiltins(), Extension: info.GetExtension(),
		Read:    r.read,
		Sizes:   ofInstance(view[[]int](r, info, proto.ViewSizes)),
		Inspect: ofInstance(view[sdk.Record](r, info, proto.ViewInspect)),
		Bounds:  ofInstance(view[[]float64](r, info, proto.ViewBounds)),
		Write:   ofInstance(view[string](r, info, proto.ViewFile)),
		Summary: view[sdk.Record](r, info, proto.ViewSummary),
		Detail:  view[sdk.Record](r, info, proto.ViewDetail),
		Plan:    view[[]sdk.Record](r, info, proto.ViewPlan),
		Steps:   view[[]sdk.Record](r, info, proto.ViewSteps),
		Draw:    view[string](r, info, proto.ViewDrawing),
	}
	improving := info.GetImproving()
	d.Improving = sdk.Improving{Heuristics: improving.GetHeuristics(), Operators: improving.GetOperators(), Steps: int(improving.GetSteps()), Guides: improving.GetGuides()}
	d.Builtin = func(name string) ([]*sdk.Instance, error) {
		return instancesOf(r.call(&proto.RefereeRequest{Request: &proto.RefereeRequest_Builtin{Builtin: name}}))
	}
	if info.GetVaries() {
		d.Vary = func(in *sdk.Instance, random *rand.Rand) error {
			varied, err := r.vary([]*sdk.Instance{in}, random.Uint64())
			if err == nil {
				*in = *varied[0]
			}
			return err
		}
	}
	for _, m := range info.GetMeasures() {
		d.Measures = append(d.Measures, sdk.Measure{Name: m.Name, Help: m.Help, Maximize: m.Maximize})
	}
	for _, wire := range info.GetSamplers() {
		spec := specFromWire(wire)
		draw := func(values sdk.Values, seed uint64, count int) ([]*sdk.Instance, error) {
			sample := &proto.RefereeRequest_Sample{Sampler: &proto.Binding{Name: spec.Name, Values: values}, Seed: seed, Count: uint32(count)}
			return instancesOf(r.call(&proto.RefereeRequest{Request: &proto.RefereeRequest_Sample_{Sample: sample}}))
		}
		d.Samplers = append(d.Samplers, sdk.Sampler{Name: spec.Name, Help: spec.Help, Params: spec.Params, Draw: draw})
	}
	return d
}

func (r *remoteDomain) read(f *sdk.File) ([]*sdk.Instance, error) {
	reply, err := r.call(&proto.RefereeRequest{Request: &proto.RefereeRequest_Read{Read: fileToWire(f)}})
	f.Notes, f.Remarks = append(f.Notes, reply.GetNotes()...), append(f.Remarks, reply.GetRemarks()...)
	return instancesOf(reply, err)
}

func fileToWire(f *sdk.File) *proto.RefereeRequest_File {
	wire := &proto.RefereeRequest_File{
		Path: strings.ToValidUTF8(f.Path, "?"), Name: strings.ToValidUTF8(f.Name, "?"), Format: f.Format, Text: f.Text,
	}
	if f.Sheets != nil {
		wire.Sheets, _ = json.Marshal(f.Sheets) // Sheets hold only texts and whole numbers.
	}
	for _, companion := range f.Companions {
		wire.Companions = append(wire.Companions, fileToWire(companion))
	}
	return wire
}

func instancesOf(reply *proto.RefereeResponse, err error) ([]*sdk.Instance, error) {
	var instances []*sdk.Instance
	for _, in := range reply.GetInstances() {
		instances = append(instances, (*sdk.Instance)(in.Table()))
	}
	return instances, err
}

func (r *remoteDomain) vary(instances []*sdk.Instance, seed uint64) ([]*sdk.Instance, error) {
	request := &proto.RefereeRequest_Vary{Seed: seed}
	for _, in := range instances {
		request.Instances = append(request.Instances, (*proto.Table)(in).Message())
	}
	varied, err := instancesOf(r.call(&proto.RefereeRequest{Request: &proto.RefereeRequest_Vary_{Vary: request}}))
	if err == nil && len(varied) != len(instances) {
		return nil, r.binding.Faultf("varied %d instances, not %d", len(varied), len(instances))
	}
	return varied, err
}

// scoreRequest asks for the scores of episodes, and sends along the instances that the referee lacks.
func (r *referee) scoreRequest(episodes []Episode) *proto.RefereeRequest {
	for len(r.episodes) < len(episodes) {
		r.episodes = append(r.episodes, new(proto.RefereeRequest_Episode))
	}
	request := &proto.RefereeRequest_Score{Instances: map[uint32]*proto.Instance{}, Episodes: r.episodes[:len(episodes)]}
	if len(r.sent) > maxSent {
		for _, number := range r.sent {
			request.Forget = append(request.Forget, number)
		}
		clear(r.sent)
	}
	for i, e := range episodes {
		number, known := r.sent[e.Instance]
		if !known {
			number = uint32(len(r.sent))
			r.sent[e.Instance], request.Instances[number] = number, (*proto.Table)(e.Instance).Message()
		}
		wire := request.Episodes[i]
		wire.Instance, wire.Moves = number, proto.AppendConverted(wire.Moves[:0], e.Moves)
	}
	return &proto.RefereeRequest{Request: &proto.RefereeRequest_Score_{Score: request}}
}

func (r *remoteDomain) score(d *Domain, episodes []Episode, scores []float64) (int, error) {
	if len(episodes) == 0 {
		return 0, nil
	}
	referee, err := r.take(episodes[0].Instance)
	if err != nil {
		return 0, err
	}
	reply, err := r.ask(referee, referee.scoreRequest(episodes))
	defer r.giveBack(referee, err) // Other callers may see the fault, so it has to be complete by then.
	fault, isFault := errors.AsType[*Fault](err)
	switch {
	case err == nil && len(reply.Scores) != len(scores):
		return 0, r.binding.Faultf("returned %d scores, not %d", len(reply.Scores), len(scores))
	case err == nil:
		copy(scores, reply.Scores)
		return 0, nil
	case !isFault || fault.at.Instance < 0 || fault.at.Instance >= int64(len(episodes)):
		return 0, err
	}
	i := int(fault.at.Instance)
	switch {
	case fault.unfinished:
		return i, sdk.ErrUnfinished
	case fault.at.Step >= 0:
		return i, sdk.IllegalMove(int(fault.at.Step), "%s", strings.TrimPrefix(fault.Cause, "illegal move: "))
	}
	return i, fault.At(d, episodes[i].Instance, -1)
}

// view returns the function that asks the plugin for a view, or nil if it has none.
func view[T any](r *remoteDomain, info *proto.DomainInfo, name string) func(*sdk.Instance, []int) (T, error) {
	if !slices.Contains(info.GetViews(), name) {
		return nil
	}
	return func(in *sdk.Instance, moves []int) (value T, err error) {
		show := &proto.RefereeRequest_Show{View: name, Instance: (*proto.Table)(in).Message(), Moves: proto.Convert[int64](moves)}
		reply, err := r.call(&proto.RefereeRequest{Request: &proto.RefereeRequest_Show_{Show: show}})
		if err != nil {
			return value, err
		}
		if err := json.Unmarshal(reply.View, &value); err != nil {
			return value, r.binding.Faultf("its view %q is malformed: %v", name, err)
		}
		return value, nil
	}
}

func ofInstance[T any](f func(*sdk.Instance, []int) (T, error)) func(*sdk.Instance) (T, error) {
	if f == nil {
		return nil
	}
	return func(in *sdk.Instance) (T, error) { return f(in, nil) }
}
