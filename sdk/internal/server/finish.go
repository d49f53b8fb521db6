package server

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/hh/hh/sdk/proto"
)

// The instructions in this file select by rules, as the host would. That saves two round trips at each step.

// finish plays the rest of an episode. It is the host's loop of observe, select and move.
func (p *player) finish(e *Episode) (err error) {
	if e.instance.rows == nil {
		if err := p.surveyRows(e.instance); err != nil {
			return err
		}
	}
	p.moves = p.moves[:0]
	first := e.step
	for !p.problem.isOver(e) {
		use, err := p.selectAt(e)
		if err != nil {
			return err
		}
		h := p.heuristics[use]
		p.current, p.progress.Component = h, h.index
		if p.moves, err = h.heuristic(e, 1, p.moves); err != nil {
			return err
		}
		p.schedule = append(p.schedule, byte(use))
		if e.Offline() { // The host must know where each decision ends.
			p.answers = append(proto.AppendNumber(p.answers, e.step-first), p.moves...)
			p.moves, first = p.moves[:0], e.step
		}
	}
	p.answers = append(proto.AppendNumber(p.answers, e.step-first), p.moves...)
	return nil
}

// follow makes moves that the host has guessed, for as long as the guess is right. The first
// is sure, and the others were made by the given heuristics. So the features are called only
// in states that the model reaches.
func (p *player) follow(e *Episode, moves, heuristics []int) error {
	for made, size := 1, len(p.move); ; made, moves = made+1, moves[size:] {
		p.progress.Component = -1
		if err := p.problem.replay(e, moves[:size]); err != nil {
			return err
		}
		if p.problem.isOver(e) {
			p.answers = proto.AppendNumbers(p.answers, made, 0)
			return nil
		}
		use, err := p.selectAt(e)
		if err != nil {
			return err
		}
		if made > len(heuristics) || use != heuristics[made-1] {
			p.answers = proto.AppendNumbers(p.answers, made, 1)
			return nil
		}
	}
}

// selectAt returns the heuristic for the current step, and adds the dynamic features to the response.
func (p *player) selectAt(e *Episode) (heuristic int, err error) {
	row := e.instance.rows[e.step*p.rules.features:][:p.rules.features]
	for i, f := range p.dynamic {
		x, err := p.valueOf(f, e)
		if err != nil {
			return 0, err
		}
		if !(math.Abs(x) <= proto.MaxValue) {
			return 0, fmt.Errorf(proto.BadValue, x)
		}
		row[p.columns[i]] = x
		p.addValue(x)
	}
	return p.rules.heuristicFor(row), nil
}

// surveyRows fills in the static features of an instance. It surveys them just as the host
// does, so both select by the same numbers.
func (p *player) surveyRows(in *loadedInstance) error {
	in.rows = make([]float64, in.length*len(p.features))
	if len(p.static) == 0 {
		return nil
	}
	e := &Episode{player: p}
	p.start(e, in)
	return p.survey(e, in.length, func(x float64) {
		in.rows[e.step*len(p.features)+int(p.current.index)-len(p.heuristics)] = x
	})
}

// takeRows is like surveyRows for static features that the host has sent.
func (p *player) takeRows(in *loadedInstance) {
	in.rows = make([]float64, in.length*p.rules.features)
	for i := range in.rows {
		in.rows[i], p.given = math.Float64frombits(binary.LittleEndian.Uint64(p.given)), p.given[8:]
	}
}

// nearestRules is the selector of these instructions.
type nearestRules struct {
	when     []float64 // the conditions, one after another
	use      []int
	features int
}

func (r *nearestRules) reset(candidate *proto.Candidate) {
	r.when, r.use = r.when[:0], r.use[:0]
	for _, rule := range candidate.GetRules() {
		r.when, r.use = append(r.when, rule.When...), append(r.use, int(rule.Use))
		r.features = len(rule.When)
	}
}

// heuristicFor returns the heuristic of the first rule that is nearest to the features.
// It must round exactly as the host does, which checks each answer.
func (r *nearestRules) heuristicFor(features []float64) int {
	best, least := 0, math.Inf(1)
	for i := range r.use {
		when, distance := r.when[i*len(features):][:len(features)], 0.0
		for f, x := range features {
			d := x - when[f]
			distance += float64(d * d) // the conversion forbids a fused multiply-add
		}
		if distance < least {
			best, least = i, distance
		}
	}
	return r.use[best]
}
