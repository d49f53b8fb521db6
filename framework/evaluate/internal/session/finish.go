package session

import (
	"bytes"
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/nearest"
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// Finish is the shortcut for a plugin that serves all of a model's components and knows
// OP_FINISH. The plugin plays the episodes to their end by itself, in one round trip, and
// reports the same moves, heuristics and features that [play.Play] would have asked for.
func (s *Session) Finish(episodes []*play.Episode, rules *nearest.Selector) error {
	if len(episodes) == 0 {
		return nil
	}
	for _, e := range episodes {
		s.goTo(e, e.Steps)
		s.write(proto.Op_OP_FINISH)
		s.asked = append(s.asked, question{episode: e, moves: e.Length - e.Steps})
	}
	s.request.Rules = rules.Message()
	take := s.takeFinished
	if s.Offline {
		take = s.takeDecisions
	}
	return s.ask(func(q question, r *proto.PlayResponse) error {
		err := take(q, r, rules)
		q.episode.Over = true
		return err
	})
}

func (s *Session) takeFinished(q question, r *proto.PlayResponse, rules *nearest.Selector) error {
	from := q.episode.Steps
	made, err := s.takeMoves(q, r)
	if err != nil {
		return err
	}
	return s.takeSelections(q.episode, from, made, r, rules)
}

// takeDecisions is takeFinished for an offline episode, in which a decision may make several moves.
func (s *Session) takeDecisions(q question, r *proto.PlayResponse, rules *nearest.Selector) error {
	for e := q.episode; ; e.Overrun() {
		from := e.Steps
		if made, err := s.takeMoves(q, r); made == 0 {
			return err
		}
		if err := s.takeSelections(e, from, 1, r, rules); err != nil {
			return err
		}
	}
}

// takeSelections takes the features and the heuristics of n steps, starting at one. The plugin
// must have selected as the host would have.
func (s *Session) takeSelections(e *play.Episode, from, n int, r *proto.PlayResponse, rules *nearest.Selector) error {
	if err := s.takeValues(r, s.Dynamic, e.Instance, from, n); err != nil {
		return err
	}
	e.Schedule = slices.Grow(e.Schedule, n)[:from+n]
	rules.Decide(e.Schedule[from:], s.table, s.table.Row(e.Instance, from))
	var agrees bool
	if r.Schedule, agrees = bytes.CutPrefix(r.Schedule, e.Schedule[from:]); !agrees {
		return s.plugin.Malformed()
	}
	return nil
}
