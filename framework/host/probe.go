package host

import (
	"context"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// Describe starts a plugin, compares it with its manifest, and returns what it serves.
func (h *Host) Describe(ctx context.Context, p *Plugin) ([]sdk.Spec, error) {
	l, err := h.acquire(ctx, p)
	if err != nil {
		return nil, err
	}
	h.release(l, true)
	return slices.DeleteFunc(slices.Clone(l.served), func(s sdk.Spec) bool { return p.peers != nil && !p.declares(s) }), nil
}

// A Probe is a session with an engine in which the caller plays the host, to test it.
// It is not safe for concurrent use.
type Probe struct {
	session *session[proto.SearchRequest, proto.SearchResponse]
	engine  Binding
}

// Probe opens a session with an engine. It lasts until Close, or the end of ctx.
func (h *Host) Probe(ctx context.Context, engine Binding) (*Probe, error) {
	s, err := openSession(ctx, h, engine.Plugin, searchMethod)
	if err != nil {
		return nil, engine.blame(err)
	}
	return &Probe{session: s, engine: engine}, nil
}

// Exchange returns the engine's next question, or nil once it has finished. It fills in
// the engine of an Open.
func (p *Probe) Exchange(request *proto.SearchRequest) (*proto.SearchResponse, error) {
	if request.Open != nil {
		request.Open.Engine = p.engine.wire()
	}
	question, err := p.session.exchange(request)
	if fault := question.GetFault(); fault != nil {
		err = reported(p.engine, fault)
	}
	return question, p.engine.blame(err)
}

// Close ends the session, and the process too if the engine has not finished.
func (p *Probe) Close() {
	p.session.broken = p.session.broken || !p.session.ended
	p.session.close()
}
