// Package hh is hhctl as a Go library. It applies, trains and compares
// hyper-heuristics and improves solutions, with the same results as the command:
//
//	h, err := hh.Open(ctx, hh.Options{})
//	defer h.Close()
//	model, err := hh.LoadModel("runs/ssmga-1/model.yaml")
//	solutions, err := h.Solve(ctx, model, hh.Files("data/"))
//
// Components run in processes of their own, the stock ones too. For those, the host starts
// your program again. Importing this package makes such a copy serve them and exit before
// it reaches main, so the program needs no other file.
//
// The packages under framework offer finer control, and package sdk is for writing plugins.
package hh

import (
	"context"
	"os"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/component"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk"
)

func init() { plugins.ServeIfAsked() }

// Options says where plugins come from and how they are run. The zero value is ready to use.
type Options struct {
	// Plugins lists folders that each hold a plugin.
	Plugins []string
	// Jobs is how many cores a call may use; 0 means as many as help. No result depends on it.
	Jobs int
	// Timeout is how long a plugin may go without progress; 0 means ten seconds.
	Timeout time.Duration
	// Log receives warnings, and what plugins print. By default, warnings go to standard error.
	Log hclog.Logger
}

// A Host owns the plugin processes, and keeps them from call to call. It is safe for concurrent use.
type Host struct {
	host    *host.Host
	options Options
}

// Open finds the plugins, and builds those whose sources have changed. The caller must Close the host.
func Open(ctx context.Context, o Options) (*Host, error) {
	if o.Log == nil {
		o.Log = hclog.New(&hclog.LoggerOptions{Level: hclog.Warn, Output: os.Stderr, DisableTime: true})
	}
	if o.Jobs < 0 || o.Timeout < 0 {
		return nil, sdk.Position{}.Errorf("the options Jobs and Timeout must not be negative")
	}
	h, err := host.New(ctx, host.Options{
		Stock: plugins.Manifests(), StockComponents: plugins.Components, Linked: plugins.Linked(),
		Dirs: o.Plugins, Timeout: o.Timeout, Log: o.Log,
	})
	if err != nil {
		return nil, err
	}
	return &Host{host: h, options: o}, nil
}

// Close stops every plugin, and waits until they have ended.
func (h *Host) Close() { h.host.Close() }

// A Model picks the heuristic for each step.
type Model = model.Model

// LoadModel reads a model file, as hhctl train writes it.
func LoadModel(path string) (*Model, error) { return model.Load(path) }

// Heuristic returns the model that always uses one heuristic. The domain and the heuristic
// are written as in flags, such as "pack2d:rotate=true" and "harmonic:k=5".
func Heuristic(domain, heuristic string) (*Model, error) {
	d, err := component.Parse(domain)
	if err != nil {
		return nil, err
	}
	ref, err := component.Parse(heuristic)
	if err != nil {
		return nil, err
	}
	return &Model{Format: model.Format, Domain: d, Heuristics: []component.Ref{ref}, Seed: 1, Rules: []model.Rule{{Use: ref.Label()}}}, nil
}

// bind opens the domain of a model with more parameters, and finds the model's components.
// The domain lasts until ctx ends.
func (h *Host) bind(ctx context.Context, m *Model, params map[string]string) (solve.Solver, error) {
	d, err := h.host.OpenDomain(ctx, withParams(m.Domain, params))
	if err != nil {
		return solve.Solver{}, err
	}
	return solve.Model(h.host, d, m, m.Seed)
}

func withParams(ref component.Ref, params map[string]string) component.Ref {
	for name, value := range params {
		ref = ref.With(name, value, sdk.Position{})
	}
	return ref
}
