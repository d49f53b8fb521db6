// Package export makes the data on which other programs learn to select heuristics: a
// table of states, each with its features and the score of every heuristic.
//
// A heuristic's score in a state is the refereed score of the whole solution when that
// heuristic makes all the moves that are left. docs/export.md describes the outputs.
package export

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// MaxRows is the most rows that a table of sampled steps may have.
const MaxRows = 1_000_000

// Options says what goes in a [Table].
type Options struct {
	// Features and Heuristics default to the domain's usual ones, and Measures to its first.
	Features, Heuristics []component.Ref
	Measures             []string
	// Steps is how many states to sample from each instance. With 0, each instance has
	// one row, for its first state.
	Steps int
	// Seed is what the sample, and components that need chance, draw from.
	Seed int
	// Jobs is how many cores to use; 0 means as many as help. The table does not depend on it.
	Jobs int
}

// Collect makes the table for some instances, at least one. It leaves out those on which no
// move can be made, with a warning in the host's log.
func Collect(ctx context.Context, h *host.Host, d *host.Domain, instances []*sdk.Instance, o Options) (*Table, error) {
	t, err := newTable(h, d, o)
	if err != nil {
		return nil, err
	}
	if err := checkSteps(o.Steps, instances, len(t.Heuristics)); err != nil {
		return nil, err
	}
	e, err := evaluate.Open(ctx, h, t.pool, instances, evaluate.Options{Jobs: o.Jobs})
	if err != nil {
		return nil, err
	}
	defer e.Close()
	c := collector{Table: t, evaluator: e, instances: instances, rows: make([][]Row, len(instances))}
	if err := c.collect(ctx, o.Steps, rand.New(rand.NewPCG(uint64(o.Seed), 0))); err != nil {
		return nil, err
	}
	for _, warning := range e.Warnings() {
		h.Log().Warn(warning)
	}
	for i, rows := range c.rows {
		if t.Rows = append(t.Rows, rows...); len(rows) == 0 {
			h.Log().Warn("left out an instance on which no move can be made", "instance", instances[i].Name)
		}
	}
	if len(t.Rows) == 0 {
		return nil, sdk.Position{}.Errorf("no move can be made on any instance, so there is nothing to export")
	}
	return t, nil
}

// newTable finds the components and measures of a table.
func newTable(h *host.Host, d *host.Domain, o Options) (t *Table, err error) {
	features, heuristics := orUsual(o.Features, d.Features), orUsual(o.Heuristics, d.Heuristics)
	if len(features) == 0 {
		return nil, sdk.Position{}.Errorf("domain %s has no usual features; name some with --features", d.Binding.Name)
	}
	t = &Table{steps: o.Steps}
	if t.pool, err = evaluate.NewPool(h, d, features, heuristics, o.Seed); err != nil {
		return nil, err
	}
	if o.Steps == 0 {
		t.pool.Decide = config.DecideOnce // The features of later steps are then not computed.
	}
	t.Features, t.Heuristics = labels(t.pool.Features), labels(t.pool.Heuristics)
	if err := t.findMeasures(o.Measures); err != nil {
		return nil, err
	}
	return t, t.checkColumns()
}

func orUsual(refs []component.Ref, usual []string) []component.Ref {
	if len(refs) == 0 {
		for _, name := range usual {
			refs = append(refs, component.Ref{Name: name})
		}
	}
	return refs
}

func labels(bindings []host.Binding) (all []string) {
	for _, b := range bindings {
		all = append(all, b.Label())
	}
	return all
}

func checkSteps(steps int, instances []*sdk.Instance, heuristics int) error {
	if steps < 0 {
		return sdk.Position{}.Errorf("the number of steps to sample must not be negative")
	}
	rows := 0
	for _, in := range instances {
		rows += min(steps, heuristics*in.Len())
	}
	if rows > MaxRows {
		return sdk.Position{}.Errorf("that makes %d rows, and the limit is %d; sample fewer steps, or export fewer instances at a time", rows, MaxRows)
	}
	return nil
}

// A collector makes rows from the episodes that its evaluator has just solved.
type collector struct {
	*Table
	evaluator *evaluate.Evaluator
	instances []*sdk.Instance
	rows      [][]Row // of each instance
}

// collect lets each heuristic solve the instances, and adds the rows that come of that.
func (c collector) collect(ctx context.Context, steps int, random *rand.Rand) error {
	// A unit is one pass over the instances. Each sampled state takes half of one, on average.
	sampling := (steps + 1) / 2
	task := progress.Count(ctx, "exporting", len(c.Heuristics)*(1+sampling), "")
	defer task.End()
	for heuristic := range c.Heuristics {
		task.Delegate(1)
		solutions, err := c.evaluator.Solve(c.pool.Alone(heuristic))
		if err != nil {
			return err
		}
		task.Add(1)
		task.Delegate(sampling)
		if steps == 0 {
			c.addStarts(solutions)
		} else if err := c.addSteps(heuristic, steps, random); err != nil {
			return err
		}
		task.Add(sampling)
	}
	return nil
}

// addStarts adds the scores of one more heuristic to the only row of each instance.
func (c collector) addStarts(solutions []evaluate.Solution) {
	for i, s := range solutions {
		if len(s.Moves) == 0 {
			continue
		}
		if c.rows[i] == nil {
			c.rows[i] = []Row{{Instance: c.instances[i], Features: c.evaluator.Features(i, 0)}}
		}
		c.rows[i][0].Scores = append(c.rows[i][0].Scores, c.chosen(s.Scores))
	}
}

// addSteps adds one heuristic's share of the sample: states of its episodes, which every
// heuristic then finishes.
func (c collector) addSteps(after, steps int, random *rand.Rand) error {
	var rollouts []evaluate.Rollout
	for i := range c.instances {
		decisions := c.evaluator.Decisions(i)
		random.Shuffle(len(decisions), func(a, b int) { decisions[a], decisions[b] = decisions[b], decisions[a] })
		sample := decisions[:min(share(steps, len(c.Heuristics), after+i), len(decisions))]
		slices.Sort(sample)
		for _, step := range sample {
			for heuristic := range c.Heuristics {
				rollouts = append(rollouts, evaluate.Rollout{Instance: i, Step: step, Heuristic: heuristic})
			}
		}
	}
	scores, err := c.evaluator.RollOut(rollouts)
	if err != nil {
		return err
	}
	for first := 0; first < len(rollouts); first += len(c.Heuristics) {
		i, step := rollouts[first].Instance, rollouts[first].Step
		row := Row{Instance: c.instances[i], After: after, Step: step, Features: c.evaluator.Features(i, step)}
		for _, all := range scores[first:][:len(c.Heuristics)] {
			row.Scores = append(row.Scores, c.chosen(all))
		}
		c.rows[i] = append(c.rows[i], row)
	}
	return nil
}

// share divides a total among so many takers, and returns what one of them gets. Any run
// of that many consecutive turns gets the whole total.
func share(total, takers, turn int) int {
	if turn%takers < total%takers {
		return total/takers + 1
	}
	return total / takers
}
