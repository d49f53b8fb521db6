package hh

import (
	"context"
	"os"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/sdk/pack1d"
)

// A Config describes a run. docs/configuration.md explains its keys.
type Config = config.Config

// A Run is a trained Model with its figures. Its method WriteDir saves it as hhctl train would.
type Run = train.Result

// DefaultConfig returns the paper's settings, on the built-in instances.
func DefaultConfig() Config { return config.Default(pack1d.Domain) }

// LoadConfig reads a config file on top of the defaults. Pass its Plugins and Timeout to [Open].
func LoadConfig(path string) (Config, error) {
	c := DefaultConfig()
	err := c.Load(path)
	return c, err
}

// Train searches for a model, and measures it. If ctx ends or a plugin fails after the
// first evaluation, it returns the error together with the best model so far.
func (h *Host) Train(ctx context.Context, c Config) (*Run, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	c.Plugins = h.options.Plugins // A saved run must name the plugins that it really used.
	setup, err := train.Resolve(ctx, h.host, c)
	if err != nil {
		return nil, err
	}
	data, err := setup.Load(ctx, os.Stdin)
	if err != nil {
		return nil, err
	}
	return setup.Run(ctx, data, train.Options{Jobs: h.options.Jobs})
}
