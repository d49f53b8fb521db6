package host

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A Player is a session with heuristics and features; see [Binding.SharesSession]. It is
// not safe for concurrent use.
//
// Deprecated: This is plumbing for package evaluate. It keeps working, but use that
// package, or package hh, to apply heuristics.
type Player struct {
	ctx      context.Context
	host     *Host
	seed     int
	session  *session[proto.PlayRequest, proto.PlayResponse]
	domain   *Domain
	bindings []Binding // as the plugin numbers them
	optional []proto.Op
	reopens  bool
	names    []string // of the instances
	// relayed is set for components over choices, and then does all the work.
	relayed *relayed
	// process is that of the session, for other goroutines to read.
	process atomic.Pointer[process.Process]

	// These go out with the next request.
	open   *proto.PlayOpen
	loaded []*proto.Instance
}

// Play opens a session with components that can share one, at least one. It lasts until
// Close, or the end of ctx.
func (h *Host) Play(ctx context.Context, d *Domain, seed int, heuristics, features []Binding) (*Player, error) {
	if slices.Concat(heuristics, features)[0].Choices {
		return h.playChoices(ctx, d, seed, heuristics, features)
	}
	return h.playStates(ctx, d, seed, heuristics, features)
}

// playStates opens a session with one process.
func (h *Host) playStates(ctx context.Context, d *Domain, seed int, heuristics, features []Binding) (*Player, error) {
	p := &Player{ctx: ctx, host: h, domain: d, seed: seed}
	p.bind(heuristics, features)
	if p.bindings[0].Plugin.Dir != "" { // Tests audit the stock components.
		p.open.Audit = proto.AuditedCalls
	}
	if err := p.connect(); err != nil {
		return nil, err
	}
	return p, nil
}

// bind makes the next request open the components.
func (p *Player) bind(heuristics, features []Binding) {
	p.bindings = slices.Concat(heuristics, features)
	// Only the first open that is sent has an audit.
	p.open = &proto.PlayOpen{Domain: p.domain.Binding.Name, Seed: uint64(p.seed), Offline: p.domain.Offline, Audit: p.open.GetAudit()}
	for _, b := range heuristics {
		p.open.Heuristics = append(p.open.Heuristics, b.wire())
	}
	for _, b := range features {
		p.open.Features = append(p.open.Features, b.wire())
	}
}

func (p *Player) connect() error {
	first, domain := p.bindings[0], p.domain.Binding.Name
	session, err := openSession(p.ctx, p.host, first.Plugin, playMethod)
	if err != nil {
		return err
	}
	if p.domain.Offline && !slices.Contains(session.launch.offline, domain) {
		session.close()
		return first.Ref.At.Errorf("%s cannot be used with --offline: plugin %q was built with an SDK that lacks offline %s; rebuild it with this one",
			first.describe(), first.Plugin.Name, domain)
	}
	p.session, p.optional, p.reopens = session, session.launch.optional, session.launch.reopens
	p.process.Store(session.launch.process)
	return nil
}

// Rebind gives the components other values for their parameters, which ends their episodes.
// A plugin that cannot do that within a session gets a new one, and so loses the instances too.
func (p *Player) Rebind(heuristics, features []Binding) (keptInstances bool, err error) {
	if p.relayed != nil {
		return p.relayed.rebind(heuristics, features)
	}
	if p.bind(heuristics, features); p.reopens {
		return true, nil
	}
	p.session.close()
	return false, p.connect()
}

// Load replaces the instances that scripts refer to by number.
func (p *Player) Load(instances []*sdk.Instance) {
	p.loaded = make([]*proto.Instance, len(instances))
	for i, in := range instances {
		p.loaded[i] = (*proto.Table)(in).PlayMessage()
	}
}

// Run has the plugin run a script, and returns its answers and feature values as
// they came. The format of all three is in docs/protocol.md.
func (p *Player) Run(script []byte) (answers, values []byte, err error) {
	response, err := p.Exchange(&proto.PlayRequest{Instances: p.loaded, Script: script})
	p.loaded = nil
	return slices.Clone(response.GetAnswers()), slices.Clone(response.GetValues()), err
}

// Exchange sends a request and returns the response, whose bytes are valid until the next call
// or Close. It fills in the open of the first request.
func (p *Player) Exchange(request *proto.PlayRequest) (*proto.PlayResponse, error) {
	if p.relayed != nil {
		return p.relayed.exchange(request)
	}
	request.Open, p.open = p.open, nil
	p.noteNames(request.Instances)
	response, err := p.session.call(request)
	if err == nil && response.Fault != nil {
		p.session.broken = true
		err = reported(p.binding(int64(response.Fault.Component)), response.Fault)
	}
	if fault, ok := errors.AsType[*Fault](err); ok {
		p.locate(fault)
	}
	if err != nil {
		return nil, err
	}
	return response, nil
}

// Position returns the instance and the step that the plugin has reached in the open request.
// If the instance is -1, step counts the moves that are known to be made for that request in all
// its episodes. Unlike the other methods, Position may be called from any goroutine.
func (p *Player) Position() (instance, step int) {
	if p.relayed != nil {
		return -1, p.relayed.Moves()
	}
	at := p.process.Load().Progress()
	if at.Component < 0 || at.Instance < 0 || at.Step < 0 {
		return -1, 0
	}
	return int(at.Instance), int(at.Step)
}

// noteNames keeps the names of the instances of a request, if it has any.
func (p *Player) noteNames(instances []*proto.Instance) {
	if len(instances) > 0 {
		p.names = p.names[:0]
	}
	for _, in := range instances {
		p.names = append(p.names, in.Name)
	}
}

// locate turns the numbers by which a plugin says where it failed into names.
func (p *Player) locate(fault *Fault) {
	if c := fault.at.Component; c >= 0 {
		fault.Plugin, fault.Component = p.binding(c).Plugin.Name, p.binding(c).describe()
	} else if strings.HasPrefix(fault.Cause, "illegal move: ") {
		// No component was running, so the plugin has refused a move that was made elsewhere.
		var suspects []string
		for _, b := range p.bindings {
			suspects = append(suspects, b.describe())
		}
		fault.Cause += "; the plugin's copy of the state is wrong, so see whether " + strings.Join(suspects, " or ") + " changes the state that it is handed"
	}
	if i := fault.at.Instance; i >= 0 && i < int64(len(p.names)) {
		_ = fault.At(p.domain, &sdk.Instance{Name: p.names[i]}, int(fault.at.Step))
	}
}

// Knows reports whether the plugin knows one of the protocol's optional instructions.
func (p *Player) Knows(op proto.Op) bool {
	if p.relayed != nil {
		return op == proto.Op_OP_APPEND && p.relayed.lister.Knows(op)
	}
	return slices.Contains(p.optional, op)
}

// binding returns the component that the plugin means by a number.
func (p *Player) binding(number int64) Binding {
	return p.bindings[min(max(number, 0), int64(len(p.bindings)-1))]
}

// Malformed returns the fault for answers that do not match the script.
func (p *Player) Malformed() error {
	if p.relayed != nil {
		return p.relayed.lister.Malformed()
	}
	p.session.broken = true
	return p.bindings[0].Plugin.fault("its answers do not match what it was asked")
}

// Discard ends the session and its process, whose memory is then free at once.
func (p *Player) Discard() {
	if p.relayed != nil {
		p.relayed.each((*Player).Discard)
		return
	}
	p.session.broken = true
	p.session.close()
}

// Close ends the session.
func (p *Player) Close() {
	if p.relayed != nil {
		p.relayed.each((*Player).Close)
		return
	}
	p.session.close()
}

// IsDirect reports whether the session runs on the direct socket, and not over gRPC.
func (p *Player) IsDirect() bool { return p.relayed == nil && p.session.isDirect() }
