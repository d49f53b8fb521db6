// Hhctl trains and applies selection hyper-heuristics. Run hhctl help for its commands.
package main

//go:generate go test -run TestSchemas$ -update

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
)

// Exit statuses.
const (
	exitFailed = 1
	exitUsage  = 2
)

// interrupted is the cause of a context that a signal ended.
type interrupted struct{}

func (interrupted) Error() string { return "interrupted" }
func (interrupted) Unwrap() error { return context.Canceled }

func main() {
	plugins.ServeIfAsked()
	os.Exit(run())
}

func run() int {
	a := newApp()
	cmd, err := a.rootCommand().ExecuteContextC(untilInterrupted())
	a.finish()
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "hhctl:", err)
	if !a.started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	if _, isInput := errors.AsType[*sdk.InputError](err); isInput {
		return exitUsage
	}
	return exitFailed
}

// untilInterrupted returns a context that the first signal ends. A second one ends
// the process, and the plugins with it.
func untilInterrupted() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		signal.Stop(signals)
		cancel(interrupted{})
	}()
	return ctx
}

// usagef returns an error in how a command was called.
func usagef(format string, args ...any) error { return sdk.Position{}.Errorf(format, args...) }
