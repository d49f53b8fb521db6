// Package host finds plugins, starts them when they are needed, holds sessions with
// their components, and stops them.
package host

import (
	"cmp"
	"context"
	"io/fs"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/sdk"
)

// DefaultTimeout is how long a plugin may go without progress, unless [Options] says otherwise.
const DefaultTimeout = 10 * time.Second

// Options says where plugins come from and how they are run.
type Options struct {
	// Stock holds the manifests of plugins that the running program serves itself,
	// when started with the arguments of their commands. They start with GOMAXPROCS=1.
	Stock fs.FS
	// StockComponents, if not nil, returns the components of the plugin in a folder of Stock.
	// They stand in for the list that ends its manifest, which takes much longer to parse.
	StockComponents func(folder string) []sdk.Component
	// Linked holds stock domains that may run inside the host.
	Linked []sdk.Component
	// Dirs lists folders that each hold a plugin.
	Dirs []string
	// Path lists folders that hold a plugin, or folders with plugins, as HH_PLUGIN_PATH does.
	Path []string
	// Timeout is how long a plugin may go without progress.
	Timeout time.Duration
	// NoBuild makes it an error if a plugin needs building, for processes that must all
	// run the same program, such as the tasks of a cluster job.
	NoBuild bool
	// Reattach names a plugin that is already running and its address, as HH_REATTACH does.
	Reattach string
	// ProfileDir, if set, is where Go plugins write CPU profiles.
	ProfileDir string
	Log        hclog.Logger
}

// A Host owns plugin processes. It is safe for concurrent use.
//
// A process holds one session at a time, so a plugin's code never runs concurrently
// with itself. Concurrent sessions get processes of their own.
type Host struct {
	options    Options
	components []*Component
	// ctx ends when the host closes, and with it every start and session.
	ctx    context.Context
	cancel context.CancelFunc

	mu       sync.Mutex
	idle     map[*Plugin][]*launch
	running  map[*process.Process]bool // true while in a session
	launched int
	starting sync.WaitGroup
}

// New finds the plugins, and builds those whose sources have changed. It starts only
// those whose manifests do not list their components. The caller must Close the host.
func New(ctx context.Context, o Options) (*Host, error) {
	o.Timeout = cmp.Or(o.Timeout, DefaultTimeout)
	if o.Log == nil {
		o.Log = hclog.NewNullLogger()
	}
	h := &Host{options: o, idle: map[*Plugin][]*launch{}, running: map[*process.Process]bool{}}
	h.ctx, h.cancel = context.WithCancel(context.WithoutCancel(ctx))
	plugins, err := discover(o)
	for _, p := range plugins {
		if err == nil && p.Dir != "" {
			err = h.prepare(ctx, p)
		}
	}
	if err == nil {
		err = h.catalog(ctx, plugins)
	}
	if err != nil {
		h.Close()
		return nil, err
	}
	return h, nil
}

// Log returns the host's logger.
func (h *Host) Log() hclog.Logger { return h.options.Log }

// Close stops every plugin, and waits until they have ended.
func (h *Host) Close() {
	h.mu.Lock()
	h.cancel()
	h.mu.Unlock()
	h.starting.Wait()

	h.mu.Lock()
	defer h.mu.Unlock()
	var stopping sync.WaitGroup
	for p, busy := range h.running {
		if busy {
			stopping.Go(p.Kill)
		} else {
			stopping.Go(p.Stop)
		}
	}
	stopping.Wait()
	clear(h.running)
}
