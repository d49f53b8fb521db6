package sdk

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/hh/hh/sdk/proto"
)

// A player is a Play session: it runs the host's scripts on its copies of episodes.
type player struct {
	game            game
	heuristics      []*caller
	static, dynamic []*caller
	instances       []loaded
	episodes        []*Episode // by slot
	progress        *proto.Progress

	caller *caller // the component at work
	seed   uint64
	seeded bool // whether source is seeded for the call at work
	source rand.PCG
	rand   *rand.Rand

	// Buffers, kept so that a warm session allocates nothing.
	replayed, move         []int
	moves, answers, values []byte
}

// A caller is a heuristic or a feature in a session.
type caller struct {
	index     int64
	lookahead Lookahead
	salt      uint64
	move      mover
	measure   gauge
}

// play serves a Play session.
func (s *server) play(stream link[proto.PlayResponse, proto.PlayRequest]) error {
	p := &player{progress: s.progress}
	p.rand = rand.New(&p.source)
	for {
		request, err := stream.Recv()
		if err != nil {
			return endOfSession(err)
		}
		p.answers, p.values = p.answers[:0], p.values[:0]
		if fault := s.guard(func() error { return p.handle(s, request) }); fault != nil {
			return stream.Send(&proto.PlayResponse{Fault: fault})
		}
		if err := stream.Send(&proto.PlayResponse{Answers: p.answers, Values: p.values}); err != nil {
			return err
		}
	}
}

func (p *player) handle(s *server, request *proto.PlayRequest) error {
	if request.Open != nil {
		if err := p.open(s, request.Open); err != nil {
			return err
		}
	}
	if len(request.Instances) > 0 {
		p.instances = make([]loaded, len(request.Instances))
		for i, in := range request.Instances {
			p.instances[i] = loaded{Instance: instanceFromWire(in), number: i}
		}
	}
	if p.game == nil {
		return errScript
	}
	return p.run(request.Script)
}

func (p *player) open(s *server, open *proto.PlayOpen) error {
	p.seed = open.Seed
	for i, binding := range append(open.Heuristics, open.Features...) {
		kind := KindHeuristic
		if i >= len(open.Heuristics) {
			kind = KindFeature
		}
		p.progress.Component = int64(i)
		component, built, err := s.open(kind, open.Domain, binding)
		if err != nil {
			return err
		}
		if p.game != nil && p.game != component.game {
			return fmt.Errorf("the components for %s must all come from one Problem", open.Domain)
		}
		p.game, p.move = component.game, make([]int, component.game.moveSize())
		c := &caller{index: int64(i), lookahead: component.spec.Lookahead, salt: salt(binding.Name)}
		switch {
		case kind == KindHeuristic:
			c.move, p.heuristics = built.(mover), append(p.heuristics, c)
		case component.spec.Static:
			c.measure, p.static = built.(gauge), append(p.static, c)
		default:
			c.measure, p.dynamic = built.(gauge), append(p.dynamic, c)
		}
	}
	return nil
}

// run interprets a script. The host is trusted, so a malformed one merely panics
// into a fault.
func (p *player) run(encoded []byte) (err error) {
	var e *Episode
	for s := (script{encoded: encoded}); !s.ended() && err == nil; {
		p.progress.Ticks++
		p.progress.Component = -1
		switch proto.Op(s.next()) {
		case proto.Op_OP_START:
			slot, instance := s.next(), s.next()
			e = p.start(slot, &p.instances[instance])
		case proto.Op_OP_RESUME:
			e = p.episodes[s.next()]
			p.progress.Instance = int64(e.instance.number)
		case proto.Op_OP_REPLAY:
			p.replayed = s.take(s.next()*len(p.move), p.replayed[:0])
			err = p.game.replay(e, p.replayed)
		case proto.Op_OP_PLAY:
			heuristic, n := s.next(), s.next()
			err = p.play(e, p.heuristics[heuristic], n)
		case proto.Op_OP_OBSERVE:
			p.observe(e)
		case proto.Op_OP_SURVEY:
			err = p.survey(e, s.next())
		default:
			err = errScript
		}
	}
	return err
}

func (p *player) start(slot int, in *loaded) *Episode {
	for len(p.episodes) <= slot {
		p.episodes = append(p.episodes, &Episode{player: p})
	}
	e := p.episodes[slot]
	e.instance, e.length, e.step = in, in.Len(), 0
	p.progress.Instance, p.progress.Step = int64(in.number), -1
	p.game.reset(e)
	return e
}

func (p *player) play(e *Episode, heuristic *caller, n int) (err error) {
	p.caller, p.progress.Component = heuristic, heuristic.index
	before := e.step
	p.moves, err = heuristic.move(e, n, p.moves[:0])
	p.answers = append(proto.AppendNumber(p.answers, e.step-before), p.moves...)
	return err
}

func (p *player) observe(e *Episode) {
	if p.game.over(e) {
		p.answers = proto.AppendNumber(p.answers, 0)
		return
	}
	p.answers = proto.AppendNumber(p.answers, 1)
	p.measure(e, p.dynamic)
}

func (p *player) survey(e *Episode, n int) error {
	for range n {
		p.measure(e, p.static)
		if err := p.game.skip(e); err != nil {
			return err
		}
	}
	return nil
}

func (p *player) measure(e *Episode, features []*caller) {
	p.progress.Step = int64(e.step)
	for _, feature := range features {
		p.caller, p.progress.Component, p.seeded = feature, feature.index, false
		p.values = binary.LittleEndian.AppendUint64(p.values, math.Float64bits(feature.measure(e)))
	}
}
