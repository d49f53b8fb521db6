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
// gets a status line. Elsewhere, only a log at the level debug gets the status, every few seconds.
func (a *app) showProgress(ctx context.Context) context.Context {
	var stop func()
	switch {
	case a.log.IsInfo() && a.stderr != nil && term.IsTerminal(int(os.Stderr.Fd())):
		ctx, stop = a.stderr.Show(ctx)
	case a.log.IsDebug():
		board := new(progress.Board)
		ctx, stop = board.Context(ctx), periodic.Start(2*time.Second, func() {
			if status, isBusy := board.Status(); isBusy {
				a.log.Debug(status.String())
			}
		})
	default:
		return ctx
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
