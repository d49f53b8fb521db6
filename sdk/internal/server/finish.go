package server

import (
	"fmt"
	"math"

	"github.com/hh/hh/sdk/proto"
)

// finish plays the rest of an episode by the request's rules. It is the host's loop of
// observe, select and move, run here to save two round trips at each step.
func (p *player) finish(e *Episode) (err error) {
	static, err := p.staticValues(e.instance)
	if err != nil {
		return err
	}
	row := make([]float64, len(p.features))
	p.moves = p.moves[:0]
	first := e.step
	for !p.problem.isOver(e) {
		if err := p.fillRow(row, e, static); err != nil {
			return err
		}
		use := p.rules.heuristicFor(row)
		h := p.heuristics[use]
		p.current, p.progress.Component = h, h.index
		if p.moves, err = h.heuristic(e, 1, p.moves); err != nil {
			return err
		}
		p.schedule = append(p.schedule, byte(use))
	}
	p.answers = append(proto.AppendNumber(p.answers, e.step-first), p.moves...)
	return nil
}

// fillRow writes all the features of the current step to row, and adds the dynamic ones
// to the response.
func (p *player) fillRow(row []float64, e *Episode, static []float64) error {
	first := int64(len(p.heuristics))
	for i, f := range p.static {
		row[f.index-first] = static[e.step*len(p.static)+i]
	}
	for _, f := range p.dynamic {
		x, err := p.valueOf(f, e)
		if err != nil {
			return err
		}
		if !(math.Abs(x) <= proto.MaxValue) {
			return fmt.Errorf(proto.BadValue, x)
		}
		row[f.index-first] = x
		p.addValue(x)
	}
	return nil
}

// staticValues returns the static features of an instance, step after step. It surveys
// them just as the host does, so both select by the same numbers.
func (p *player) staticValues(in *loadedInstance) (values []float64, err error) {
	if in.static == nil && len(p.static) > 0 {
		e := &Episode{player: p}
		p.start(e, in)
		in.static = make([]float64, 0, in.length*len(p.static))
		err = p.survey(e, in.length, func(x float64) { in.static = append(in.static, x) })
	}
	return in.static, err
}

// nearestRules is the selector that finish follows.
type nearestRules struct {
	when []float64 // the conditions, one after another
	use  []int
}

func (r *nearestRules) reset(candidate *proto.Candidate) {
	r.when, r.use = r.when[:0], r.use[:0]
	for _, rule := range candidate.GetRules() {
		r.when, r.use = append(r.when, rule.When...), append(r.use, int(rule.Use))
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
