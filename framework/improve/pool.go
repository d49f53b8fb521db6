package improve

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A pool has heuristics play episodes, one at a time.
type pool struct {
	*Setup
	ctx context.Context
	// all holds the heuristics of the pool, and those that only an operator uses.
	all []host.Binding
	// online is the domain as a heuristic sees it that takes the items in their order.
	online  *host.Domain
	players []*player
}

// A player is a session with the heuristics that one process serves in one domain.
type player struct {
	*host.Player
	domain     *host.Domain
	heuristics []host.Binding
	loaded     *sdk.Instance
}

func newPool(ctx context.Context, s *Setup) pool {
	p := pool{Setup: s, ctx: ctx, all: slices.Clone(s.Heuristics), online: s.Domain}
	for _, o := range s.Operators {
		if o.Heuristic.Component != nil && indexOf(p.all, o.Heuristic) < 0 {
			p.all = append(p.all, o.Heuristic)
		}
	}
	if s.Domain.Offline {
		p.online = new(*s.Domain)
		p.online.Domain = new(*s.Domain.Domain)
		p.online.Offline, p.online.MoveSize = false, s.Domain.MoveSize-1
	}
	return p
}

func indexOf(heuristics []host.Binding, h host.Binding) int {
	return slices.IndexFunc(heuristics, func(other host.Binding) bool {
		return other.Component == h.Component && maps.Equal(other.Ref.Values, h.Ref.Values)
	})
}

// domainOf returns the domain in which a heuristic plays whole episodes. One that does not choose
// the item plays online, so its plugin need know nothing of offline play.
func (p *pool) domainOf(h host.Binding) *host.Domain {
	if h.Offline {
		return p.Domain
	}
	return p.online
}

// open begins the sessions in which the heuristics solve instances.
func (p *pool) open(heuristics []host.Binding) error {
	for _, h := range heuristics {
		if _, err := p.player(p.domainOf(h), h); err != nil {
			return err
		}
	}
	return nil
}

func (p *pool) player(d *host.Domain, h host.Binding) (_ *player, err error) {
	for _, session := range p.players {
		if session.domain == d && session.heuristics[0].SharesSession(h) {
			return session, nil
		}
	}
	session := &player{domain: d, heuristics: slices.DeleteFunc(slices.Clone(p.all), func(other host.Binding) bool {
		return !other.SharesSession(h) || other.Offline && d != p.Domain
	})}
	if session.Player, err = p.host.Play(p.ctx, d, p.Seed, session.heuristics, nil); err != nil {
		return nil, err
	}
	p.players = append(p.players, session)
	return session, nil
}

func (p *pool) close() {
	for _, session := range p.players {
		session.Close()
	}
}

// play returns the given moves, followed by n more of a heuristic or as many as end the episode.
func (p *pool) play(d *host.Domain, in *sdk.Instance, moves []int, h host.Binding, n int) ([]int, error) {
	session, err := p.player(d, h)
	if err != nil {
		return nil, err
	}
	if session.loaded != in {
		session.loaded = in
		session.Load([]*sdk.Instance{in})
	}
	script := proto.AppendNumbers(nil, int(proto.Op_OP_START), 0, 0)
	if len(moves) > 0 {
		script = proto.AppendNumbers(proto.AppendNumbers(script, int(proto.Op_OP_REPLAY), len(moves)/d.MoveSize), moves...)
	}
	answers, _, err := session.Run(proto.AppendNumbers(script, int(proto.Op_OP_PLAY), indexOf(session.heuristics, h), n))
	if err != nil {
		return nil, err
	}
	numbers, ok := proto.DecodeNumbers(nil, answers)
	if !ok || len(numbers) == 0 || len(numbers)-1 != numbers[0]*d.MoveSize {
		return nil, session.Malformed()
	}
	if len(moves) == 0 {
		return numbers[1:], nil
	}
	return slices.Concat(moves, numbers[1:]), nil
}

// solve returns a heuristic's solution of an instance.
func (p *pool) solve(in *sdk.Instance, h host.Binding) (evaluate.Solution, error) {
	moves, err := p.playWhole(in, h)
	if err != nil {
		return evaluate.Solution{}, err
	}
	solution, err := p.referee(in, moves)
	return solution, p.blame(h, in, err)
}

// playWhole returns the moves of a heuristic's whole episode, in the domain of the search.
func (p *pool) playWhole(in *sdk.Instance, h host.Binding) ([]int, error) {
	d := p.domainOf(h)
	moves, err := p.play(d, in, nil, h, in.Len())
	if d != p.Domain {
		moves = withItems(moves, d.MoveSize)
	}
	return moves, err
}

// withItems returns online moves of the given size as offline ones.
func withItems(moves []int, size int) []int {
	offline := make([]int, 0, len(moves)+len(moves)/size)
	for item := range len(moves) / size {
		offline = append(append(offline, item), moves[item*size:][:size]...)
	}
	return offline
}

// cut drops the moves of a solution from a random one on, and has a heuristic finish the episode. Before
// that, any heuristic of the pool makes some moves, or the same ones would come again and again.
func (p *pool) cut(in *sdk.Instance, moves []int, h host.Binding, strength float64, random *rand.Rand) (evaluate.Solution, error) {
	size := p.Domain.MoveSize
	kept := random.IntN(max(len(moves)/size, 1))
	other := p.Heuristics[random.IntN(len(p.Heuristics))]
	begun, err := p.play(p.Domain, in, moves[:kept*size], other, 1+int(strength*strength*float64(in.Len()-kept)))
	if err == nil {
		moves, err = p.play(p.Domain, in, begun, h, in.Len())
	}
	var solution evaluate.Solution
	if err == nil {
		solution, err = p.referee(in, moves)
	}
	if err == nil || begun == nil {
		return solution, err
	}
	// A plugin also fails if it is told an illegal move that another plugin has made.
	if _, verdict := p.referee(in, begun); isIllegal(verdict) {
		return solution, p.blame(other, in, verdict)
	}
	return solution, p.blame(h, in, err)
}

// restart returns a new solution: that of any heuristic for the items in a random order. Where
// their order is fixed, one heuristic begins it and another finishes it.
func (p *pool) restart(in *sdk.Instance, random *rand.Rand) (evaluate.Solution, error) {
	h := p.Heuristics[random.IntN(len(p.Heuristics))]
	if p.online == p.Domain {
		return p.cut(in, nil, h, random.Float64(), random)
	}
	order, shuffled := random.Perm(in.Len()), new(*in)
	shuffled.Items, shuffled.Labels, shuffled.Order = nil, nil, nil
	for _, item := range order {
		shuffled.Items = append(shuffled.Items, in.Item(item)...)
	}
	moves, err := p.playWhole(shuffled, h)
	if err != nil {
		return evaluate.Solution{}, err
	}
	for move := range slices.Chunk(moves, p.Domain.MoveSize) {
		if uint(move[0]) < uint(len(order)) { // The referee refuses any other item.
			move[0] = order[move[0]]
		}
	}
	solution, err := p.referee(in, moves)
	return solution, p.blame(h, in, err)
}

// blame turns the referee's verdict on a heuristic's moves into its fault. Other errors stay as they are.
func (p *pool) blame(h host.Binding, in *sdk.Instance, err error) error {
	if move, illegal := errors.AsType[*sdk.MoveError](err); illegal {
		return h.Faultf("%v", move).At(p.Domain, in, move.Step)
	} else if errors.Is(err, sdk.ErrUnfinished) {
		return h.Faultf("the plugin ended the episode, but the referee says that it is not over").At(p.Domain, in, -1)
	}
	return err
}

func isIllegal(verdict error) bool {
	_, illegal := errors.AsType[*sdk.MoveError](verdict)
	return illegal
}
