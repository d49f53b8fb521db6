package improve

import (
	"context"
	"time"

	"github.com/hh/hh/sdk"
)

// A Searcher improves one instance after another, as [Setup.Run] would, and keeps its sessions with
// the plugins in between. It is of no more use after an error.
type Searcher struct{ worker *worker }

// NewSearcher returns a searcher that works until Close, or the end of ctx.
func (s *Setup) NewSearcher(ctx context.Context) Searcher { return Searcher{newWorker(ctx, s)} }

// Search returns the result of a whole search, or an error.
func (s Searcher) Search(in *sdk.Instance) (r Result, err error) {
	w := s.worker
	w.status.Store(&status{began: time.Now()}) // A budget of time includes that of the first solution.
	defer w.status.Store(nil)
	if err = w.start(&r, in, nil); err == nil && w.needsSearch(&r) {
		err = w.improve(&r)
	}
	return r, err
}

// Spent returns how much of its budget the current search has spent, from 0 to 1. It is 0 between
// searches. Unlike the other methods, it may be called from any goroutine.
func (s Searcher) Spent() float64 { return s.worker.spent() }

// Close ends the sessions.
func (s Searcher) Close() { s.worker.close() }
