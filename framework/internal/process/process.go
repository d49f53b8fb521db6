// Package process runs one plugin as a child process: it starts it through
// go-plugin, logs its output, notices when it stalls or dies, and stops it.
package process

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/status"

	"github.com/hh/hh/sdk/proto"
	"github.com/hh/hh/sdk/proto/direct"
)

// Options says how to start a plugin.
type Options struct {
	Command []string
	// Dir is the working folder.
	Dir string
	// Env holds variables to add to the host's environment.
	Env []string
	Log hclog.Logger
	// Timeout is how long the plugin may go without progress.
	Timeout time.Duration
	// Profile, if set, is the file to which the plugin may write a CPU profile.
	Profile string
}

// A Process is a running plugin.
type Process struct {
	Client proto.PluginClient
	// Direct, if not nil, carries the sessions in place of Client. [Process.Unlink] sets it.
	Direct *direct.Conn

	plugin       *plugin.Client
	child        *child
	watchdog     *watchdog
	accept       func() *direct.Conn // set while the direct socket is on offer
	stop         sync.Once
	removeFolder func()
	detach       func() // set if the host attached to the process and did not start it
}

// A Failure is a process that ended, stalled or stopped speaking the protocol.
type Failure struct {
	Cause string
	// Output is the last that the process printed.
	Output string
	// Interpreter is as [Process.Interpreter] gives it.
	Interpreter string
	// At is the component, instance and step that the process was working on.
	At proto.Progress
	// Disconnected is whether the connection to an attached process failed.
	Disconnected bool
}

func (f *Failure) Error() string { return f.Cause }

// grace is how long a process gets to end by itself before it is killed.
const grace = time.Second

// Start starts a plugin and connects to it. An error is a [*Failure], or that of ctx.
func Start(ctx context.Context, o Options) (*Process, error) {
	dir, removeFolder, err := makePrivateFolder()
	if err != nil {
		return nil, &Failure{Cause: "cannot start: " + err.Error(), At: nowhere}
	}
	p := &Process{child: newChild(o), removeFolder: sync.OnceFunc(removeFolder)}
	p.watchdog = newWatchdog(p.child, o.Timeout)
	config := clientConfig()
	// Windows has loopback TCP in place of a socket in a private folder.
	config.AutoMTLS = runtime.GOOS == "windows"
	// The watchdog times the start, because it leaves out time in which the host is suspended.
	config.StartTimeout = 100 * 24 * time.Hour
	// go-plugin always makes a folder for the socket. That one stays unused inside ours.
	config.UnixSocketConfig = &plugin.UnixSocketConfig{TempDir: dir}
	config.RunnerFunc = func(_ hclog.Logger, cmd *exec.Cmd, _ string) (runner.Runner, error) {
		progress := filepath.Join(dir, "progress")
		p.child.env = append(cmd.Env, plugin.EnvUnixSocketDir+"="+dir, proto.EnvProgress+"="+progress, direct.Env+"="+p.offerDirect(dir))
		if o.Profile != "" {
			p.child.env = append(p.child.env, proto.EnvProfile+"="+o.Profile)
		}
		return p.child, p.watchdog.start(progress)
	}
	p.plugin = plugin.NewClient(config)
	defer context.AfterFunc(ctx, p.child.kill)()
	if err := p.Await(ctx, p.connect); err != nil {
		p.Stop()
		return nil, err
	}
	return p, nil
}

// offerDirect returns the path of a direct socket in dir, or "" if there can be none.
func (p *Process) offerDirect(dir string) (path string) {
	var err error
	path = filepath.Join(dir, "direct")
	if p.accept, err = direct.Listen(path); err != nil {
		return ""
	}
	return path
}

func clientConfig() *plugin.ClientConfig {
	return &plugin.ClientConfig{
		HandshakeConfig:  proto.Handshake(),
		Plugins:          proto.Plugins(nil),
		AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Logger:           hclog.NewNullLogger(),
		// The socket is unlinked, so an idle connection could not be dialled again.
		GRPCDialOptions: append(proto.DialOptions(), grpc.WithIdleTimeout(0)),
	}
}

func (p *Process) connect() error {
	client, err := p.plugin.Client()
	if err != nil {
		return p.child.startError(err)
	}
	service, err := client.Dispense(proto.Service)
	if err != nil {
		return err
	}
	p.Client = service.(proto.PluginClient)
	return nil
}

// Unlink removes the sockets and their folder once a call has gone through. Nobody
// else can connect from then on.
func (p *Process) Unlink() {
	p.endOffer()
	p.removeFolder()
}

// endOffer takes the plugin's connection to the direct socket, if it has made one.
func (p *Process) endOffer() {
	if p.accept != nil {
		p.Direct, p.accept = p.accept(), nil
	}
}

// Await runs call, which waits for the plugin, and ends the plugin if it stalls
// meanwhile. An error is a [*Failure], or that of ctx.
func (p *Process) Await(ctx context.Context, call func() error) error {
	p.watchdog.waits.Add(1)
	err := call()
	p.watchdog.waits.Add(1)
	switch stalled := p.watchdog.stalled.Load(); {
	case err == nil && stalled == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case stalled != nil: // even if the reply came at the last moment, the process is lost
		return p.stall(stalled)
	}
	failure, explained := errors.AsType[*Failure](err)
	if !explained {
		failure = &Failure{Cause: err.Error()}
	}
	switch ended := p.detach == nil && p.child.awaitExit(grace); {
	case explained:
	case ended:
		failure.Cause = "ended unexpectedly (" + p.child.status + ")"
	case p.detach != nil: // Only its owner can learn whether it has ended, and how.
		failure.Cause, failure.Disconnected = "the connection failed, so it may have ended: "+status.Convert(err).Message(), true
	}
	failure.Output, failure.Interpreter, failure.At = p.child.output.tail(), p.Interpreter(), p.watchdog.progress()
	return failure
}

func (p *Process) stall(last *snapshot) *Failure {
	p.child.awaitExit(grace)
	cause := fmt.Sprintf("made no progress for %v and was stopped; if it is only slow, raise --timeout", p.watchdog.timeout)
	switch {
	case last.started:
	case p.Interpreter() != "":
		cause = fmt.Sprintf("was still starting after %v and was stopped; if its interpreter or its imports are only slow, raise --timeout", p.watchdog.timeToStart())
	default:
		cause = fmt.Sprintf("gave no handshake in %v and was stopped; it is no plugin for hhctl, or needs a longer --timeout to start", p.watchdog.timeToStart())
	}
	return &Failure{Cause: cause, Output: p.child.output.tail(), Interpreter: p.Interpreter(), At: last.progress}
}

// Progress returns what the process is working on. It may be called at any time, from any goroutine.
func (p *Process) Progress() proto.Progress { return p.watchdog.progress() }

// Interpreter returns what the plugin has said runs it, such as the path of a Python, or "".
func (p *Process) Interpreter() string { return p.child.interpreter() }

// Stop asks the process to end, kills it if it does not, and waits until it has.
func (p *Process) Stop() {
	p.stop.Do(func() {
		if p.detach != nil {
			p.detach()
			return
		}
		// A plugin that waits on the direct socket would be slow to hear anything else.
		if p.endOffer(); p.Direct != nil {
			_ = p.Direct.Close()
		}
		// go-plugin's request to shut down has no deadline of its own.
		timer := time.AfterFunc(grace, p.child.kill)
		p.plugin.Kill()
		timer.Stop()
		p.watchdog.stop()
		p.Unlink()
	})
}

// Kill is like [Process.Stop] for a process that may be busy or broken.
func (p *Process) Kill() {
	if p.child.options.Profile == "" { // A plugin writes its profile only if it ends by itself.
		p.child.kill()
	}
	p.Stop()
}
