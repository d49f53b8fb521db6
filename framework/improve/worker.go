package improve

import (
	"context"
	"sync/atomic"

	"github.com/hh/hh/framework/host"
)

// A worker searches one instance after another, with plugin processes of its own.
type worker struct {
	*Setup
	ctx  context.Context
	pool pool
	// These are nil until the first search.
	strategy *host.Strategy
	sessions []*host.Operators // by process
	// status is nil between searches.
	status atomic.Pointer[status]
}

func newWorker(ctx context.Context, s *Setup) *worker {
	return &worker{Setup: s, ctx: ctx, pool: newPool(ctx, s)}
}

// open begins the sessions that a search needs, unless it has done so before.
func (w *worker) open() (err error) {
	if w.strategy != nil {
		return nil
	}
	w.warm(1) // The processes then start side by side.
	if w.strategy, err = w.host.Strategy(w.ctx, w.Strategy); err != nil {
		return err
	}
	for _, served := range w.processes {
		session, err := w.host.Operate(w.ctx, w.Domain, served, w.objective, w.cost)
		if err != nil {
			return err
		}
		w.sessions = append(w.sessions, session)
	}
	return nil
}

func (w *worker) close() {
	w.pool.close()
	if w.strategy != nil {
		w.strategy.Close()
	}
	for _, session := range w.sessions {
		session.Close()
	}
}
