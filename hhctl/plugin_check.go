package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/hhctl/internal/check"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
)

func pluginCheckCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check DIR",
		Short: "Test that a plugin keeps its promises, and measure its speed",
		Long: `Test the plugin in a folder on generated instances: its handshake, its manifest against
what it serves, legal moves, finite features, static features that are static, determinism,
selectors that stay in the pool, engines that keep their budget in each kind of space that
they declare, operators whose solutions and scores the referee accepts, and strategies that
work with any mix of operators. Parameters have their defaults.

A failure comes with the smallest case found that shows it.`,
		Example: `  hhctl plugin check last-fit
  hhctl plugin check my-heuristic --plugin my-domain`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	given, format := addOverrides(cmd, []string{"plugin", "timeout"}), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := given.config()
		if err != nil {
			return err
		}
		c.Plugins = slices.Concat(args, c.Plugins)
		h, err := a.host(cmd.Context(), c)
		if err != nil {
			return err
		}
		return checkPlugin(cmd.Context(), h, filepath.Clean(args[0]), format.value)
	}
	return cmd
}

func checkPlugin(ctx context.Context, h *host.Host, dir, format string) error {
	components := h.Components()
	plugin := components[slices.IndexFunc(components, func(c *host.Component) bool { return c.Plugin.Dir == dir })].Plugin
	specs, err := h.Describe(ctx, plugin)
	if err != nil {
		return err
	}
	if format == formatTable {
		printHandshake(plugin, len(specs))
	}
	var reports []check.Report
	for i, spec := range specs {
		task := progress.Start(ctx, fmt.Sprintf("checking %s %s (%d/%d)", spec.Kind, spec.Name, i+1, len(specs)))
		report := check.Component(ctx, h, spec)
		if task.End(); ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if reports = append(reports, report); format == formatTable {
			printCheck(report)
		}
	}
	failed := len(slices.DeleteFunc(slices.Clone(reports), func(r check.Report) bool { return r.Passed }))
	switch format {
	case formatJSON:
		err = printJSON(map[string]any{"plugin": plugin.Name, "version": plugin.Version, "passed": failed == 0, "components": reports})
	case formatCSV:
		err = checkTable(reports).WriteCSV(os.Stdout)
	}
	if failed > 0 {
		return errors.Join(err, fmt.Errorf("plugin %q: %d of %s failed", plugin.Name, failed, count(len(reports), "component")))
	}
	return err
}

func printHandshake(p *host.Plugin, components int) {
	fmt.Printf("plugin %s %s\n  ok    handshake (protocol %d, %s)\n", table.Printable(p.Name), table.Printable(p.Version), p.Protocol, count(components, "component"))
	if p.Components != nil {
		fmt.Println("  ok    the manifest declares what is served")
	}
}

func printCheck(r check.Report) {
	const indent = "\n        "
	fmt.Printf("%s %s\n", r.Kind, r.Name)
	for _, result := range r.Checks {
		switch {
		case result.Error != "":
			fmt.Printf("  FAIL  %s%s%s\n", result.Check, indent, strings.ReplaceAll(result.Error, "\n", indent))
		case result.Cases != "":
			fmt.Printf("  ok    %s (%s)\n", result.Check, result.Cases)
		default:
			fmt.Printf("  ok    %s\n", result.Check)
		}
		if result.Smallest != "" {
			fmt.Printf("        smallest case: %s\n", result.Smallest)
		}
	}
	for _, note := range r.Notes {
		fmt.Printf("  note  %s\n", note)
	}
	if r.Speed != "" {
		fmt.Printf("  speed %s\n", r.Speed)
	}
}

func checkTable(reports []check.Report) *table.Table {
	t := &table.Table{Header: []string{"kind", "name", "check", "passed", "cases", "error", "smallest", "speed"}}
	for _, r := range reports {
		for _, result := range r.Checks {
			t.Add(r.Kind, r.Name, result.Check, result.Error == "", result.Cases, result.Error, result.Smallest, r.Speed)
		}
	}
	return t
}
