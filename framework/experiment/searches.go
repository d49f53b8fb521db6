package experiment

import (
	"math"
	"path/filepath"
	"slices"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/experiment/internal/machine"
	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/internal/report"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/sdk"
)

const resultsFile = "searches.json"

// results is what a run that improves has found. It holds no time, so a budget of steps gives the same bytes.
type results struct {
	stored
	Operators []use    `json:"operators"`
	Searches  []search `json:"searches"`
}

// A use adds up the counts of an operator over the searches of a run. Its gain adds up the
// operator's share of each search's gain, since the costs of instances differ in scale.
type use struct {
	Operator string `json:"operator"`
	Class    string `json:"class"`
	improve.Use
}

// A search is the result on one instance. With Steps as its budget, it is found again.
type search struct {
	Set      string   `json:"set"`
	Instance string   `json:"instance"`
	Bound    *float64 `json:"bound,omitempty"`
	Steps    int      `json:"steps"`
	Optimal  bool     `json:"optimal,omitempty"`
	// Curve has the steps and the objective at the start, and wherever that was seen to have changed.
	Curve [][2]float64 `json:"curve"`
}

// A record is all that is kept of a search until its run is finished.
type record struct {
	search
	// Seconds has the time of each point of the curve, and then that of the end.
	Seconds []float64     `json:"seconds"`
	Uses    []improve.Use `json:"uses"`
}

func newRecord(found improve.Result, objective int) record {
	r := record{search: search{Set: found.Instance.Set, Instance: found.Instance.Name, Steps: found.Steps, Optimal: found.Optimal}}
	if found.Bounds != nil && isFinite(found.Bounds[objective]) {
		r.Bound = new(found.Bounds[objective])
	}
	for i, p := range found.Curve {
		if i == 0 || p.Objective != found.Curve[i-1].Objective {
			r.Curve, r.Seconds = append(r.Curve, [2]float64{float64(p.Steps), p.Objective}), append(r.Seconds, rounded(p.Seconds, 6))
		}
	}
	r.Seconds = append(r.Seconds, rounded(found.Curve[len(found.Curve)-1].Seconds, 6))
	gain := 0.0
	for _, u := range found.Uses {
		gain += u.Gain
	}
	for _, u := range found.Uses {
		if u.Gain > 0 {
			u.Gain /= gain
		}
		r.Uses = append(r.Uses, u)
	}
	return r
}

// isSound reports whether a record can be stored and drawn.
func (r record) isSound() bool {
	for i, p := range r.Curve {
		if !isFinite(p[1]) || p[0] > float64(r.Steps) || i == 0 && p[0] != 0 || i > 0 && p[0] <= r.Curve[i-1][0] {
			return false
		}
	}
	return len(r.Curve) > 0 && r.Steps <= config.MaxSteps && len(r.Seconds) == len(r.Curve)+1 && slices.IsSorted(r.Seconds) &&
		r.Seconds[0] >= 0 && isFinite(r.Seconds[len(r.Curve)]) && !slices.ContainsFunc(r.Uses, func(u improve.Use) bool { return !isFinite(u.Gain) })
}

// isFinite also refuses a value so large that sums of such would overflow.
func isFinite(value float64) bool { return math.Abs(value) <= 1e150 }

func (all *results) add(r record) {
	all.Searches = append(all.Searches, r.search)
	for i, u := range r.Uses {
		all.Operators[i].Add(u)
	}
}

// searched is a finished run that improves, as the report needs it.
type searched struct {
	report.SearchRun
	provenance *config.Provenance
	machines   []machine.Machine
	// instances is nil in all but the first finished run of a variant, to save memory.
	instances []report.Instance
}

func (o *outcome) readSearches(dir string, r run) error {
	var c config.Config
	if err := c.Load(filepath.Join(dir, train.ConfigFile)); err != nil {
		return err
	}
	if c.Provenance == nil || !r.had(c) {
		return r.isNot(dir)
	}
	found, err := mustReadJSON[results](filepath.Join(dir, resultsFile))
	if err != nil {
		return err
	}
	times, err := mustReadJSON[timing](filepath.Join(dir, timingFile))
	if err != nil {
		return err
	}
	if n := r.Instances.Instances; len(found.Searches) != n || len(times.Searches) != n {
		return sdk.Position{File: dir}.Errorf("damaged: it has %d searches and %d times for %d instances", len(found.Searches), len(times.Searches), n)
	}
	s := &searched{provenance: c.Provenance, machines: times.Machines}
	for _, u := range found.Operators {
		s.Uses = append(s.Uses, report.Use(u))
	}
	s.Searches = make([]report.Search, len(found.Searches))
	for i, one := range found.Searches {
		seconds := times.Searches[i]
		if !(record{search: one, Seconds: seconds}).isSound() {
			return sdk.Position{File: dir}.Errorf("damaged: the curve or the times of instance %q make no sense", one.Instance)
		}
		curve := make([]report.Point, len(one.Curve))
		for at, p := range one.Curve {
			curve[at] = report.Point{Steps: p[0], Seconds: seconds[at], Objective: p[1]}
		}
		s.Searches[i] = report.Search{Steps: one.Steps, Seconds: seconds[len(curve)], Optimal: one.Optimal, Curve: curve}
		s.instances = append(s.instances, report.Instance{Set: one.Set, Name: one.Instance, Bound: one.Bound})
	}
	o.searched, o.seconds = s, times.Seconds
	return nil
}
