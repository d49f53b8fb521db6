package process

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hh/hh/sdk/proto"
)

// A child is the operating system's process, as a go-plugin runner. It shows
// go-plugin the handshake line alone, so that a plugin may print what it likes.
type child struct {
	options Options
	env     []string
	output  *output

	handshakeR *io.PipeReader
	handshakeW *io.PipeWriter
	protocol   atomic.Pointer[string] // the version in the handshake; nil until then
	announced  atomic.Pointer[string] // the interpreter; nil if the plugin has named none

	process atomic.Pointer[os.Process]
	killed  atomic.Bool   // kill was called, perhaps before the start
	exited  chan struct{} // closed once the process has ended and its output is read
	status  string
}

func newChild(o Options) *child {
	c := &child{options: o, output: new(output), exited: make(chan struct{})}
	c.handshakeR, c.handshakeW = io.Pipe()
	return c
}

// Start implements runner.Runner.
func (c *child) Start(context.Context) error {
	cmd := exec.Command(c.options.Command[0], c.options.Command[1:]...)
	cmd.Dir, cmd.Env, cmd.SysProcAttr = c.options.Dir, slices.Concat(c.env, c.options.Env), attributes()
	stdout, stderr := &lineWriter{line: c.stdoutLine}, &lineWriter{line: c.output.add}
	// A grandchild may hold the pipes open for ever.
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = stdout, stderr, grace/4
	// Nothing is written to standard input: its end tells the plugin that the host is gone.
	if _, err := cmd.StdinPipe(); err != nil {
		return err
	}
	started := make(chan error)
	go func() {
		// Linux ties the parent-death signal to the thread that started the process.
		runtime.LockOSThread()
		relaxTimers()
		if err := cmd.Start(); err != nil {
			started <- cannotStart(c.Name(), err)
			return
		}
		c.process.Store(cmd.Process)
		started <- nil
		if c.killed.Load() {
			c.kill()
		}
		_ = cmd.Wait()
		killGroup(cmd.Process)
		stdout.flush()
		stderr.flush()
		c.status = cmd.ProcessState.String()
		close(c.exited)
		_ = c.handshakeW.Close()
	}()
	return <-started
}

func cannotStart(program string, err error) *Failure {
	cause := cmp.Or(errors.Unwrap(err), err).Error()
	switch _, statErr := os.Stat(program); {
	case errors.Is(err, fs.ErrPermission):
		cause += "; it must be an executable file"
	case errors.Is(err, fs.ErrNotExist) && statErr == nil:
		cause = "the interpreter on its first line is missing"
	case errors.Is(err, fs.ErrNotExist):
		cause += "; build it, or give the manifest a build command"
	}
	return &Failure{Cause: "cannot start " + program + ": " + cause}
}

var handshakePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`1\|(\d+)\|(unix|tcp)\|.*`) })

func (c *child) stdoutLine(line string) {
	if c.protocol.Load() == nil {
		if interpreter, ok := strings.CutPrefix(line, proto.InterpreterPrefix); ok {
			c.announced.Store(&interpreter)
			return
		}
		if match := handshakePattern().FindStringSubmatch(line); match != nil {
			c.output.add(strings.TrimSuffix(line, match[0]))
			c.output.release(c.options.Log)
			c.protocol.Store(&match[1])
			fields := strings.Split(match[0], "|")
			if runtime.GOOS != "windows" {
				fields = fields[:min(len(fields), 5)] // a certificate that was not asked for makes go-plugin panic
			}
			go fmt.Fprintln(c.handshakeW, strings.Join(fields, "|"))
			return
		}
	}
	c.output.add(line)
}

// interpreter returns what the plugin has said runs it, or "".
func (c *child) interpreter() string { return *cmp.Or(c.announced.Load(), new(string)) }

// startError explains why a plugin did not connect, given go-plugin's error.
func (c *child) startError(err error) error {
	protocol := c.protocol.Load()
	switch _, explained := errors.AsType[*Failure](err); {
	case explained:
		return err
	case c.process.Load() == nil:
		return &Failure{Cause: "cannot start: " + err.Error()}
	case protocol == nil:
		c.awaitExit(grace)
		cause := "ended before the handshake (" + c.exitStatus() + ")"
		if c.interpreter() == "" {
			cause += "; it failed to start, or is no plugin for hhctl"
		} else if c.output.tail() == "" {
			cause += "; a Python script must end with hhsdk.serve()"
		}
		return &Failure{Cause: cause}
	case *protocol != strconv.Itoa(proto.Version):
		return &Failure{Cause: fmt.Sprintf("speaks protocol %s, but this hhctl speaks %d", *protocol, proto.Version)}
	}
	return &Failure{Cause: "cannot connect: " + err.Error()}
}

func (c *child) exitStatus() string {
	if !c.awaitExit(0) {
		return "killed"
	}
	return c.status
}

// awaitExit reports whether the process has ended, or does within the time given.
func (c *child) awaitExit(patience time.Duration) bool {
	select {
	case <-c.exited:
		return true
	default:
	}
	if patience == 0 || c.process.Load() == nil {
		return false
	}
	select {
	case <-c.exited:
		return true
	case <-time.After(patience):
		return false
	}
}

// kill ends the process and all that it started.
func (c *child) kill() {
	c.killed.Store(true)
	if p := c.process.Load(); p != nil && !c.awaitExit(0) {
		killGroup(p)
	}
}

// The remaining methods complete runner.Runner.

func (c *child) Wait(context.Context) error { <-c.exited; return nil }
func (c *child) Kill(context.Context) error { c.kill(); return nil }
func (c *child) Stdout() io.ReadCloser      { return c.handshakeR }
func (c *child) Name() string               { return c.options.Command[0] }

func (*child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
func (*child) Diagnose(context.Context) string { return "" }

func (c *child) ID() string {
	if p := c.process.Load(); p != nil {
		return strconv.Itoa(p.Pid)
	}
	return ""
}

func (*child) PluginToHost(network, address string) (string, string, error) {
	if network == "tcp" && runtime.GOOS != "windows" {
		return "", "", errors.New("it listens on TCP, where other users could reach it; it must make a socket in $PLUGIN_UNIX_SOCKET_DIR")
	}
	return network, address, nil
}

func (*child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
