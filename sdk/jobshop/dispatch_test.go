package jobshop_test

import (
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/jobshop"
	"github.com/hh/hh/sdk/sdktest"
)

// TestRankingsChooseAsScans asks several rules now and then, between moves that are not theirs.
func TestRankingsChooseAsScans(t *testing.T) {
	var scans, ranks []func(*jobshop.State) int
	for _, priority := range []func(*jobshop.State, int) float64{
		func(s *jobshop.State, job int) float64 { return float64(s.Work(job)) },
		func(s *jobshop.State, job int) float64 { return float64(s.Next(job).Time % 3) },
	} {
		for _, delay := range []float64{0, 0.5, 1} {
			scan, rank := jobshop.BothWays(priority, delay)
			scans, ranks = append(scans, scan), append(ranks, rank)
		}
	}
	steps := 0
	sdktest.Check(t, jobshop.Heuristic("compare", func(s *jobshop.State) int {
		steps++
		rule := s.Rand().IntN(len(scans))
		job := scans[rule](s)
		if got := ranks[rule](s); got != job {
			t.Errorf("at step %d, rule %d ranks job %d first, want %d", s.Step(), rule, got, job)
		}
		if other := s.Rand().IntN(2 * s.Jobs()); other < s.Jobs() && s.Left(other) > 0 {
			return other
		}
		return job
	}, sdk.LookaheadSummary))
	if steps < 1000 {
		t.Errorf("only %d states were checked", steps)
	}
}
