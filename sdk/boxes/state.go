package boxes

import (
	"fmt"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// State is a packing in progress: the current item and the bins so far. It is valid
// only during the call that receives it. The sizes of its [packing.Stream] are volumes.
type State[V Vector] struct {
	packing.Stream
	rules[V]
	episode *sdk.Episode
	volumes []int
	packed  []int // the items in the order of their moves, if offline

	bins []*Bin[V] // the open ones, an empty one, and any left from earlier episodes
	open int
	// sizes is nil until a search among many bins needs it.
	sizes *sizeTree[V]

	shapes     []V
	shapesStep int
	outlines   outlines
	patches    []patch // a buffer
	tried      tried[V]
}

// A Move puts the current item somewhere in a bin. [Bin.Put] and [State.NewBin] make one.
type Move[V Vector] struct {
	Bin int
	Box[V]
}

// NewProblem returns the problem of packing in as many dimensions as V has. It is for
// the package of a domain, not for heuristics and features.
func NewProblem[V Vector](domain string) *sdk.Problem[State[V], Move[V]] {
	var v V
	return &sdk.Problem[State[V], Move[V]]{
		Domain:   domain,
		MoveSize: 1 + 2*len(v),
		Reset:    (*State[V]).reset,
		Encode:   (*State[V]).encode,
		Apply:    (*State[V]).apply,
		Any:      (*State[V]).NewBin,
		Append:   (*State[V]).grow,
		Contents: (*State[V]).contents,
		Pick:     (*State[V]).pick,
		Remove:   (*State[V]).remove,
	}
}

// BinSize returns the sides of a bin.
func (s *State[V]) BinSize() V { return s.whole.Size }

// Item returns the sides of the current item, as the instance gives them.
func (s *State[V]) Item() V { return s.item(s.episode.Item()) }

func (s *State[V]) item(i int) V { return vector[V](s.episode.Instance().Item(i)) }

// Shapes returns the sizes that the current item may be placed with: its own, and
// those it can be turned to if the domain allows that. Each is distinct and fits an
// empty bin, and there is at least one. Do not change it, or keep it past a Pick.
func (s *State[V]) Shapes() []V {
	if s.shapesStep == s.Step() {
		return slices.Clip(s.shapes)
	}
	s.shapes, s.shapesStep = s.appendShapes(s.shapes[:0], s.Item()), s.Step()
	return slices.Clip(s.shapes)
}

// Bins returns the open bins, oldest first. Do not change it.
func (s *State[V]) Bins() []*Bin[V] { return s.bins[:s.open:s.open] }

// Empty returns the bin that would open next. Putting the item there opens it.
func (s *State[V]) Empty() *Bin[V] { return s.bins[s.open] }

// NewBin returns the move that puts the current item in the corner of a new bin,
// turned only if it must be.
func (s *State[V]) NewBin() Move[V] {
	var corner V
	return s.Empty().Put(corner, s.Shapes()[0])
}

// UpcomingItem returns the sides of the item that arrives n steps from now, for n
// below [packing.Stream.Left]. It needs [sdk.LookaheadFull].
func (s *State[V]) UpcomingItem(n int) V {
	s.episode.Require(sdk.LookaheadFull)
	return s.item(packing.UpcomingItem(&s.Stream, n))
}

func (s *State[V]) reset(e *sdk.Episode) {
	in := e.Instance()
	s.episode, s.rules = e, rulesOf[V](in)
	s.volumes, s.packed = s.volumes[:0], s.packed[:0]
	for i := range in.Len() {
		s.volumes = append(s.volumes, Volume(s.item(i)))
	}
	packing.Restart(&s.Stream, e, s.volumes, Volume(s.whole.Size))
	s.open, s.sizes, s.shapesStep, s.outlines = 0, nil, -1, outlines{}
	s.prepareEmpty()
}

// grow takes note of an item that was appended to the instance.
func (s *State[V]) grow(e *sdk.Episode) {
	s.volumes, s.outlines = append(s.volumes, Volume(s.item(len(s.volumes)))), outlines{}
	packing.Restart(&s.Stream, e, s.volumes, Volume(s.whole.Size))
}

func (s *State[V]) prepareEmpty() {
	if s.open == len(s.bins) {
		s.bins = append(s.bins, new(Bin[V]))
	}
	s.Empty().reset(s.open, s.whole.Size, s.support)
}

func (s *State[V]) encode(m Move[V], move []int) {
	move[0] = m.Bin
	for axis := range len(m.At) {
		move[1+axis], move[1+len(m.At)+axis] = m.At[axis], m.Size[axis]
	}
}

func (s *State[V]) apply(move []int) error {
	number, box := move[0], boxOf[V](move[1:])
	if uint(number) > uint(s.open) {
		return fmt.Errorf("there is no bin %d among the %d open", number, s.open)
	}
	bin := s.bins[number]
	if err := bin.check(&box, s.Shapes()); err != nil {
		return err
	}
	bin.boxes, bin.room = append(bin.boxes, box), bin.room-s.Size()
	if s.sizes != nil {
		s.sizes.changed = append(s.sizes.changed, number)
	}
	if number == s.open {
		s.open++
		s.prepareEmpty()
	}
	return nil
}

// boxOf returns the box whose corner and size are the first of the numbers.
func boxOf[V Vector](numbers []int) Box[V] {
	at := vector[V](numbers)
	return Box[V]{At: at, Size: vector[V](numbers[len(at):])}
}

// vector returns the first of the numbers.
func vector[V Vector](numbers []int) (v V) {
	for axis := range len(v) {
		v[axis] = numbers[axis]
	}
	return v
}
