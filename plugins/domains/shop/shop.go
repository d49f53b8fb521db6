// Package shop is the domain jobshop with its heuristics, features and operators. Like
// knapsack, it is built on the SDK alone, and never linked into the host.
package shop

import (
	"slices"

	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/jobshop"
)

// Components returns the domain, its heuristics, its features and its operators.
func Components() []sdk.Component {
	domain := sdk.NewDomain(jobshop.Domain, build, sdk.Help("job shop scheduling, for the least makespan"))
	return slices.Concat([]sdk.Component{domain}, heuristics(), features(), operators())
}

// evolved is a rule that the engine gp has found on generated shops. It mostly makes far
// shorter schedules than the classic rules. With very many jobs, mwkr is quicker and often optimal.
const evolved = "formula:delay=1:score=0.2*approach + 0.52*demand - 0.24*time + 0.95*work - delay*load"

func build(*sdk.Params) *sdk.Domain {
	return &sdk.Domain{
		MoveSize: 1,
		StepName: "operation",
		Measures: []sdk.Measure{
			{Name: "relative-makespan", Help: "the makespan over its lower bound"},
			{Name: "makespan", Help: "the time at which the last job ends"},
		},
		Heuristics: []string{"spt", "mwkr", "mopnr", "fdd-mwkr"},
		Features:   []string{"progress", "bottleneck", "load", "spread"},
		Formats:    []string{formats.Standard, formats.Taillard, itemfile.JSON},
		Builtins:   []string{"train", "test"},
		Samplers:   []sdk.Sampler{sampler()},
		Improving: sdk.Improving{
			Heuristics: []string{"mwkr", evolved},
			Operators:  []string{"shift", "tabu", "relink"},
			Steps:      512,
		},
		Bounds:  bounds,
		Read:    read,
		Write:   write,
		Builtin: builtin,
		Vary:    vary,
		Score:   score,
		Inspect: inspect,
		Summary: summary,
		Detail:  detail,
		Plan:    plan,
		Steps:   steps,
		Draw:    draw,
	}
}

// newInstance returns an instance with its bound.
func newInstance(name string, jobs [][]jobshop.Operation) *sdk.Instance {
	in := jobshop.NewInstance(jobs...)
	in.Name, in.Bound = name, lowerBound(jobs, jobshop.Machines(in))
	return in
}

// usedMachines returns the machines that have an operation, in ascending order.
func usedMachines(jobs [][]jobshop.Operation) (machines []int) {
	var isUsed [maxMachines + 1]bool
	for _, job := range jobs {
		for _, op := range job {
			if !isUsed[op.Machine] {
				isUsed[op.Machine], machines = true, append(machines, op.Machine)
			}
		}
	}
	slices.Sort(machines)
	return machines
}
