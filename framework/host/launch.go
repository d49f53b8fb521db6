package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A launch is one process of a plugin, starting or started.
type launch struct {
	plugin *Plugin
	ready  chan struct{} // closed once the fields below are set

	process  *process.Process
	served   []sdk.Spec
	optional []proto.Op // the optional instructions that it knows
	offline  []string   // the domains in which it can play offline
	reopens  bool       // whether its sessions take new values for parameters
	err      error
}

// Warm makes sure that n processes of a plugin are free or starting, so that they
// start side by side with other work.
func (h *Host) Warm(p *Plugin, n int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for p = p.owner(); len(h.idle[p]) < n; {
		h.idle[p] = append(h.idle[p], h.launch(p))
	}
}

// launch starts a process in the background. The caller holds h.mu.
func (h *Host) launch(p *Plugin) *launch {
	l := &launch{plugin: p, ready: make(chan struct{}), err: h.ctx.Err()}
	if l.err != nil {
		close(l.ready)
		return l
	}
	h.launched++
	number := h.launched
	h.starting.Go(func() {
		defer close(l.ready)
		if err := h.start(l, number); err != nil {
			l.err = newFault(p, err)
		}
	})
	return l
}

func (h *Host) start(l *launch, number int) error {
	options, err := h.processOptions(l.plugin, number)
	if err != nil {
		return err
	}
	if l.plugin.attachAt != "" {
		l.process, err = process.Attach(l.plugin.attachAt)
	} else {
		l.process, err = process.Start(h.ctx, options)
	}
	if err != nil {
		return cmp.Or(l.plugin.checkUnchanged(), err)
	}
	l.plugin.interpreter.Store(l.process.Interpreter())
	// Once the process answers it has read its files, so a change before that shows now.
	err = l.describe(h.ctx)
	if err = cmp.Or(l.plugin.checkUnchanged(), err); err != nil {
		l.process.Kill()
		return err
	}
	l.process.Unlink()
	options.Log.Debug("started", "command", options.Command, "direct", l.process.Direct != nil, "interpreter", l.process.Interpreter())
	h.mu.Lock()
	defer h.mu.Unlock()
	h.running[l.process] = false
	return nil
}

func (h *Host) processOptions(p *Plugin, number int) (o process.Options, err error) {
	o = process.Options{
		Command: slices.Clone(p.Command),
		Dir:     p.Dir,
		Env:     []string{proto.EnvLogLevel + "=" + h.options.Log.GetLevel().String()},
		Log:     h.options.Log.Named(p.processName()),
		Timeout: h.options.Timeout,
	}
	if dir, err := os.Getwd(); err == nil {
		o.Env = append(o.Env, proto.EnvWorkingDir+"="+dir)
	}
	if h.options.ProfileDir != "" {
		name := fmt.Sprintf("%s-%d.pprof", filepath.Base(p.processName()), number)
		if o.Profile, err = filepath.Abs(filepath.Join(h.options.ProfileDir, name)); err != nil {
			return o, err
		}
	}
	if o.Command[0] = p.executable(o.Command[0]); p.Dir == "" {
		o.Command[0], err = os.Executable()
		o.Env = append(o.Env, "GOMAXPROCS=1") // No stock component uses a second thread.
	}
	return o, err
}

// describe asks the process what it serves, and checks the answer.
func (l *launch) describe(ctx context.Context) error {
	var reply *proto.DescribeResponse
	err := l.process.Await(ctx, func() (err error) {
		reply, err = l.process.Client.Describe(ctx, &proto.DescribeRequest{})
		return err
	})
	if err != nil {
		return err
	}
	if len(reply.Components) == 0 {
		return errors.New("serves no component")
	}
	for _, wire := range reply.Components {
		spec := specFromWire(wire)
		if err := spec.Check(); err != nil {
			return err
		}
		if slices.ContainsFunc(l.served, func(other sdk.Spec) bool { return sameName(spec, other) }) {
			return fmt.Errorf("serves %s %q twice", spec.Kind, spec.Name)
		}
		l.served = append(l.served, spec)
	}
	l.optional, l.offline, l.reopens = reply.Optional, reply.Offline, reply.Reopens
	return l.plugin.verify(l.served)
}

// acquire takes a process of the plugin for one session.
func (h *Host) acquire(ctx context.Context, p *Plugin) (*launch, error) {
	h.mu.Lock()
	var l *launch
	p = p.owner()
	if idle := h.idle[p]; len(idle) > 0 {
		l, h.idle[p] = idle[0], idle[1:]
	} else {
		l = h.launch(p)
	}
	h.mu.Unlock()
	defer progress.Start(ctx, "starting "+p.Name).End()
	select {
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-l.ready:
	}
	if l.err != nil {
		return nil, l.err
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.running[l.process] = true
	return l, nil
}

// release takes a process back: for another session if it is sound, or else to be killed.
func (h *Host) release(l *launch, sound bool) {
	if !sound {
		l.process.Kill()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.running, l.process)
	if sound {
		h.running[l.process] = false
		h.idle[l.plugin] = append(h.idle[l.plugin], l)
	}
}

// StopIdle stops the free processes of every plugin but those given.
func (h *Host) StopIdle(except ...*Plugin) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for p, idle := range h.idle {
		if slices.ContainsFunc(except, p.SharesProcess) || h.ctx.Err() != nil {
			continue
		}
		delete(h.idle, p)
		for _, l := range idle {
			h.starting.Go(func() {
				if <-l.ready; l.err == nil {
					l.process.Stop()
					h.release(l, false)
				}
			})
		}
	}
}
