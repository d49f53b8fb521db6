package host

import (
	"context"
	"errors"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A Player is a session with heuristics and features of one plugin. It is not safe
// for concurrent use.
type Player struct {
	session   *session[proto.PlayRequest, proto.PlayResponse]
	domain    *Domain
	bindings  []Binding // as the plugin numbers them
	instances []*sdk.Instance
	pending   proto.PlayRequest // what goes out with the next script
}

// Play opens a session with components of one plugin, at least one. It lasts until
// Close, or the end of ctx.
func (h *Host) Play(ctx context.Context, d *Domain, seed int, heuristics, features []Binding) (*Player, error) {
	p := &Player{domain: d, bindings: slices.Concat(heuristics, features)}
	var err error
	if p.session, err = openSession(ctx, h, p.bindings[0].Plugin, playMethod); err != nil {
		return nil, err
	}
	open := &proto.PlayOpen{Domain: d.Binding.Name, Seed: uint64(seed)}
	for _, b := range heuristics {
		open.Heuristics = append(open.Heuristics, b.wire())
	}
	for _, b := range features {
		open.Features = append(open.Features, b.wire())
	}
	p.pending.Open = open
	return p, nil
}

// Load replaces the instances that scripts refer to by number.
func (p *Player) Load(instances []*sdk.Instance) {
	p.instances, p.pending.Instances = instances, make([]*proto.Instance, len(instances))
	for i, in := range instances {
		table := proto.Table(*in)
		table.Set, table.Labels, table.Order = "", nil, nil
		p.pending.Instances[i] = table.Message()
	}
}

// Run has the plugin run a script, and returns its answers and feature values as
// they came. The format of all three is in docs/protocol.md.
func (p *Player) Run(script []byte) (answers, values []byte, err error) {
	p.pending.Script = script
	response, err := p.session.call(&p.pending)
	p.pending.Reset()
	if err == nil && response.Fault != nil {
		p.session.broken = true
		err = reported(p.binding(int64(response.Fault.Component)), response.Fault)
	}
	if fault, ok := errors.AsType[*Fault](err); ok {
		if c := fault.at.Component; c >= 0 {
			fault.Component = p.binding(c).describe()
		}
		if i := fault.at.Instance; i >= 0 && i < int64(len(p.instances)) {
			err = fault.At(p.domain, p.instances[i], int(fault.at.Step))
		}
	}
	if err != nil {
		return nil, nil, err
	}
	return response.Answers, response.Values, nil
}

// binding returns the component that the plugin means by a number.
func (p *Player) binding(number int64) Binding {
	return p.bindings[min(max(number, 0), int64(len(p.bindings)-1))]
}

// Malformed returns the fault for answers that do not match the script.
func (p *Player) Malformed() error {
	p.session.broken = true
	return &Fault{Plugin: p.bindings[0].Plugin.Name, Cause: "its answers do not match what it was asked"}
}

// Discard ends the session and its process, whose memory is then free at once.
func (p *Player) Discard() {
	p.session.broken = true
	p.session.close()
}

// Close ends the session.
func (p *Player) Close() { p.session.close() }

// IsDirect reports whether the session runs on the direct socket, and not over gRPC.
func (p *Player) IsDirect() bool { return p.session.keepDirect != nil }
