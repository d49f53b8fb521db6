package relay

import (
	"encoding/binary"
	"math"

	"github.com/hh/hh/sdk/formula"
	"github.com/hh/hh/sdk/proto"
)

// valuesPerRound bounds the messages of a round. A state is taken to have a choice for each item.
const valuesPerRound = 1 << 19

// round takes the first episodes as far as they can go without an answer, and gets the answers.
func (r *Relay) round(active []*episode) error {
	room := valuesPerRound
	for i := 0; i < len(active) && room > 0; i++ {
		room = r.advance(active[i], room)
	}
	if err := r.listing.send(r.Lister); err != nil || len(r.scoring.readers) == 0 {
		return err
	}
	return r.scoring.send(r.Scorer)
}

// advance writes the lister's instructions for an episode. It returns the room that they leave in the round.
func (r *Relay) advance(e *episode, room int) int {
	r.resume(e)
	if e.choice >= 0 {
		r.choose(e, e.tasks[0])
	}
	for ; len(e.tasks) > 0 && room > 0; e.tasks = e.tasks[1:] {
		switch t := e.tasks[0]; {
		case t.op == proto.Op_OP_REPLAY:
			r.listing.write(t.op, t.n)
			r.listing.request.Script = proto.AppendNumbers(r.listing.request.Script, t.replayed...)
			e.step += t.n
		case t.op == proto.Op_OP_OBSERVE:
			r.listing.write(t.op)
			r.listing.then(func(a *answers) { t.count = a.number(0, 1) })
			for feature := r.Heuristics; feature < len(r.Components); feature++ {
				room -= r.list(e, t, feature)
			}
		case t.count < t.n:
			return room - r.list(e, t, t.heuristic)
		}
	}
	return room
}

// choose has the lister make the choice of a task's heuristic.
func (r *Relay) choose(e *episode, t *task) {
	r.listing.write(proto.Op_OP_CHOOSE, t.heuristic, e.choice)
	r.listing.then(func(a *answers) { t.moves = append(t.moves, a.numbers(a.number(1, 1)*r.MoveSize)...) })
	e.choice, e.step, t.count = -1, e.step+1, t.count+1
	r.moves.Add(1)
}

// list asks for the columns that a component reads, and passes them on to it. It returns about how many values they are.
func (r *Relay) list(e *episode, t *task, component int) int {
	c, step := r.Components[component], e.step
	r.listing.write(proto.Op_OP_CHOICES, component)
	r.listing.then(func(a *answers) {
		n := a.number(0, math.MaxInt32)
		columns := a.values(n * c.Columns)
		call := func(read func(*answers)) {
			r.scoring.write(proto.Op_OP_CALL, c.Number, e.instance, step, n)
			r.scoring.request.Values = append(r.scoring.request.Values, columns...)
			r.scoring.then(read)
		}
		switch {
		case n == 0 || a.malformed: // The episode is over.
			t.n = t.count
		case t.op == proto.Op_OP_OBSERVE:
			call(func(a *answers) { t.values = append(t.values, a.values(1)...) })
		case n == 1:
			e.choice = 0
		case c.Formula != nil:
			e.choice = best(c.Formula, n, columns)
		default:
			call(func(a *answers) { e.choice = a.number(0, n-1) })
		}
	})
	return r.lengths[e.instance] * max(c.Columns, 1)
}

// best returns the one of n choices that a formula scores highest.
func best(p *formula.Program, n int, columns []byte) int {
	return formula.Best(p.Run(n, func(attribute int, values []float64) {
		for i := range values {
			values[i] = math.Float64frombits(binary.LittleEndian.Uint64(columns[(attribute*n+i)*valueBytes:]))
		}
	}))
}
