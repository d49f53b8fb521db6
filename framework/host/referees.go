package host

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A referee is a session with a domain that a plugin serves, and so has a process to itself.
type referee struct {
	session   *session[proto.RefereeRequest, proto.RefereeResponse]
	interrupt context.CancelCauseFunc  // kills the process
	sent      map[*sdk.Instance]uint32 // the instances that the process holds
	busy      bool

	// Each request for scores uses these messages again, and the memory of their moves.
	episodes []*proto.RefereeRequest_Episode
}

// A refereePool lends referees to the callers of a domain. It opens another whenever a caller
// has to wait, so workers soon have one each, and a single caller never needs a second.
type refereePool struct {
	ctx     context.Context // The referees last until its end.
	host    *Host
	binding Binding
	// isDirect is true if the referees are on direct sockets.
	isDirect bool

	mu               sync.Mutex
	changed          sync.Cond
	referees         []*referee
	waiting, opening int // how many callers and referees
	canGrow          bool
	failure          error // what broke a session, and with it the domain
}

// start opens the first referee, and returns what it says of the domain.
func (p *refereePool) start() (*proto.DomainInfo, error) {
	first, info, err := p.open()
	if err != nil {
		return nil, err
	}
	p.changed.L, p.referees, p.isDirect = &p.mu, []*referee{first}, first.session.isDirect()
	p.canGrow = p.binding.Plugin.attachAt == "" // All sessions with an attached plugin share its process.
	// A host that makes run after run would otherwise gather processes for each.
	context.AfterFunc(p.ctx, p.close)
	return info, nil
}

func (p *refereePool) open() (_ *referee, _ *proto.DomainInfo, err error) {
	// The end of the session's own context kills the process. That is needed only while it works.
	working, interrupt := context.WithCancelCause(context.WithoutCancel(p.ctx))
	defer context.AfterFunc(p.ctx, func() { interrupt(context.Cause(p.ctx)) })()
	r, b := &referee{interrupt: interrupt, sent: map[*sdk.Instance]uint32{}}, p.binding
	if r.session, err = openSession(working, p.host, b.Plugin, refereeMethod); err != nil {
		return nil, nil, b.blame(err)
	}
	reply, err := p.ask(r, &proto.RefereeRequest{Request: &proto.RefereeRequest_Open{Open: b.wire()}})
	if err != nil {
		r.session.close()
		return nil, nil, b.Ref.Place(err)
	}
	return r, reply.GetInfo(), nil
}

// grow adds a referee. If that fails, the callers go on sharing those that they have.
func (p *refereePool) grow() {
	r, _, err := p.open()
	p.mu.Lock()
	defer p.mu.Unlock()
	switch p.opening--; {
	case err != nil:
		p.canGrow = false
		p.host.Log().Debug("cannot open another referee", "error", err)
	case p.ctx.Err() != nil:
		r.session.close()
	default:
		p.referees = append(p.referees, r)
		p.changed.Broadcast()
	}
}

// take waits for a free referee, which the caller must give back. It prefers one that holds the instance.
func (p *refereePool) take(in *sdk.Instance) (*referee, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for {
		if err := cmp.Or(p.failure, context.Cause(p.ctx)); err != nil {
			return nil, err
		}
		if r := p.free(in); r != nil {
			r.busy = true
			return r, nil
		}
		if p.waiting++; p.canGrow && p.opening < p.waiting {
			p.opening++
			go p.grow()
		}
		p.changed.Wait()
		p.waiting--
	}
}

// free returns a referee that is not busy, or nil.
func (p *refereePool) free(in *sdk.Instance) (found *referee) {
	// The oldest referees served all the workers at first, so one of them is the last resort.
	for _, r := range slices.Backward(p.referees) {
		if r.busy {
			continue
		}
		if _, holds := r.sent[in]; holds {
			return r
		}
		found = r
	}
	return found
}

// giveBack frees a referee. If its session is broken, err is the answer to all later calls.
func (p *refereePool) giveBack(r *referee, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if r.busy = false; r.session.broken {
		p.failure = cmp.Or(p.failure, err)
	}
	p.changed.Broadcast()
}

// close ends the sessions. Unless a call has to be interrupted, their processes can serve others.
func (p *refereePool) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, r := range p.referees {
		if r.busy {
			r.interrupt(context.Cause(p.ctx))
		}
	}
	for _, r := range p.referees {
		for r.busy {
			p.changed.Wait()
		}
		r.session.close()
	}
}

// call sends a request to any referee.
func (p *refereePool) call(request *proto.RefereeRequest) (*proto.RefereeResponse, error) {
	r, err := p.take(nil)
	if err != nil {
		return nil, err
	}
	reply, err := p.ask(r, request)
	p.giveBack(r, err)
	return reply, err
}

// ask sends a request to a referee that nobody else is using.
func (p *refereePool) ask(r *referee, request *proto.RefereeRequest) (*proto.RefereeResponse, error) {
	reply, err := r.session.call(request)
	if err != nil {
		return nil, p.binding.blame(err)
	}
	if fault := reply.Fault; fault != nil && fault.Input {
		return nil, sdk.Position{File: fault.File, Line: int(fault.Line)}.Errorf("%s", fault.Message)
	} else if fault != nil {
		return nil, p.binding.blame(reported(p.binding, fault))
	}
	return reply, nil
}
