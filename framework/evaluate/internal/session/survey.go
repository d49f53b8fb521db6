package session

import (
	"github.com/hh/hh/framework/evaluate/internal/play"
	"github.com/hh/hh/sdk/proto"
)

// Survey fills the columns of the session's static features. If the selector decides once,
// it fills the first rows alone, but of the dynamic features too.
func (s *Session) Survey() error {
	if s.table.Every == play.Once {
		return s.surveyStarts()
	}
	if len(s.Static) == 0 {
		return nil
	}
	// With few rows in a message, the buffers on both sides stay small.
	const rowsPerMessage = 1 << 11
	rows := 0
	for i, in := range s.table.Instances {
		for step := 0; step < in.Len(); {
			n := min(in.Len()-step, rowsPerMessage-rows)
			s.writeSurvey(i, step, n)
			if step, rows = step+n, (rows+n)%rowsPerMessage; rows > 0 {
				continue
			}
			if err := s.ask(s.takeSurvey); err != nil {
				return err
			}
		}
	}
	return s.ask(s.takeSurvey)
}

func (s *Session) surveyStarts() error {
	var episodes []*play.Episode
	for i, in := range s.table.Instances {
		if in.Len() == 0 {
			continue
		}
		e := s.table.Start(new(play.Episode), i)
		e.Slot, episodes = 0, append(episodes, e)
		if len(s.Static) > 0 {
			s.writeSurvey(i, 0, 1)
		}
	}
	if err := s.ask(s.takeSurvey); err != nil {
		return err
	}
	return s.Observe(episodes)
}

// writeSurvey asks for the static features at n steps. The earlier steps must be the last
// that were surveyed.
func (s *Session) writeSurvey(instance, step, n int) {
	if step == 0 {
		s.write(proto.Op_OP_START, surveySlot, instance)
	} else {
		s.write(proto.Op_OP_RESUME, surveySlot)
	}
	s.write(proto.Op_OP_SURVEY, n)
	s.asked = append(s.asked, question{instance: instance, step: step, moves: n})
}

func (s *Session) takeSurvey(q question, r *proto.PlayResponse) error {
	s.steps += q.moves
	return s.takeValues(r, s.Static, q.instance, q.step, q.moves)
}

// Append tells the plugin of an item that was appended to the table's only instance, and
// fills in the static features of its step. A plugin that does not know OP_APPEND gets the
// whole instance again, so it is slow on long streams.
func (s *Session) Append(item []int, knowsAppend bool) error {
	if !knowsAppend {
		s.Load(s.table)
		return s.Survey()
	}
	s.write(proto.Op_OP_APPEND, append([]int{0}, item...)...)
	if step := s.table.Rows() - 1; len(s.Static) > 0 && (step == 0 || s.table.Every != play.Once) {
		s.writeSurvey(0, step, 1)
	}
	return s.ask(s.takeSurvey)
}
