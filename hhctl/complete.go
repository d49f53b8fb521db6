package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
)

// completeFlag says how to complete the values of a flag, if a shell is asking. Cobra never
// forgets such a function, so hhctl serve would otherwise grow with every command.
func completeFlag(cmd *cobra.Command, name string, complete cobra.CompletionFunc) {
	if len(os.Args) > 1 && strings.HasPrefix(os.Args[1], cobra.ShellCompRequestCmd) {
		_ = cmd.RegisterFlagCompletionFunc(name, complete)
	}
}

// completeComponents completes the names of stock components, after any comma. It
// offers no others, since pressing Tab must not build or start a plugin.
func completeComponents(kind sdk.Kind, given overrides) cobra.CompletionFunc {
	return func(cmd *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		c, configErr := given.config()
		h, err := host.New(cmd.Context(), host.Options{Stock: plugins.Manifests(), StockComponents: plugins.Components})
		if err != nil || configErr != nil {
			return nil, cobra.ShellCompDirectiveError
		}
		defer h.Close()
		var names []cobra.Completion
		before := typed[:strings.LastIndex(typed, ",")+1]
		for _, offered := range h.Components() {
			if offered.Kind == kind && (offered.Domain == "" || offered.Domain == c.Domain.Name) {
				names = append(names, cobra.CompletionWithDesc(before+offered.Name, offered.Help))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}
