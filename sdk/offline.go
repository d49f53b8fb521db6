package sdk

import (
	"errors"
	"slices"

	"github.com/hh/hh/sdk/internal/server"
	"github.com/hh/hh/sdk/internal/spec"
)

// OfflineHeuristic returns a heuristic that chooses the item too, which build makes from
// its parameters. It needs --offline, and its lookahead is [LookaheadFull].
//
// One call of the heuristic is one decision. It calls put at least once, with an item that
// is left and the move for that item. The move is made at once, so the state is up to date
// for the next. An illegal move ends the episode, and put does not return.
func (p *Problem[S, M]) OfflineHeuristic(name string, build func(*Params) func(s *S, put func(item int, m M)), options ...Option) Component {
	options = append(slices.Clip(options), spec.Offline{}, LookaheadFull)
	return newComponent(p.spec(KindHeuristic, name), options, func(params *Params) server.Built {
		return p.served().OfflineHeuristic(build(params))
	})
}

// Offline reports whether the items may have their moves in any order.
func (e *Episode) Offline() bool { return (*server.Episode)(e).Offline() }

// Item returns the number of the current item, for [Instance.Item]. Online that is the
// step. Offline it is the first item that is left, unless the heuristic has picked another.
func (e *Episode) Item() int { return (*server.Episode)(e).Item() }

// Pick makes an item that is left the current one, until the next move. An offline
// heuristic calls it through the state, to ask the state about that item.
func (e *Episode) Pick(item int) { (*server.Episode)(e).Pick(item) }

// AllowOffline declares the parameter "offline" for a domain whose moves are for the items
// in their order. If the user sets it, as --offline does, a move becomes the number of
// an item followed by the move for that item.
//
// Call it last. The functions of d need no change: they get the instance with its items in
// the order of their moves, and [Instance.Origin] leads back to the file.
func (d *Domain) AllowOffline(p *Params) {
	if !p.Bool("offline", false, "let heuristics choose the item too") {
		return
	}
	d.Offline, d.MoveSize = true, d.MoveSize+1
	size, score := d.MoveSize, d.Score
	d.Score = func(in *Instance, moves []int, scores []float64) error {
		in, moves, wrongItem := asOnline(in, moves, size)
		err := score(in, moves, scores)
		if _, earlier := errors.AsType[*MoveError](err); earlier || wrongItem == nil {
			return err
		}
		return wrongItem
	}
	d.Summary, d.Detail = offlineView(d.Summary, size), offlineView(d.Detail, size)
	d.Plan, d.Steps, d.Draw = offlineView(d.Plan, size), offlineView(d.Steps, size), offlineView(d.Draw, size)
}

func offlineView[T any](view func(*Instance, []int) (T, error), moveSize int) func(*Instance, []int) (T, error) {
	if view == nil {
		return nil
	}
	return func(in *Instance, moves []int) (T, error) {
		in, moves, _ = asOnline(in, moves, moveSize) // Score has accepted the moves.
		return view(in, moves)
	}
}

// asOnline returns the instance with its items in the order of their moves, and the moves
// without their items. It stops at the first move whose item is not left, and says so.
func asOnline(in *Instance, moves []int, moveSize int) (arranged *Instance, online []int, err error) {
	order, moved := make([]int, 0, in.Len()), make([]bool, in.Len())
	for step := 0; step < len(moves)/moveSize && err == nil; step++ {
		switch item := moves[step*moveSize]; {
		case uint(item) >= uint(len(moved)):
			err = IllegalMove(step, "there is no item %d among the %d", item, len(moved))
		case moved[item]:
			err = IllegalMove(step, "item %d has had its move already", item)
		default:
			order, moved[item] = append(order, item), true
		}
	}
	online = make([]int, len(order)*(moveSize-1))
	for i := range moveSize - 1 { // Going by columns is quicker than a call of copy for each short row.
		for step := range order {
			online[step*(moveSize-1)+i] = moves[step*moveSize+1+i]
		}
	}
	for item := range moved {
		if !moved[item] {
			order = append(order, item)
		}
	}
	arranged = new(*in)
	arranged.Items, arranged.Order = make([]int, len(in.Items)), order
	for i := range in.Width {
		for step, item := range order {
			arranged.Items[step*in.Width+i] = in.Items[item*in.Width+i]
		}
	}
	for step, item := range order {
		order[step] = in.Origin(item)
	}
	return arranged, online, err
}
