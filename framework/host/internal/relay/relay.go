// Package relay plays heuristics and features that see only the columns of a domain's choices.
//
// They have no state, so a second plugin keeps it for them and lists the choices. A [Relay]
// takes the scripts of docs/protocol.md as any plugin would, and runs them in rounds. In a
// round, it asks the lister for the choices of all the episodes, and then the scorer for its
// answers. So the round trips grow with the steps of the longest episode, and not with the episodes.
package relay

import (
	"slices"
	"sync/atomic"

	"github.com/hh/hh/sdk/formula"
	"github.com/hh/hh/sdk/proto"
)

// A Plugin is the other side of a Play session.
type Plugin interface {
	// Exchange sends a request, and returns the response or the plugin's fault.
	Exchange(*proto.PlayRequest) (*proto.PlayResponse, error)
	// Malformed returns the fault for a response that does not match its request.
	Malformed() error
}

// A Component is a heuristic or a feature.
type Component struct {
	// Columns is how many attributes it reads.
	Columns int
	// Formula scores the choices here. If it is nil the scorer does, as its component Number.
	Formula *formula.Program
	Number  int
}

// A Relay stands in for a plugin that has states. It is of no more use after an error.
type Relay struct {
	// Lister has a heuristic for each of the components, which lists the columns that it reads.
	Lister Plugin
	// Scorer is not used if all the components have a formula.
	Scorer Plugin
	// Components holds so many Heuristics, and then the features.
	Components []Component
	Heuristics int
	MoveSize   int

	lengths  []int            // of the instances
	width    int              // how many numbers describe an item
	episodes map[int]*episode // by the slot that scripts name
	// An episode keeps a slot of the lister's until it has no tasks and no script can name it.
	slots int
	free  []int

	listing, scoring batch
	moves            atomic.Int64
}

// Moves returns how many moves have been made for the open request. It may be called from any goroutine.
func (r *Relay) Moves() int { return int(r.moves.Load()) }

// An episode is what the relay knows of one, and what is left to do in it.
type episode struct {
	instance, step int
	slot           int  // the lister's, or -1 before it has one
	replaced       bool // whether a later episode has taken its slot in the scripts
	tasks          []*task
	choice         int // the one that the first task has chosen but not yet made, or -1
}

// A task is an instruction on an episode: OP_REPLAY, OP_PLAY or OP_OBSERVE.
type task struct {
	op        proto.Op
	heuristic int
	n         int   // how many moves are to be made
	replayed  []int // the moves of an OP_REPLAY

	// The answer is count, and then either the moves or the values.
	count         int
	moves, values []byte
}

// Exchange runs the script of a request, which must be well formed and have no OP_SURVEY or OP_FINISH.
func (r *Relay) Exchange(request *proto.PlayRequest) (*proto.PlayResponse, error) {
	if len(request.Instances) > 0 {
		r.load(request.Instances)
	}
	defer r.moves.Store(0)
	active, asked := r.parse(request.Script)
	for more := true; more; more = len(active) > 0 {
		if err := r.round(active); err != nil {
			return nil, err
		}
		active = slices.DeleteFunc(active, r.retire)
	}
	response := new(proto.PlayResponse)
	for _, t := range asked {
		response.Answers = append(proto.AppendNumber(response.Answers, t.count), t.moves...)
		response.Values = append(response.Values, t.values...)
	}
	return response, nil
}

func (r *Relay) load(instances []*proto.Instance) {
	r.listing.request.Instances, r.lengths = instances, r.lengths[:0]
	r.episodes, r.slots, r.free = map[int]*episode{}, 0, nil
	for _, in := range instances {
		r.width = int(in.Width)
		r.lengths = append(r.lengths, len(in.Items)/r.width)
	}
}

// parse hands the instructions of a script to their episodes. It returns the episodes that
// got any, and the tasks that will be answered.
func (r *Relay) parse(script []byte) (active []*episode, asked []*task) {
	numbers, _ := proto.DecodeNumbers(nil, script)
	take := func(n int) (taken []int) {
		taken, numbers = numbers[:n], numbers[n:]
		return taken
	}
	next := func() int { return take(1)[0] }
	var e *episode
	add := func(t *task) {
		if e.tasks = append(e.tasks, t); len(e.tasks) == 1 {
			active = append(active, e)
		}
		if t.op != proto.Op_OP_REPLAY {
			asked = append(asked, t)
		}
	}
	for len(numbers) > 0 {
		switch op := proto.Op(next()); op {
		case proto.Op_OP_START:
			e = r.start(next(), next())
		case proto.Op_OP_RESUME:
			e = r.episodes[next()]
		case proto.Op_OP_REPLAY:
			n := next()
			add(&task{op: op, n: n, replayed: take(n * r.MoveSize)})
		case proto.Op_OP_PLAY:
			add(&task{op: op, heuristic: next(), n: next()})
		case proto.Op_OP_OBSERVE:
			add(&task{op: op})
		case proto.Op_OP_APPEND: // A stream appends before it asks for anything.
			operands := take(1 + r.width)
			r.lengths[operands[0]]++
			r.listing.write(op, operands...)
		default:
			panic("relay: a script has " + op.String())
		}
	}
	return active, asked
}

func (r *Relay) start(slot, instance int) *episode {
	if old := r.episodes[slot]; old != nil {
		old.replaced = true
		r.retire(old)
	}
	r.episodes[slot] = &episode{instance: instance, slot: -1, choice: -1}
	return r.episodes[slot]
}

// retire reports whether an episode has no tasks, and frees its slot if it will get no more.
func (r *Relay) retire(e *episode) bool {
	if len(e.tasks) == 0 && e.replaced && e.slot >= 0 {
		r.free = append(r.free, e.slot)
	}
	return len(e.tasks) == 0
}

// resume makes an episode the lister's current one.
func (r *Relay) resume(e *episode) {
	switch last := len(r.free) - 1; {
	case e.slot >= 0:
		r.listing.write(proto.Op_OP_RESUME, e.slot)
		return
	case last >= 0:
		e.slot, r.free = r.free[last], r.free[:last]
	default:
		e.slot, r.slots = r.slots, r.slots+1
	}
	r.listing.write(proto.Op_OP_START, e.slot, e.instance)
}
