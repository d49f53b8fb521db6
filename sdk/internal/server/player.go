package server

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

// A player is a Play session: it runs the host's scripts on its copies of episodes.
type player struct {
	problem    anyProblem
	heuristics []*playing
	features   []*playing
	// static and dynamic divide the features between them.
	static, dynamic []*playing
	instances       []loadedInstance
	episodes        []*Episode // by slot
	progress        *proto.Progress

	// These are for instructions that select: the rules of the current request, what is left of
	// its values, and the number in the model of each dynamic feature.
	rules   nearestRules
	given   []byte
	columns []int

	current *playing // the component being called
	seed    uint64
	seeded  bool // whether source has been seeded for this call
	source  rand.PCG
	rand    *rand.Rand

	// These buffers are kept so that a long session allocates nothing.
	replayed, move, before, after    []int
	moves, schedule, answers, values []byte
}

// A playing component is a heuristic or a feature in a session.
type playing struct {
	Built
	index     int64 // as in a fault: the heuristics come first, then the features
	lookahead spec.Lookahead
	nameHash  uint64
	audits    int  // how many more of its calls are to be audited
	chooses   bool // whether it chooses the item
}

// play serves a Play session.
func (s *service) play(host stream[proto.PlayResponse, proto.PlayRequest]) error {
	p := &player{progress: s.progress}
	p.rand = rand.New(&p.source)
	for {
		request, err := host.Recv()
		if err != nil {
			return endOfSession(err)
		}
		switch {
		case request.Select != nil:
			return s.selecting(host, request.Select)
		case request.Operate != nil:
			return s.operating(host, request.Operate)
		case request.Strategy != nil:
			return s.improving(host, request.Strategy)
		}
		p.answers, p.values, p.schedule = p.answers[:0], p.values[:0], p.schedule[:0]
		if fault := s.guard(func() error { return p.handle(s, request) }); fault != nil {
			return host.Send(&proto.PlayResponse{Fault: fault})
		}
		if err := host.Send(&proto.PlayResponse{Answers: p.answers, Values: p.values, Schedule: p.schedule}); err != nil {
			return err
		}
	}
}

func (p *player) handle(s *service, request *proto.PlayRequest) error {
	if request.Open != nil {
		if err := p.open(s, request.Open); err != nil {
			return err
		}
	}
	if len(request.Instances) > 0 {
		p.instances = make([]loadedInstance, len(request.Instances))
		for i, in := range request.Instances {
			p.instances[i] = loadedInstance{Instance: in.Table(), number: i, length: len(in.Items) / int(in.Width)}
		}
	}
	if p.problem == nil {
		return errScript
	}
	p.rules.reset(request.Rules)
	p.given = request.Values
	return p.run(request.Script)
}

func (p *player) open(s *service, open *proto.PlayOpen) error {
	p.seed, p.heuristics, p.features, p.static, p.dynamic, p.columns = open.Seed, nil, nil, nil, nil, nil
	for i := range p.instances {
		p.instances[i].rows = nil
	}
	for i, binding := range append(open.Heuristics, open.Features...) {
		kind := spec.KindHeuristic
		if i >= len(open.Heuristics) {
			kind = spec.KindFeature
		}
		p.progress.Component = int64(i)
		declared, built, err := s.open(kind, open.Domain, binding)
		if err != nil {
			return err
		}
		if built, err = built.forBinding(binding); err != nil {
			return err
		}
		if built, err = built.inSession(declared, open.Offline); err != nil {
			return err
		}
		if p.problem != nil && p.problem.origin() != built.problem.origin() {
			return fmt.Errorf("the components for %s must all come from one Problem", open.Domain)
		}
		p.problem, p.move = built.problem, make([]int, built.problem.moveSize())
		c := &playing{Built: built, index: int64(i), lookahead: cmp.Or(built.Lookahead, declared.Lookahead), nameHash: hashName(binding.Name), audits: int(open.Audit), chooses: declared.Offline}
		switch {
		case kind == spec.KindHeuristic:
			p.heuristics = append(p.heuristics, c)
		case declared.Static && !open.Offline:
			p.features, p.static = append(p.features, c), append(p.static, c)
		default:
			p.columns = append(p.columns, len(p.features))
			p.features, p.dynamic = append(p.features, c), append(p.dynamic, c)
		}
	}
	return nil
}

// run interprets a script. The host is trusted, so a malformed script just panics, and
// the panic becomes a fault.
func (p *player) run(encoded []byte) (err error) {
	var e *Episode
	for s := (script{encoded: encoded}); !s.ended() && err == nil; {
		p.progress.Ticks++
		p.progress.Component = -1
		switch proto.Op(s.next()) {
		case proto.Op_OP_START:
			slot, instance := s.next(), s.next()
			e = p.slot(slot)
			p.start(e, &p.instances[instance])
		case proto.Op_OP_RESUME:
			e = p.episodes[s.next()]
			p.progress.Instance = int64(e.instance.number)
		case proto.Op_OP_REPLAY:
			p.replayed = s.take(s.next()*len(p.move), p.replayed[:0])
			err = p.problem.replay(e, p.replayed)
		case proto.Op_OP_PLAY:
			heuristic, n := s.next(), s.next()
			err = p.play(e, p.heuristics[heuristic], n)
		case proto.Op_OP_OBSERVE:
			err = p.observe(e)
		case proto.Op_OP_SURVEY:
			err = p.survey(e, s.next(), p.addValue)
		case proto.Op_OP_FINISH:
			err = p.finish(e)
		case proto.Op_OP_FOLLOW:
			n := s.next()
			p.replayed = s.take(n*len(p.move)+n-1, p.replayed[:0])
			err = p.follow(e, p.replayed[:n*len(p.move)], p.replayed[n*len(p.move):])
		case proto.Op_OP_ROWS:
			p.takeRows(&p.instances[s.next()])
			p.columns = s.take(len(p.dynamic), p.columns[:0])
		case proto.Op_OP_APPEND:
			in := &p.instances[s.next()]
			err = p.appendItem(in, s.take(in.Width, nil))
		case proto.Op_OP_CHOICES:
			p.choices(e, p.heuristics[s.next()])
		case proto.Op_OP_CHOOSE:
			heuristic, choice := s.next(), s.next()
			err = p.choose(e, p.heuristics[heuristic], choice)
		default:
			err = errScript
		}
	}
	return err
}

func (p *player) slot(number int) *Episode {
	for len(p.episodes) <= number {
		p.episodes = append(p.episodes, &Episode{player: p})
	}
	return p.episodes[number]
}

func (p *player) start(e *Episode, in *loadedInstance) {
	e.instance, e.length, e.step = in, in.length, 0
	p.progress.Instance, p.progress.Step = int64(in.number), -1
	p.problem.reset(e)
}

func (p *player) play(e *Episode, heuristic *playing, n int) (err error) {
	p.current, p.progress.Component = heuristic, heuristic.index
	before := e.step
	p.moves, err = heuristic.heuristic(e, n, p.moves[:0])
	p.answers = append(proto.AppendNumber(p.answers, e.step-before), p.moves...)
	return err
}

func (p *player) observe(e *Episode) error {
	if p.problem.isOver(e) {
		p.answers = proto.AppendNumber(p.answers, 0)
		return nil
	}
	p.answers = proto.AppendNumber(p.answers, 1)
	return p.measure(e, p.dynamic, p.addValue)
}

// survey passes the static features of the next n steps to add. Any legal moves will do
// to get from step to step, because static features do not depend on them.
func (p *player) survey(e *Episode, n int, add func(float64)) error {
	for range n {
		if err := p.measure(e, p.static, add); err != nil {
			return err
		}
		if err := p.problem.makeAnyMove(e); err != nil {
			return err
		}
	}
	return nil
}

// measure passes the value of each of the features to add.
func (p *player) measure(e *Episode, features []*playing, add func(float64)) error {
	for _, f := range features {
		x, err := p.valueOf(f, e)
		if err != nil {
			return err
		}
		add(x)
	}
	return nil
}

func (p *player) valueOf(f *playing, e *Episode) (x float64, err error) {
	p.current, p.progress.Component, p.progress.Step, p.seeded = f, f.index, int64(e.step), false
	if f.audits > 0 {
		err = p.audit(e, func() { x = f.feature(e) })
		return x, err
	}
	return f.feature(e), nil
}

func (p *player) addValue(x float64) {
	p.values = binary.LittleEndian.AppendUint64(p.values, math.Float64bits(x))
}

// appendItem adds an item to an instance, and lets the episodes on it go on.
func (p *player) appendItem(in *loadedInstance, item []int) error {
	in.Items, in.length, in.rows = append(in.Items, item...), in.length+1, nil
	if in.hash != 0 {
		in.hash = hashNumbers(in.hash, item)
	}
	for _, e := range p.episodes {
		if e.instance != in {
			continue
		}
		e.length = in.length
		if err := p.problem.appended(e); err != nil {
			return err
		}
	}
	return nil
}
