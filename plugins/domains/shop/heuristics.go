package shop

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/jobshop"
)

// The classic dispatching rules. Each moves the job with the highest priority.
func heuristics() []sdk.Component {
	return []sdk.Component{
		jobshop.DispatchFixed("spt", spt, sdk.Help("shortest processing time")),
		jobshop.DispatchFixed("lpt", lpt, sdk.Help("longest processing time")),
		jobshop.DispatchFixed("mwkr", mwkr, sdk.Help("most work remaining"), sdk.LookaheadSummary),
		jobshop.DispatchFixed("mopnr", mopnr, sdk.Help("most operations remaining"), sdk.LookaheadCount),
		jobshop.DispatchFixed("fifo", fifo, sdk.Help("first in, first out: the job that has waited longest")),
		jobshop.DispatchFixed("fdd-mwkr", fddOverMWKR, sdk.Help("least flow due date over work remaining"), sdk.LookaheadSummary),
		jobshop.Formula(),
	}
}

func spt(s *jobshop.State, job int) float64   { return -float64(s.Next(job).Time) }
func lpt(s *jobshop.State, job int) float64   { return float64(s.Next(job).Time) }
func mwkr(s *jobshop.State, job int) float64  { return float64(s.Work(job)) }
func mopnr(s *jobshop.State, job int) float64 { return float64(s.Left(job)) }
func fifo(s *jobshop.State, job int) float64  { return -float64(s.Ready(job)) }

// The flow due date is when the operation would end if its job never waited.
func fddOverMWKR(s *jobshop.State, job int) float64 {
	return -float64(s.Done(job)+s.Next(job).Time) / float64(max(s.Work(job), 1))
}
