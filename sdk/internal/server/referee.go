package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

// A referee is a Referee session: it serves a Domain to the host.
type referee struct {
	domain    Domain
	info      DomainInfo
	instances map[uint32]*Instance
	progress  *proto.Progress
	moves     []int // a buffer
}

// referee serves a Referee session. Unlike other sessions it outlives a
// fault, since refusing input is a domain's job.
func (s *service) referee(host stream[proto.RefereeResponse, proto.RefereeRequest]) error {
	r := &referee{instances: map[uint32]*Instance{}, progress: s.progress}
	for {
		request, err := host.Recv()
		if err != nil {
			return endOfSession(err)
		}
		reply := new(proto.RefereeResponse)
		if fault := s.guard(func() error { return r.handle(s, request, reply) }); fault != nil {
			reply = &proto.RefereeResponse{Fault: fault}
		}
		if err := host.Send(reply); err != nil {
			return err
		}
	}
}

func (r *referee) handle(s *service, request *proto.RefereeRequest, reply *proto.RefereeResponse) (err error) {
	var instances []*Instance
	switch request := request.Request.(type) {
	case *proto.RefereeRequest_Open:
		_, built, err := s.open(spec.KindDomain, "", request.Open)
		if err != nil {
			return err
		}
		r.domain = built.Domain
		if r.info, err = r.domain.Info(); err != nil {
			return err
		}
		reply.Info = r.infoToWire()
	case *proto.RefereeRequest_Read:
		f := fileFromWire(request.Read)
		instances, err = r.domain.Read(f)
		reply.Notes, reply.Remarks = f.Notes, f.Remarks
	case *proto.RefereeRequest_Builtin:
		instances, err = r.domain.Builtin(request.Builtin)
	case *proto.RefereeRequest_Sample_:
		sampler := request.Sample.Sampler
		instances, err = r.domain.Sample(sampler.Name, sampler.Values, request.Sample.Seed, int(request.Sample.Count))
	case *proto.RefereeRequest_Score_:
		reply.Scores, err = r.score(request.Score)
	case *proto.RefereeRequest_Show_:
		reply.View, err = r.show(request.Show)
	case *proto.RefereeRequest_Vary_:
		instances, err = r.vary(request.Vary)
	default:
		err = errors.New("this plugin does not know the request; build it with a newer SDK")
	}
	for _, in := range instances {
		reply.Instances = append(reply.Instances, in.Message())
	}
	return err
}

func fileFromWire(wire *proto.RefereeRequest_File) *File {
	f := &File{Path: wire.Path, Name: wire.Name, Format: wire.Format, Text: wire.Text, Sheets: wire.Sheets}
	for _, companion := range wire.Companions {
		f.Companions = append(f.Companions, fileFromWire(companion))
	}
	return f
}

func (r *referee) infoToWire() *proto.DomainInfo {
	d := r.info
	info := &proto.DomainInfo{
		MoveSize:   uint32(d.MoveSize),
		Offline:    d.Offline,
		StepName:   d.StepName,
		Heuristics: d.Heuristics,
		Features:   d.Features,
		Formats:    d.Formats,
		FileParams: d.FileParams,
		Builtins:   d.Builtins,
		Extension:  d.Extension,
		Varies:     d.Varies,
		Improving:  d.Improving,
	}
	for name, view := range d.Views.byName() {
		if view != nil {
			info.Views = append(info.Views, name)
		}
	}
	slices.Sort(info.Views)
	for _, m := range d.Measures {
		info.Measures = append(info.Measures, &proto.Measure{Name: m.Name, Help: m.Help, Maximize: m.Maximize})
	}
	for _, s := range d.Samplers {
		info.Samplers = append(info.Samplers, specToWire(s))
	}
	return info
}

func (r *referee) score(request *proto.RefereeRequest_Score) ([]float64, error) {
	for _, number := range request.Forget {
		delete(r.instances, number)
	}
	for number, in := range request.Instances {
		r.instances[number] = in.Table()
	}
	measures := len(r.info.Measures)
	scores := make([]float64, len(request.Episodes)*measures)
	for i, e := range request.Episodes {
		r.progress.Instance = int64(i)
		r.moves = proto.AppendConverted(r.moves[:0], e.Moves)
		if err := r.domain.Score(r.instances[e.Instance], slices.Clip(r.moves), scores[i*measures:][:measures]); err != nil {
			return nil, err
		}
	}
	return scores, nil
}

func (r *referee) vary(request *proto.RefereeRequest_Vary) (varied []*Instance, err error) {
	random := proto.VaryRand(request.Seed)
	for i, wire := range request.Instances {
		r.progress.Instance = int64(i)
		varied = append(varied, wire.Table())
		if err := r.domain.Vary(varied[i], random); err != nil {
			return nil, err
		}
	}
	return varied, nil
}

func (r *referee) show(request *proto.RefereeRequest_Show) ([]byte, error) {
	show := r.info.Views.byName()[request.View]
	if show == nil {
		return nil, fmt.Errorf("the domain has no view %q", request.View)
	}
	value, err := show(request.Instance.Table(), proto.Convert[int](request.Moves))
	if err != nil {
		return nil, err
	}
	return json.Marshal(value)
}
