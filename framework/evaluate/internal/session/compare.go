package session

import (
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// A Difference is a feature that gave another value than the table holds.
type Difference struct {
	Feature, Step int
	Stored, Value float64
}

// Compare asks again for the session's static or dynamic features, in the states that an
// episode had at the given steps. It returns those that differ.
func (s *Session) Compare(e *play.Episode, steps []int, static bool) (differences []Difference, err error) {
	features := s.Dynamic
	if static {
		features = s.Static
	}
	if len(features) == 0 {
		return nil, nil
	}
	for _, step := range steps {
		if s.goTo(e, step); static {
			s.write(proto.Op_OP_SURVEY, 1)
			s.copies[e.Slot] = episodeCopy{} // The survey has made a move of its own.
		} else {
			s.write(proto.Op_OP_OBSERVE)
		}
		s.asked = append(s.asked, question{episode: e, step: step})
	}
	err = s.ask(func(q question, r *proto.PlayResponse) error {
		if r.Answers = nil; len(r.Values) < len(features)*valueBytes {
			return s.plugin.Malformed()
		}
		for _, f := range features {
			d := Difference{Feature: f, Step: q.step, Stored: s.table.Columns[f][s.table.Row(e.Instance, q.step)], Value: firstValue(r.Values)}
			if r.Values = r.Values[valueBytes:]; d.Value != d.Stored {
				differences = append(differences, d)
			}
		}
		return nil
	})
	return differences, err
}
