package session

import (
	"encoding/binary"
	"math"

	"github.com/hh/hh/sdk/proto"
)

// The methods in this file each take their part off the front of a response.

// takeNumber returns an answer, which must lie between 0 and most.
func (s *Session) takeNumber(r *proto.PlayResponse, most int) (int, error) {
	n, size := binary.Varint(r.Answers)
	if size <= 0 || n < 0 || n > int64(most) {
		return 0, s.plugin.Malformed()
	}
	r.Answers = r.Answers[size:]
	return int(n), nil
}

// takeMoves adds the moves that answer a question to its episode, and returns how many they are.
func (s *Session) takeMoves(q question, r *proto.PlayResponse) (made int, err error) {
	e, most := q.episode, q.moves
	if s.Offline {
		most = e.Length - e.Steps
	}
	if made, err = s.takeNumber(r, most); err != nil {
		return 0, err
	}
	size, ok := proto.SkipNumbers(r.Answers, made*s.table.MoveSize)
	if !ok || e.Over && made > 0 {
		return 0, s.plugin.Malformed()
	}
	e.Add(r.Answers[:size], made)
	r.Answers, s.steps = r.Answers[size:], s.steps+made
	s.copies[e.Slot] = episodeCopy{episode: e, version: e.Version, steps: e.Steps, bytes: len(e.Moves)}
	return made, nil
}

const valueBytes = 8

func firstValue(values []byte) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(values))
}

// takeValues writes the features at n steps of an instance to the table, starting at a step.
func (s *Session) takeValues(r *proto.PlayResponse, features []int, instance, step, n int) error {
	values, first := r.Values, s.table.Row(instance, step)
	if len(values) < n*len(features)*valueBytes {
		return s.plugin.Malformed()
	}
	for i := range n {
		for _, f := range features {
			x := firstValue(values)
			if !(math.Abs(x) <= proto.MaxValue) {
				return &RangeError{Feature: f, Instance: instance, Step: step + i, Value: x}
			}
			s.table.Columns[f][first+i], values = x, values[valueBytes:]
		}
	}
	r.Values = values
	return nil
}
