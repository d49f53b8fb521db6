package sdk

import (
	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/sdk/internal/server"
)

// Serve serves the components to the hhctl that started this process, and returns
// when hhctl has finished with them. It is all that a plugin's main function does.
//
// Whatever a component prints shows in hhctl's log. Started by hand with the argument
// --debug, as under a debugger, the program instead waits for hhctl to attach.
func Serve(components ...Component) {
	server.Serve(convert(components, func(c Component) server.Component { return server.Component(c) }))
}

// Logger returns a logger whose lines join hhctl's log, at hhctl's level.
func Logger() hclog.Logger { return server.Logger() }
