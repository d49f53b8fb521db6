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
	return s.ask(func(q question, r *proto.PlayResponse) error {
		e, from := q.episode, q.episode.Steps
		made, err := s.takeMoves(q, r)
		if err == nil {
			err = s.takeValues(r, s.Dynamic, e.Instance, from, made)
		}
		if err != nil {
			return err
		}
		// The plugin must have selected as the host would have.
		e.Schedule, e.Over = slices.Grow(e.Schedule, made)[:e.Steps], true
		rules.Decide(e.Schedule[from:], s.table, s.table.Row(e.Instance, from))
		var agrees bool
		if r.Schedule, agrees = bytes.CutPrefix(r.Schedule, e.Schedule[from:]); !agrees {
			return s.plugin.Malformed()
		}
		return nil
	})
}
