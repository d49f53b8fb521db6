// Hhctl solves problems with hyper-heuristics, and trains them. Run hhctl help for its commands.
package main

//go:generate go test -run TestSchemas$ -update

import (
	"errors"
	"fmt"
	"os"

	"github.com/hh/hh/framework/host"
	_ "github.com/hh/hh/hhctl/internal/hugepages" // for a quick start
	"github.com/hh/hh/hhctl/internal/lategc"
	"github.com/hh/hh/internal/cleanup"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
)

// Exit statuses.
const (
	exitFailed = 1
	exitUsage  = 2
	// exitClosedOutput is what a shell reports for a program that SIGPIPE ended.
	exitClosedOutput = 141
)

const pluginAdvice = "If a plugin serves it, name the plugin's folder with --plugin."

func main() {
	plugins.ServeIfAsked()
	lategc.Until(40) // A default training run allocates less.
	os.Exit(run())
}

func run() int {
	defer cleanup.Finish()
	surviveClosedPipes()
	a := newApp()
	cmd, err := a.rootCommand().ExecuteContextC(untilInterrupted())
	a.finish()
	if err == nil {
		return 0
	}
	if isClosedOutput(err) {
		return exitClosedOutput
	}
	fmt.Fprintln(os.Stderr, "hhctl:", err)
	if !a.started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	if errors.Is(err, host.ErrUnknownComponent) && cmd.Flag("plugin") != nil {
		fmt.Fprintln(os.Stderr, pluginAdvice)
	}
	if _, isInput := errors.AsType[*sdk.InputError](err); isInput {
		return exitUsage
	}
	return exitFailed
}

// usagef returns an error in how a command was called.
func usagef(format string, args ...any) error { return sdk.Position{}.Errorf(format, args...) }
