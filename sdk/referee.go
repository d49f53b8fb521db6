package sdk

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hh/hh/sdk/proto"
)

// A referee is a Referee session: it serves a Domain to the host.
type referee struct {
	domain    *Domain
	instances map[uint32]*Instance
	progress  *proto.Progress
}

// referee serves a Referee session. Unlike other sessions it outlives a
// fault, since refusing input is a domain's job.
func (s *server) referee(stream link[proto.RefereeResponse, proto.RefereeRequest]) error {
	r := &referee{instances: map[uint32]*Instance{}, progress: s.progress}
	for {
		request, err := stream.Recv()
		if err != nil {
			return endOfSession(err)
		}
		reply := new(proto.RefereeResponse)
		if fault := s.guard(func() error { return r.handle(s, request, reply) }); fault != nil {
			reply = &proto.RefereeResponse{Fault: fault}
		}
		if err := stream.Send(reply); err != nil {
			return err
		}
	}
}

func (r *referee) handle(s *server, request *proto.RefereeRequest, reply *proto.RefereeResponse) (err error) {
	var instances []*Instance
	switch request := request.Request.(type) {
	case *proto.RefereeRequest_Open:
		_, built, err := s.open(KindDomain, "", request.Open)
		if err != nil {
			return err
		}
		r.domain = built.(*Domain)
		if err := r.domain.check(); err != nil {
			return err
		}
		reply.Info = r.info()
	case *proto.RefereeRequest_Read:
		f := &File{Path: request.Read.Path, Name: request.Read.Name, Format: request.Read.Format, Text: request.Read.Text}
		instances, err = r.domain.Read(f)
		reply.Notes = f.Notes
	case *proto.RefereeRequest_Builtin:
		instances, err = r.domain.Builtin(request.Builtin)
	case *proto.RefereeRequest_Sample_:
		sampler, _ := r.domain.Sampler(request.Sample.Sampler.Name)
		instances, err = sampler.Draw(request.Sample.Sampler.Values, request.Sample.Seed, int(request.Sample.Count))
	case *proto.RefereeRequest_Score_:
		reply.Scores, err = r.score(request.Score)
	case *proto.RefereeRequest_Show_:
		reply.View, err = r.show(request.Show)
	default:
		err = errors.New("this plugin does not know the request; build it with a newer SDK")
	}
	for _, in := range instances {
		reply.Instances = append(reply.Instances, instanceToWire(in))
	}
	return err
}

func (r *referee) info() *proto.DomainInfo {
	d := r.domain
	info := &proto.DomainInfo{
		MoveSize:   uint32(d.MoveSize),
		StepName:   d.StepName,
		Heuristics: d.Heuristics,
		Features:   d.Features,
		Formats:    d.Formats,
		FileParams: d.FileParams,
		Builtins:   d.Builtins,
		Views:      slices.Sorted(maps.Keys(r.views())),
	}
	for _, m := range d.Measures {
		info.Measures = append(info.Measures, &proto.Measure{Name: m.Name, Help: m.Help, Maximize: m.Maximize})
	}
	for _, s := range d.Samplers {
		info.Samplers = append(info.Samplers, specToWire(Spec{Name: s.Name, Help: s.Help, Params: s.Params}))
	}
	return info
}

func (r *referee) score(request *proto.RefereeRequest_Score) ([]float64, error) {
	for _, number := range request.Forget {
		delete(r.instances, number)
	}
	for number, in := range request.Instances {
		r.instances[number] = instanceFromWire(in)
	}
	measures := len(r.domain.Measures)
	scores := make([]float64, len(request.Episodes)*measures)
	for i, e := range request.Episodes {
		r.progress.Instance = int64(i)
		if err := r.domain.Score(r.instances[e.Instance], proto.Convert[int](e.Moves), scores[i*measures:][:measures]); err != nil {
			return nil, err
		}
	}
	return scores, nil
}

// A view is one of a Domain's optional functions.
type view func(*Instance, []int) (any, error)

func (r *referee) views() map[string]view {
	views := map[string]view{}
	addInstanceView(views, proto.ViewSizes, r.domain.Sizes)
	addInstanceView(views, proto.ViewInspect, r.domain.Inspect)
	addView(views, proto.ViewSummary, r.domain.Summary)
	addView(views, proto.ViewDetail, r.domain.Detail)
	addView(views, proto.ViewPlan, r.domain.Plan)
	addView(views, proto.ViewSteps, r.domain.Steps)
	addView(views, proto.ViewDrawing, r.domain.Draw)
	return views
}

func addView[T any](views map[string]view, name string, f func(*Instance, []int) (T, error)) {
	if f != nil {
		views[name] = func(in *Instance, moves []int) (any, error) { return f(in, moves) }
	}
}

func addInstanceView[T any](views map[string]view, name string, f func(*Instance) (T, error)) {
	if f != nil {
		views[name] = func(in *Instance, _ []int) (any, error) { return f(in) }
	}
}

func (r *referee) show(request *proto.RefereeRequest_Show) ([]byte, error) {
	show, ok := r.views()[request.View]
	if !ok {
		return nil, fmt.Errorf("the domain has no view %q", request.View)
	}
	value, err := show(instanceFromWire(request.Instance), proto.Convert[int](request.Moves))
	if err != nil {
		return nil, err
	}
	return json.Marshal(value)
}
