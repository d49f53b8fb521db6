package evaluate

import (
	"encoding/binary"
	"time"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/sdk/proto"
)

// A seat is one plugin's session in a lane. It writes the scripts that the plugin
// runs, and reads the answers back into episodes.
type seat struct {
	lane     *lane
	number   int
	player   *host.Player
	features []int // the dynamic ones that it serves
	// bestPace is the least time that a step has taken, round trip included, or 0.
	bestPace time.Duration

	script []byte
	asked  []ask
}

// An ask is an instruction in the script that will get an answer: to play a number of
// steps, or to observe the step with that number.
type ask struct {
	episode *episode
	number  int
}

func (s *seat) emit(op proto.Op, operands ...int) {
	s.script = proto.AppendNumbers(proto.AppendNumber(s.script, int(op)), operands...)
}

// address makes an episode current in the plugin, with a copy that has made at most so many steps.
func (s *seat) address(slot int, e *episode, steps int) {
	if c := &e.copies[s.number]; *c == noCopy || c.steps > steps {
		s.emit(proto.Op_OP_START, slot, e.instance)
		*c = cursor{}
	} else {
		s.emit(proto.Op_OP_RESUME, slot)
	}
}

// replay brings the current episode's copy up to a step.
func (s *seat) replay(e *episode, steps int) {
	c := &e.copies[s.number]
	if c.steps == steps {
		return
	}
	moves := firstMoves(e.moves[c.bytes:], e.steps-c.steps, steps-c.steps, s.lane.pool.Domain.MoveSize)
	s.emit(proto.Op_OP_REPLAY, steps-c.steps)
	s.script, *c = append(s.script, moves...), cursor{steps: steps, bytes: c.bytes + len(moves)}
}

// run sends the script, which asks for so many steps' work.
func (s *seat) run(steps int) (answers, values []byte, err error) {
	began := time.Now()
	answers, values, err = s.player.Run(s.script)
	if pace := time.Since(began) / time.Duration(steps); s.bestPace == 0 || pace < s.bestPace {
		s.bestPace = pace
	}
	return answers, values, err
}

// slot returns where the plugin keeps its copy of an episode, the index-th being played.
func (s *seat) slot(index int, e *episode) int {
	switch {
	case e.kept:
		return 1 + e.instance
	case len(s.lane.seats) == 1: // it ends in this script
		return 0
	}
	return 1 + index
}

// play advances the episodes whose turn it is with this plugin, and reports whether there were any.
func (s *seat) play(episodes []*episode) (bool, error) {
	s.script, s.asked = s.script[:0], s.asked[:0]
	steps := 0
	for i, e := range episodes {
		if !e.over && e.steps < e.planned && s.lane.homes[e.schedule[e.steps]].seat == s.number {
			s.address(s.slot(i, e), e, e.steps)
			s.replay(e, e.steps)
			steps += s.askToPlay(e)
		}
	}
	if steps == 0 {
		return false, nil
	}
	answers, _, err := s.run(steps)
	if err != nil {
		return false, err
	}
	if !s.takeMoves(answers) {
		return false, s.player.Malformed()
	}
	return true, nil
}

// askToPlay asks for the next steps of e that fall to this plugin, and returns how many they are.
func (s *seat) askToPlay(e *episode) int {
	at := e.steps
	for at < e.planned && s.lane.homes[e.schedule[at]].seat == s.number {
		n := runLength(e.schedule[at:e.planned])
		s.emit(proto.Op_OP_PLAY, s.lane.homes[e.schedule[at]].number, n)
		s.asked, at = append(s.asked, ask{episode: e, number: n}), at+n
	}
	return at - e.steps
}

// takeMoves adds the moves in answers to their episodes, and reports whether they were well formed.
func (s *seat) takeMoves(answers []byte) bool {
	for _, a := range s.asked {
		e := a.episode
		made, size := binary.Varint(answers)
		if size <= 0 || made < 0 || int(made) > a.number || e.over && made > 0 {
			return false
		}
		answers = answers[size:]
		size, ok := proto.SkipNumbers(answers, int(made)*s.lane.pool.Domain.MoveSize)
		if !ok {
			return false
		}
		e.moves, answers = append(e.moves, answers[:size]...), answers[size:]
		e.steps += int(made)
		e.copies[s.number] = cursor{steps: e.steps, bytes: len(e.moves)}
		e.over = e.over || int(made) < a.number || e.steps == len(e.schedule)
	}
	return len(answers) == 0
}

// observe stores the plugin's dynamic features for the steps of the episodes that lack them.
func (s *seat) observe(episodes []*episode) error {
	s.script, s.asked = s.script[:0], s.asked[:0]
	for i, e := range episodes {
		if len(s.features) == 0 || e.observed >= e.observable() {
			continue
		}
		s.address(s.slot(i, e), e, e.observed)
		for step := e.observed; step < e.observable(); step++ {
			s.replay(e, step)
			s.emit(proto.Op_OP_OBSERVE)
			s.asked = append(s.asked, ask{episode: e, number: step})
		}
	}
	if len(s.asked) == 0 {
		return nil
	}
	answers, values, err := s.run(len(s.asked))
	if err != nil {
		return err
	}
	return s.takeValues(answers, values)
}

func (s *seat) takeValues(answers, values []byte) (err error) {
	const over, going = 0, 2 // the answers 0 and 1, encoded
	l := s.lane
	if len(answers) != len(s.asked) {
		return s.player.Malformed()
	}
	for i, a := range s.asked {
		e, step := a.episode, a.number
		switch {
		case answers[i] == over && step == e.steps:
			e.over = true
		case answers[i] != going || len(values) < len(s.features)*valueBytes:
			return s.player.Malformed()
		default:
			if values, err = l.states.store(values, &l.pool, s.features, l.start(e.instance)+step, l.instances[e.instance], step); err != nil {
				return err
			}
		}
	}
	if len(values) > 0 {
		return s.player.Malformed()
	}
	return nil
}
