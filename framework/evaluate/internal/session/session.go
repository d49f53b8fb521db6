// Package session talks to one plugin process about episodes. It writes the scripts of
// docs/protocol.md, and reads the answers back into episodes and their table.
package session

import (
	"fmt"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// A Plugin is the other side of a session.
type Plugin interface {
	// Exchange sends a request, and returns the response or the plugin's fault. The bytes
	// of the response are valid until the next call.
	Exchange(*proto.PlayRequest) (*proto.PlayResponse, error)
	// Malformed returns the fault for a response that does not match its request.
	Malformed() error
	// Position is as in [host.Player].
	Position() (instance, step int)
}

// Components says which part of a pool a plugin serves. Each list holds indices into the
// pool, in the order in which the plugin numbers them.
type Components struct{ Heuristics, Static, Dynamic []int }

// A RangeError is a value of a feature that is too large, or is not a number.
type RangeError struct {
	Feature, Instance, Step int
	Value                   float64
}

func (e *RangeError) Error() string { return fmt.Sprintf(proto.BadValue, e.Value) }

// A Session implements [play.Session] with a plugin.
type Session struct {
	Components
	// Offline allows a heuristic more moves than it was asked for.
	Offline bool
	// Meter counts the steps. It may be replaced by one that other sessions share.
	Meter *Meter

	plugin  Plugin
	numbers [256]int // the plugin's number for each heuristic of the pool, or -1
	table   *play.Table
	copies  []episodeCopy // by slot

	request proto.PlayRequest // the one being written
	asked   []question
	steps   int // how many the answers to the latest request were for
}

// An episodeCopy says what a plugin has in a slot: an episode, and how many of its moves.
type episodeCopy struct {
	episode      *play.Episode
	version      int
	steps, bytes int
}

// A question is an instruction that will be answered. Each kind sets the fields that it needs.
type question struct {
	episode        *play.Episode
	instance, step int
	moves          int // how many were asked for
}

// surveySlot is the plugin's slot for static features. Those for episodes come after it.
const surveySlot = 0

// New returns a session. It needs a table before it can be used.
func New(plugin Plugin, c Components) *Session {
	s := &Session{Components: c, Meter: new(Meter), plugin: plugin}
	for heuristic := range s.numbers {
		s.numbers[heuristic] = slices.Index(c.Heuristics, heuristic)
	}
	return s
}

// Load gives the session a table, and the plugin its instances.
func (s *Session) Load(t *play.Table) {
	s.table, s.copies, s.request.Instances, s.request.Script = t, s.copies[:0], nil, s.request.Script[:0]
	for _, in := range t.Instances {
		s.request.Instances = append(s.request.Instances, (*proto.Table)(in).PlayMessage())
	}
}

// Move implements [play.Session].
func (s *Session) Move(episodes []*play.Episode) error {
	for _, e := range episodes {
		if !e.IsWaiting() || s.numbers[e.Schedule[e.Steps]] < 0 {
			continue
		}
		s.goTo(e, e.Steps)
		for rest := e.Schedule[e.Steps:]; len(rest) > 0 && s.numbers[rest[0]] >= 0; {
			n := play.RunLength(rest)
			s.write(proto.Op_OP_PLAY, s.numbers[rest[0]], n)
			s.asked, rest = append(s.asked, question{episode: e, moves: n}), rest[n:]
		}
	}
	return s.ask(func(q question, r *proto.PlayResponse) error {
		made, err := s.takeMoves(q, r)
		q.episode.Over = q.episode.Over || made < q.moves
		q.episode.Overrun()
		return err
	})
}

// Observe implements [play.Session] for the dynamic features. The static ones are in the
// table already.
func (s *Session) Observe(episodes []*play.Episode) error {
	if len(s.Dynamic) == 0 {
		return nil
	}
	for _, e := range episodes {
		s.goTo(e, e.Steps)
		s.write(proto.Op_OP_OBSERVE)
		s.asked = append(s.asked, question{episode: e})
	}
	return s.ask(func(q question, r *proto.PlayResponse) error {
		goesOn, err := s.takeNumber(r, 1)
		if q.episode.Over = goesOn == 0; err != nil || q.episode.Over {
			return err
		}
		return s.takeValues(r, s.Dynamic, q.episode.Instance, q.episode.Steps, 1)
	})
}

// write adds an instruction to the script.
func (s *Session) write(op proto.Op, operands ...int) {
	s.request.Script = proto.AppendNumbers(proto.AppendNumber(s.request.Script, int(op)), operands...)
}

// goTo writes the instructions that make the plugin's copy of e current, and bring it to a step.
func (s *Session) goTo(e *play.Episode, step int) {
	for len(s.copies) <= e.Slot {
		s.copies = append(s.copies, episodeCopy{})
	}
	c := &s.copies[e.Slot]
	if slot := surveySlot + 1 + e.Slot; c.episode == e && c.version == e.Version && c.steps <= step {
		s.write(proto.Op_OP_RESUME, slot)
	} else {
		s.write(proto.Op_OP_START, slot, e.Instance)
		*c = episodeCopy{episode: e, version: e.Version}
	}
	if c.steps < step {
		moves := e.FirstMoves(step)
		s.write(proto.Op_OP_REPLAY, step-c.steps)
		s.request.Script = append(s.request.Script, moves[c.bytes:]...)
		c.steps, c.bytes = step, len(moves)
	}
}

// send sends the request that has been written.
func (s *Session) send() (*proto.PlayResponse, error) {
	response, err := s.plugin.Exchange(&s.request)
	s.request.Script, s.request.Instances, s.request.Rules, s.request.Values = s.request.Script[:0], nil, nil, nil
	return response, err
}

// ask sends the request if it has a question, and lets take read the answer to each.
func (s *Session) ask(take func(question, *proto.PlayResponse) error) error {
	asked := s.asked
	if s.asked = asked[:0]; len(asked) == 0 {
		return nil
	}
	s.Meter.watch(s.plugin, asked)
	response, err := s.send()
	s.Meter.watch(nil, nil)
	s.steps = 0
	for i := 0; i < len(asked) && err == nil; i++ {
		err = take(asked[i], response)
	}
	s.Meter.add(s.steps)
	if err == nil && len(response.Answers)+len(response.Values)+len(response.Schedule) > 0 {
		return s.plugin.Malformed()
	}
	return err
}
