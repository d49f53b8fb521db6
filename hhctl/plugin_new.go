package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/hhctl/internal/scaffold"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack1d"
)

func pluginNewCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "new DIR",
		Short: "Write a working plugin to start from",
		Long: `Write a working plugin, named after its folder, with a manifest and a test, and say how to use it.

The folder gets a copy of the SDK, so it can be moved or given to a colleague. With --sdk, the
plugin follows a checkout of hhctl instead.
In Python, a heuristic or a feature for any domain but pack1d reads the domain's choices.`,
		Example: `  hhctl plugin new last-fit
  hhctl plugin new anneal --kind engine --lang python
  hhctl plugin new stump --kind selector
  hhctl plugin new shift --kind operator
  hhctl plugin new corner --domain pack2d
  hhctl plugin new jobs --kind domain --lang python
  hhctl plugin new mine --lang python --plugin jobs --domain jobs`,
		Args: cobra.ExactArgs(1),
	}
	given := addOverrides(cmd, []string{"domain", "plugin"})
	kind, language := newChoice("kind", "heuristic", "feature", "selector", "engine", "operator", "strategy", "domain"), newChoice("language", scaffold.Go, scaffold.Python)
	kind.addTo(cmd, cmd.Flags(), "kind", "the component to start with")
	language.addTo(cmd, cmd.Flags(), "lang", "the language")
	checkout := cmd.Flags().String("sdk", "", "use the SDK of the checkout in `DIR` (default: copy that of this hhctl)")
	_ = cmd.MarkFlagDirname("sdk")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := given.config()
		if err != nil {
			return err
		}
		p := scaffold.Plugin{Kind: sdk.Kind(kind.value), Language: language.value, Domain: c.Domain}
		if p.Kind == sdk.KindDomain && len(given["domain"]) > 0 {
			return usagef("a new domain is named after its folder; leave out --domain")
		}
		return a.newPlugin(cmd.Context(), p, filepath.Clean(args[0]), *checkout, c.Plugins)
	}
	return cmd
}

func (a *app) newPlugin(ctx context.Context, p scaffold.Plugin, dir, checkout string, others []string) (err error) {
	if p.Language == scaffold.Python && p.Kind == sdk.KindOperator {
		return usagef("Python serves no operators; write this plugin in Go")
	}
	if p.Dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if p.Name = pluginName(filepath.Base(p.Dir)); p.Name == "" {
		return sdk.Position{File: dir}.Errorf("the plugin is named after its folder, which must have a letter from a to z in it")
	}
	if p.Checkout, err = findCheckout(checkout); err != nil {
		return err
	}
	if err := fitToDomain(ctx, &p, others); err != nil {
		return err
	}
	files, err := p.Files()
	if err != nil {
		return err
	}
	if err := writePlugin(dir, files); err != nil {
		return err
	}
	printNextCommands(p, dir, others, topNames(files))
	if p.Language == scaffold.Python {
		scaffold.AllowLauncher(dir)
		launcher := p.Launcher()
		if !filepath.IsAbs(launcher) { // It runs where the user is, since HH_PYTHON may be a path from there.
			launcher = filepath.Join(p.Dir, launcher)
		}
		defer progress.Start(ctx, "trying Python").End()
		probe := exec.CommandContext(ctx, "sh", launcher, "-B", "-c", "import hhsdk._wire")
		if advice, err := probe.CombinedOutput(); err != nil {
			a.log.Warn("the plugin cannot run yet: " + cmp.Or(strings.TrimSpace(string(advice)), err.Error()))
		}
	}
	return nil
}

// pluginName turns the name of a folder into one that suits a component and a Go module.
func pluginName(folder string) string {
	name := regexp.MustCompile(`[^A-Za-z0-9_-]+`).ReplaceAllString(folder, "-")
	return strings.TrimRight(strings.TrimLeft(name, "0123456789_-"), "-")
}

// findCheckout returns the checkout that --sdk names, or "" if the flag is not given.
func findCheckout(given string) (string, error) {
	if given == "" {
		return "", nil
	}
	_, err := os.Stat(given)
	if checkout, ok := scaffold.FindCheckout(given); ok && err == nil {
		return checkout, nil
	}
	return "", sdk.Position{File: given}.Errorf("not a checkout of hhctl; --sdk wants the folder that has its go.mod and sdk")
}

// fitToDomain completes p with what it needs of its domain, which one of the other plugins may
// serve. It refuses a name that is taken.
func fitToDomain(ctx context.Context, p *scaffold.Plugin, others []string) error {
	for _, dir := range others {
		path, err := filepath.Abs(dir)
		if err == nil {
			path, err = filepath.Rel(p.Dir, path)
		}
		if err != nil {
			return err
		}
		p.Plugins = append(p.Plugins, filepath.ToSlash(path))
	}
	h, err := host.New(ctx, host.Options{Stock: plugins.Manifests(), Linked: plugins.Linked(), Dirs: others})
	if err != nil {
		return err
	}
	defer h.Close()
	for _, c := range allComponents(h) {
		if c.Plugin.Name == p.Name || c.Name == p.Name && c.Kind == p.Kind && (c.Domain == "" || c.Domain == p.Domain.Name) {
			return usagef("the name %q is taken by the plugin %s (%s); choose another folder", p.Name, c.Plugin.Name, c.Plugin.Origin())
		}
	}
	d, err := h.OpenDomain(ctx, p.Domain)
	if err != nil {
		return err
	}
	if p.Peers = d.Heuristics; p.Kind == sdk.KindFeature {
		p.Peers = d.Features
	} else if p.Kind == sdk.KindOperator {
		p.Peers = d.Improving.Operators
	}
	switch {
	case p.Kind == sdk.KindOperator && d.Binding.Plugin.Dir != "":
		return usagef("an operator needs the solutions of %s; add it to the domain's own plugin", d.Binding.Name)
	case p.Kind != sdk.KindHeuristic && p.Kind != sdk.KindFeature || d.Binding.Name == pack1d.Domain:
	case p.Language == scaffold.Python:
		lister, err := h.Bind(sdk.KindHeuristic, d.Binding.Name, component.Ref{Name: "formula"})
		if err != nil || len(lister.Attributes) == 0 {
			return usagef("the domain %s lists no choices, so Python has nothing to read there; add the %s to the domain's own plugin", d.Binding.Name, p.Kind)
		}
		p.Choices = scaffold.NewChoices(lister.Spec)
	case d.Binding.Plugin.Dir != "":
		return usagef("in Go, a %s needs the state of %s; add it to the domain's own plugin, or pass --lang python", p.Kind, d.Binding.Name)
	}
	return nil
}

// writePlugin writes into a folder that is new or holds only hidden files, such as .git.
func writePlugin(dir string, files map[string][]byte) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return atomicfile.WriteDir(dir, files)
	} else if err != nil {
		return sdk.Position{File: dir}.Errorf("%v", cmp.Or(errors.Unwrap(err), err))
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") || files[entry.Name()] != nil {
			return sdk.Position{File: dir}.Errorf("already has %s in it; choose a new or an empty folder", entry.Name())
		}
	}
	// The folder may be somebody's working folder, so it is filled rather than replaced.
	for name, data := range files {
		if err := atomicfile.Write(filepath.Join(dir, name), data); err != nil {
			return err
		}
	}
	return nil
}

// topNames returns the names that a listing of the plugin's folder shows, with a slash after a folder.
func topNames(files map[string][]byte) (names []string) {
	for _, path := range slices.Sorted(maps.Keys(files)) {
		names = append(names, strings.SplitAfter(path, "/")[0])
	}
	return slices.Compact(names)
}

func printNextCommands(p scaffold.Plugin, dir string, others, files []string) {
	fmt.Printf("Wrote the %s %q in %s: %s\n\nNext:\n", p.Kind, p.Name, dir, strings.Join(files, ", "))
	var loads []string
	for _, other := range others {
		loads = append(loads, "--plugin", other)
	}
	commands := [][]string{append([]string{"hhctl", "plugin", "check", dir}, loads...)}
	if !p.Improves() {
		commands = append(commands, []string{"hhctl", "train", filepath.Join(dir, scaffold.ConfigName)})
	}
	if solve := solveWith(p, dir); solve != nil {
		commands = append(commands, append(solve, loads...))
	}
	for _, command := range commands {
		fmt.Println("  " + shellquote.Join(command...))
	}
	test := []string{"go", "test"}
	if p.Language == scaffold.Python {
		test = []string{p.Launcher(), "-m", "unittest"}
	}
	fmt.Printf("  %s && %s\n", shellquote.Join("cd", dir), shellquote.Join(test...))
}

// solveWith returns the solve command that uses the new component, if there is one.
func solveWith(p scaffold.Plugin, dir string) []string {
	// A search takes its time, so it gets a few instances, which are too hard to be solved at once.
	instances := "builtin:test"
	samplers := map[string]string{"pack1d": "triplets", "pack2d": "class:class=7:items=100", "pack3d": "class", "knapsack": "class", "jobshop": "taillard"}
	if sampler := samplers[p.Domain.Name]; p.Improves() && sampler != "" {
		instances = "sample:" + sampler + ":count=3"
	}
	command := []string{"hhctl", "solve", instances, "--plugin", dir}
	switch p.Kind {
	case sdk.KindHeuristic:
		command = append(command, "--heuristic", p.Name)
	case sdk.KindOperator:
		command = append(command, "--operators", strings.Join(append(p.Peers, p.Name), ","))
	case sdk.KindStrategy:
		// The domain's own number of steps is meant for a strategy that asks for many at once.
		command = append(command, "--strategy", p.Name, "--steps", "1000")
	case sdk.KindDomain:
		return append(command, "--domain", p.Name)
	default:
		return nil
	}
	if p.Domain.String() != pack1d.Domain {
		command = append(command, "--domain", p.Domain.String())
	}
	return command
}
