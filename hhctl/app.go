package main

import (
	"context"
	"os"
	"path/filepath"
	"runtime/pprof"
	"sync"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/version"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk/proto"
)

// An app holds what all commands share.
type app struct {
	logLevel   choice
	profileDir string

	log     hclog.Logger
	stderr  *progress.Line // nil if the log goes elsewhere
	started bool           // whether the command line was accepted
	// cleanups run in reverse when the command has ended.
	cleanups []func()
	openHost hostOpener
	// releaseHost is the cleanup of the latest host. It may be called early, and then runs only once.
	releaseHost func()
}

// A hostOpener returns a host, and the function to call when the command has ended.
type hostOpener func(context.Context, host.Options) (h *host.Host, release func(), err error)

func newApp() *app {
	return &app{logLevel: newChoice("log level", "info", "trace", "debug", "warn", "error", "off"), openHost: openNewHost}
}

func openNewHost(ctx context.Context, o host.Options) (*host.Host, func(), error) {
	h, err := host.New(ctx, o)
	return h, func() { h.Close() }, err
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "hhctl",
		Short: "Solve with hyper-heuristics, and do research on them",
		Long: `hhctl solves packing and scheduling problems with hyper-heuristics. It learns which heuristic
should make the next move, evolves new ones, and improves solutions. All components are plugins.`,
		Example: `  hhctl solve cuts.csv --capacity 6000         solve a list as well as a second allows
  hhctl train                                  train on the built-in instances
  hhctl solve data/ --model runs/ssmga-1/model.yaml
  hhctl plugin list                            see what can go in a config`,
		Version:           version.String(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: a.start,
	}
	a.logLevel.addTo(root, root.PersistentFlags(), "log-level", "how much to log")
	root.PersistentFlags().StringVar(&a.profileDir, "cpuprofile", "", "write CPU profiles of hhctl and its Go plugins to the folder `DIR`")
	root.AddCommand(
		trainCommand(a), solveCommand(a), compareCommand(a), inspectCommand(a), generateCommand(a), exportCommand(a),
		experimentCommand(a), taskCommand(a), statusCommand(a), reportCommand(a), pluginCommand(a), serveCommand(a), sdkCommand(), versionCommand(),
	)
	return root
}

func (a *app) start(cmd *cobra.Command, _ []string) error {
	// cobra checks these only after this hook.
	if err := cmd.ValidateRequiredFlags(); err != nil {
		return err
	}
	if err := cmd.ValidateFlagGroups(); err != nil {
		return err
	}
	a.started = true
	if a.log == nil { // Under hhctl serve, the log goes to the client.
		a.stderr = progress.NewLine(os.Stderr, terminalColumns)
		a.log = hclog.New(&hclog.LoggerOptions{Level: hclog.LevelFromString(a.logLevel.value), Output: a.stderr, DisableTime: true})
	}
	if cmd.Name() != "serve" { // Each of its requests is a command of its own.
		cmd.SetContext(a.showProgress(cmd.Context()))
	}
	if a.profileDir == "" {
		return nil
	}
	if err := os.MkdirAll(a.profileDir, 0o777); err != nil {
		return err
	}
	file, err := os.Create(filepath.Join(a.profileDir, "hhctl.pprof"))
	if err != nil {
		return err
	}
	a.cleanups = append(a.cleanups, func() { pprof.StopCPUProfile(); _ = file.Close() })
	return pprof.StartCPUProfile(file)
}

func (a *app) finish() {
	for i := len(a.cleanups) - 1; i >= 0; i-- {
		a.cleanups[i]()
	}
}

// hostOptions says where the plugins of a config come from.
func (a *app) hostOptions(c config.Config) host.Options {
	return host.Options{
		Stock:           plugins.Manifests(),
		StockComponents: plugins.Components,
		Linked:          plugins.Linked(),
		Dirs:            c.Plugins,
		Path:            filepath.SplitList(os.Getenv("HH_PLUGIN_PATH")),
		Timeout:         c.Timeout,
		Reattach:        os.Getenv(proto.EnvReattach),
		ProfileDir:      a.profileDir,
		Log:             a.log,
	}
}

// host returns a host for the plugins of a config. It is closed when the command ends.
func (a *app) host(ctx context.Context, c config.Config) (*host.Host, error) {
	h, release, err := a.openHost(ctx, a.hostOptions(c))
	if err == nil {
		a.releaseHost = sync.OnceFunc(release)
		a.cleanups = append(a.cleanups, a.releaseHost)
	}
	return h, err
}
