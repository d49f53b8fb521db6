package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// interrupted is the cause of a context that a signal ended.
type interrupted struct{}

func (interrupted) Error() string { return "interrupted" }
func (interrupted) Unwrap() error { return context.Canceled }

// untilInterrupted returns a context that ends at the first SIGINT, SIGTERM or SIGHUP,
// so that a command can save its work. A later SIGINT or SIGTERM ends the process at once.
func untilInterrupted() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	// Under nohup SIGHUP is ignored, and the work must go on.
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		<-signals
		cancel(interrupted{})
		// One request may arrive twice: the timeout command signals the process and then its group.
		time.Sleep(time.Second)
		signal.Reset(os.Interrupt, syscall.SIGTERM)
	}()
	return ctx
}

// surviveClosedPipes makes a write to a closed pipe an error, which would otherwise kill
// the process. Plugins would inherit an ignored signal, so it is caught instead.
func surviveClosedPipes() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

// isClosedOutput reports whether err says only that the reader of standard output has gone.
func isClosedOutput(err error) bool {
	write, ok := errors.AsType[*fs.PathError](err)
	return ok && write.Path == os.Stdout.Name() && errors.Is(write, syscall.EPIPE) && err.Error() == write.Error()
}
