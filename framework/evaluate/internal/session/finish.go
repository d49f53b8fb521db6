package session

import (
	"slices"

	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// Finish is the shortcut for a plugin that serves all of a model's components and knows
// OP_FINISH. The plugin plays the episodes to their end by itself, in one round trip, and
// reports the same moves, heuristics and features that [play.Play] would have asked for.
func (s *Session) Finish(episodes []*play.Episode, rules *proto.Candidate) error {
	for _, e := range episodes {
		s.goTo(e, e.Steps)
		s.write(proto.Op_OP_FINISH)
		s.asked, s.request.Rules = append(s.asked, question{episode: e, moves: e.Length - e.Steps}), rules
	}
	return s.ask(func(q question, r *proto.PlayResponse) error {
		e, from := q.episode, q.episode.Steps
		made, err := s.takeMoves(q, r)
		if err != nil {
			return err
		}
		if len(r.Schedule) < made || made > 0 && int(slices.Max(r.Schedule[:made])) >= len(s.Heuristics) {
			return s.plugin.Malformed()
		}
		e.Schedule, r.Schedule, e.Over = append(e.Schedule, r.Schedule[:made]...), r.Schedule[made:], true
		return s.takeValues(r, s.Dynamic, e.Instance, from, made)
	})
}
