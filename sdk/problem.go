package sdk

import (
	"errors"

	"github.com/hh/hh/sdk/proto"
)

// A Problem is a domain as heuristics and features see it: a state S that moves M
// change. The package of a domain declares one, and makes its components from it.
//
// A plugin keeps its own copy of each state, and the host tells it the moves that
// were made elsewhere. The state is only an aid: the [Domain] has the last word.
type Problem[S, M any] struct {
	// Domain is the name of the domain.
	Domain string
	// MoveSize is the domain's [Domain.MoveSize].
	MoveSize int
	// Reset puts s at the start of e. s is either zero or left from another episode,
	// so that its memory can be used again.
	Reset func(s *S, e *Episode)
	// Encode writes a heuristic's answer as the numbers of a move.
	Encode func(s *S, m M, move []int)
	// Apply makes a move, or says why it is illegal. The episode's step grows afterwards.
	Apply func(s *S, move []int) error
	// ApplyMany is a quicker way to Apply moves that were made elsewhere. It returns how many
	// it made, and may stop at any, as it must at an illegal one: Apply gets the rest. The
	// episode's step grows only afterwards. Optional, and unused if there is a Done.
	ApplyMany func(s *S, moves []int) (made int)
	// Done reports that an episode is over before each item has had a move. Optional.
	Done func(s *S) bool
	// Any returns some legal move, cheaply. Static features need it to walk through
	// an instance, and are refused if it is nil.
	Any func(s *S) M
}

// Heuristic returns a heuristic, which build makes from its parameters.
func (p *Problem[S, M]) Heuristic(name string, build func(*Params) func(*S) M, options ...Option) Component {
	return p.component(KindHeuristic, name, options, func(params *Params) any { return p.mover(build(params)) })
}

// Feature returns a feature, which build makes from its parameters. Engines place
// their rules between 0 and 1, so a feature should mostly stay there.
func (p *Problem[S, M]) Feature(name string, build func(*Params) func(*S) float64, options ...Option) Component {
	return p.component(KindFeature, name, options, func(params *Params) any {
		feature := build(params)
		return gauge(func(e *Episode) float64 { return feature(e.state.(*S)) })
	})
}

func (p *Problem[S, M]) component(kind Kind, name string, options []Option, build func(*Params) any) Component {
	c := newComponent(Spec{Kind: kind, Name: name, Domain: p.Domain, Lookahead: LookaheadNone}, options, build)
	c.game = p
	return c
}

// game is a Problem without its type parameters.
type game interface {
	moveSize() int
	reset(*Episode)
	over(*Episode) bool
	replay(e *Episode, moves []int) error
	skip(*Episode) error
}

// A mover makes up to n moves in an episode, and appends them to the encoded ones.
type mover func(e *Episode, n int, encoded []byte) ([]byte, error)

// A gauge measures a feature.
type gauge func(*Episode) float64

func (p *Problem[S, M]) moveSize() int { return p.MoveSize }

func (p *Problem[S, M]) reset(e *Episode) {
	if e.state == nil {
		e.state = new(S)
	}
	p.Reset(e.state.(*S), e)
}

func (p *Problem[S, M]) over(e *Episode) bool {
	return e.step == e.length || p.Done != nil && p.Done(e.state.(*S))
}

func (p *Problem[S, M]) mover(heuristic func(*S) M) mover {
	return func(e *Episode, n int, encoded []byte) ([]byte, error) {
		s, player := e.state.(*S), e.player
		move := player.move
		for end := min(e.step+n, e.length); e.step < end && (p.Done == nil || !p.Done(s)); e.step++ {
			player.progress.Step, player.seeded = int64(e.step), false
			p.Encode(s, heuristic(s), move)
			if err := p.Apply(s, move); err != nil {
				return nil, IllegalMove(e.step, "%v", err)
			}
			for _, number := range move {
				encoded = proto.AppendNumber(encoded, number)
			}
		}
		return encoded, nil
	}
}

func (p *Problem[S, M]) replay(e *Episode, moves []int) error {
	s, progress, size := e.state.(*S), e.player.progress, p.MoveSize
	if p.ApplyMany != nil && p.Done == nil && len(moves) > size && len(moves) <= (e.length-e.step)*size {
		progress.Step = int64(e.step)
		made := p.ApplyMany(s, moves)
		e.step, moves = e.step+made, moves[made*size:]
	}
	for ; len(moves) > 0; moves = moves[size:] {
		progress.Step = int64(e.step)
		if e.step == e.length || p.Done != nil && p.Done(s) {
			return IllegalMove(e.step, "the episode is over")
		}
		if err := p.Apply(s, moves[:size]); err != nil {
			return IllegalMove(e.step, "%v", err)
		}
		e.step++
	}
	return nil
}

func (p *Problem[S, M]) skip(e *Episode) error {
	if p.Any == nil || p.Done != nil {
		return errors.New("a static feature needs a Problem with Any and without Done")
	}
	s := e.state.(*S)
	p.Encode(s, p.Any(s), e.player.move)
	return p.replay(e, e.player.move)
}
