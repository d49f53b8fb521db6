package solve

import (
	"context"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/improve"
	"github.com/hh/hh/sdk"
)

// Improve searches for better solutions than those of from. If that is nil, it starts from
// the best of the setup's heuristics.
//
// Even with an error it returns the best refereed solution of each instance that has one.
func Improve(ctx context.Context, setup *improve.Setup, instances []*sdk.Instance, from *Result, o improve.Options) (*Result, error) {
	r := &Result{Solver: Solver{Pool: evaluate.Pool{Domain: setup.Domain}}, Searches: []improve.Result{}, objective: setup.Objective}
	if from != nil {
		r.Warnings, o.Starts, o.Online = from.Warnings, from.Solutions, !from.Pool.Domain.Offline
	}
	searches, err := setup.Run(ctx, instances, o)
	for _, search := range searches {
		if search.Scores != nil {
			r.Solutions, r.Searches = append(r.Solutions, search.Solution), append(r.Searches, search)
		}
	}
	return r, err
}

// Lasting returns a context in which to open the domain of a search. It ends with ctx, until keep is
// called just before [Improve]. From then on the domain outlasts an interruption, so that it can describe
// the best solutions so far. The caller must call end when it has no more use for the domain.
func Lasting(ctx context.Context) (lasting context.Context, keep, end func()) {
	lasting, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	detach := context.AfterFunc(ctx, func() { cancel(context.Cause(ctx)) })
	return lasting, func() { detach() }, func() { detach(); cancel(nil) }
}

// Lookahead returns the most that was known of the items to come. A search knows them all.
func (r *Result) Lookahead() sdk.Lookahead {
	if r.Searches != nil {
		return sdk.LookaheadFull
	}
	return r.Pool.Lookahead()
}
