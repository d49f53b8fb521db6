package main

import (
	"context"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/hh/hh/internal/periodic"
	"github.com/hh/hh/internal/progress"
)

// showProgress shows the tasks of the context that it returns, until the command ends. A terminal
// gets a status line. Elsewhere, as in a cluster's job, the log gets the status every few seconds.
func (a *app) showProgress(ctx context.Context) context.Context {
	if !a.log.IsInfo() {
		return ctx
	}
	var stop func()
	if a.stderr != nil && term.IsTerminal(int(os.Stderr.Fd())) {
		ctx, stop = a.stderr.Show(ctx)
	} else {
		board := new(progress.Board)
		ctx, stop = board.Context(ctx), periodic.Start(5*time.Second, func() {
			if status, _ := board.Status(); status.Share > 0 {
				a.log.Info(status.String())
			}
		})
	}
	a.cleanups = append(a.cleanups, stop)
	return ctx
}

// terminalColumns returns the width of standard error.
func terminalColumns() int {
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

// startPrinting begins a task for a long output, if that goes to a file. On a terminal the status
// line would mix with it, and a pipe may lead to the terminal too.
func startPrinting(ctx context.Context) *progress.Task {
	if info, err := os.Stdout.Stat(); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return progress.Start(ctx, "writing")
}
