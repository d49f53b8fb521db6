package session

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// A Follower is a session whose plugin serves all of a model's dynamic features, and knows OP_FOLLOW.
type Follower struct {
	*Session
	hasRows []bool // by instance
	picked  []byte // a buffer
}

// Follower returns s as a follower, for as long as it keeps its table and its parameters.
func (s *Session) Follower() *Follower {
	return &Follower{Session: s, hasRows: make([]bool, len(s.table.Instances))}
}

// Follow checks the moves of each episode from a step on, of which the first is sure. It takes
// back those that the rules would not have made, and observes each state that the rest lead to.
func (f *Follower) Follow(episodes []*play.Episode, from []int, rules *nearest.Selector) error {
	for i, e := range episodes {
		if e.Steps == from[i] { // It has turned out to be over.
			continue
		}
		if !f.hasRows[e.Instance] {
			f.writeRows(e)
		}
		f.goTo(e, from[i])
		f.write(proto.Op_OP_FOLLOW, e.Steps-from[i])
		f.request.Script = append(f.request.Script, e.Moves[f.copies[e.Slot].bytes:]...)
		for _, heuristic := range e.Schedule[from[i]+1 : e.Steps] {
			f.request.Script = proto.AppendNumber(f.request.Script, int(heuristic))
		}
		f.asked = append(f.asked, question{episode: e, step: from[i], moves: e.Steps - from[i]})
	}
	f.request.Rules = rules.Message()
	return f.ask(func(q question, r *proto.PlayResponse) error { return f.takeFollowed(q, r, rules) })
}

// writeRows sends the static features of an episode's instance.
func (f *Follower) writeRows(e *play.Episode) {
	f.hasRows[e.Instance] = true
	f.write(proto.Op_OP_ROWS, append([]int{e.Instance}, f.Dynamic...)...)
	for step := range e.Length {
		for _, column := range f.table.Columns {
			f.request.Values = binary.LittleEndian.AppendUint64(f.request.Values, math.Float64bits(column[f.table.Row(e.Instance, step)]))
		}
	}
}

func (f *Follower) takeFollowed(q question, r *proto.PlayResponse, rules *nearest.Selector) error {
	e := q.episode
	made, err := f.takeNumber(r, q.moves)
	if err != nil {
		return err
	}
	goesOn, err := f.takeNumber(r, min(1, e.Length-q.step-made))
	if err != nil || made == 0 {
		return f.plugin.Malformed()
	}
	if err := f.takeValues(r, f.Dynamic, e.Instance, q.step+1, made-1+goesOn); err != nil {
		return err
	}
	// The host must agree with each selection that the plugin has let pass.
	f.picked = slices.Grow(f.picked[:0], made)[:made]
	if rules.Decide(f.picked, f.table, f.table.Row(e.Instance, q.step)); !bytes.HasPrefix(e.Schedule[q.step:], f.picked) {
		return f.plugin.Malformed()
	}
	e.Rewind(q.step + made)
	e.Over = goesOn == 0
	f.copies[e.Slot] = episodeCopy{episode: e, version: e.Version, steps: e.Steps, bytes: len(e.Moves)}
	return nil
}
