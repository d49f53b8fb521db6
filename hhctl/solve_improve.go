package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/sdk"
)

// searchFlags returns the flags of solve that ask for a search.
func searchFlags() []string { return append([]string{"heuristics"}, improvingFlags...) }

// describeSearchFlags says what they mean to solve, and which do not go together.
func describeSearchFlags(cmd *cobra.Command) {
	cmd.Flags().Lookup("heuristics").Usage = "the heuristics to try first, which also refill and finish cuts, as `a,b:key=value,c` (default: the domain's)"
	cmd.MarkFlagsMutuallyExclusive("time", "steps")
	for _, name := range searchFlags() {
		cmd.MarkFlagsMutuallyExclusive(name, "explain")
		cmd.MarkFlagsMutuallyExclusive(name, "stream")
	}
}

// improveSolutions searches from the solutions of from, which may be nil. An error says what is kept.
func improveSolutions(ctx context.Context, setup *improve.Setup, instances []*sdk.Instance, from *solve.Result, jobs int) (*solve.Result, error) {
	result, err := solve.Improve(ctx, setup, instances, from, improve.Options{Jobs: jobs})
	if err != nil && len(result.Solutions) > 0 {
		err = errors.Join(err, errors.New(keptSoFar(len(result.Solutions), len(instances))))
	}
	return result, err
}

func keptSoFar(solved, instances int) string {
	if solved < instances {
		return fmt.Sprintf("Printed the best refereed solutions so far; only %d of the %d instances have one.", solved, instances)
	}
	return "Printed the best refereed solutions so far."
}

// searches reports whether solve is to improve solutions: if it is asked to, or has no solver.
func (o solveOptions) searches(cmd *cobra.Command) bool {
	return o.model == "" && o.heuristic == "" || slices.ContainsFunc(searchFlags(), cmd.Flags().Changed)
}
