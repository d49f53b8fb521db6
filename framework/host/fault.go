package host

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A Fault is a plugin's failure, with as much as is known of where it happened.
type Fault struct {
	Plugin string
	// Component is its kind and label, such as `heuristic "bf"`.
	Component string
	Instance  string
	// Step is the step of the episode counted from 1, such as "item 7".
	Step  string
	Cause string
	// Trace is the plugin's stack trace, or its last output.
	Trace string
	// Disconnected is whether the connection to an attached plugin failed. The host did not
	// start that plugin, so only its owner can tell whether it has crashed.
	Disconnected bool

	at          proto.Progress
	unfinished  bool
	interpreter string // what runs the plugin, if it has said
}

var nowhere = proto.Progress{Component: -1, Instance: -1, Step: -1}

func (f *Fault) Error() string {
	text := fmt.Sprintf("plugin %q", f.Plugin)
	if f.Component != "" {
		text += ", " + f.Component
	}
	if f.Instance != "" {
		text += fmt.Sprintf(", instance %q", f.Instance)
	}
	if f.Step != "" {
		text += ", " + f.Step
	}
	text += ": " + f.Cause
	if trace := strings.TrimSpace(f.Trace); trace != "" {
		text += "\n    " + strings.ReplaceAll(trace, "\n", "\n    ")
	}
	if f.interpreter != "" {
		text += "\n    interpreter: " + f.interpreter
	}
	return text
}

// fault returns a fault of the plugin.
func (p *Plugin) fault(cause string) *Fault {
	interpreter, _ := p.interpreter.Load().(string)
	return &Fault{Plugin: p.Name, Cause: cause, at: nowhere, interpreter: interpreter}
}

// Faultf returns a fault of the component.
func (b Binding) Faultf(format string, args ...any) *Fault {
	fault := b.Plugin.fault(fmt.Sprintf(format, args...))
	fault.Component = b.describe()
	return fault
}

func (b Binding) describe() string { return fmt.Sprintf("%s %q", b.Kind, b.Label()) }

// At sets where f happened: at a step, from 0, of an episode. A negative step is unknown.
func (f *Fault) At(d *Domain, in *sdk.Instance, step int) *Fault {
	f.Instance = in.Name
	if step >= 0 {
		f.Step = fmt.Sprintf("%s %d", d.StepName, step+1)
	}
	return f
}

// newFault blames a plugin for err, unless the work was cancelled or the user is at fault.
func newFault(p *Plugin, err error) error {
	if _, input := errors.AsType[*sdk.InputError](err); input || errors.Is(err, context.Canceled) {
		return err
	}
	fault := p.fault(err.Error())
	if failure, ok := errors.AsType[*process.Failure](err); ok {
		fault.Trace, fault.at, fault.interpreter = failure.Output, failure.At, failure.Interpreter
		fault.Disconnected = failure.Disconnected
	}
	return fault
}

// reported returns the error that a plugin reports of itself. Bad input without a
// file is taken to be a parameter of the binding.
func reported(b Binding, w *proto.Fault) error {
	if w.Input {
		return b.Ref.Place(sdk.Position{File: w.File, Line: int(w.Line)}.Errorf("%s", w.Message))
	}
	fault := b.Plugin.fault(w.Message)
	fault.Trace, fault.unfinished = w.Trace, w.Unfinished
	fault.at = proto.Progress{Component: int64(w.Component), Instance: int64(w.Instance), Step: w.Step}
	return fault
}

// blame names the component in err, if that is a fault.
func (b Binding) blame(err error) error {
	if fault, ok := errors.AsType[*Fault](err); ok {
		fault.Component = b.describe()
	}
	return err
}
