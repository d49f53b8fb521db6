package process

import (
	"context"
	"fmt"
	"net"
	"strings"

	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"

	"github.com/hh/hh/sdk/proto"
)

// Attach connects to a plugin that is already running at network:address, as under a
// debugger. It is never timed out or stopped. An error is a [*Failure].
func Attach(address string) (*Process, error) {
	addr, err := dialable(address)
	if err != nil {
		return nil, &Failure{Cause: fmt.Sprintf("cannot attach as %s asks: %v; start the plugin with --debug, or unset the variable", proto.EnvReattach, err), At: nowhere, Disconnected: true}
	}
	idle := newChild(Options{})
	p := &Process{child: idle, watchdog: newWatchdog(idle, 0), removeFolder: func() {}}
	config := clientConfig()
	config.Reattach = &plugin.ReattachConfig{
		Protocol: plugin.ProtocolGRPC, ProtocolVersion: proto.Version, Addr: addr, Test: true,
		ReattachFunc: func() (runner.AttachedRunner, error) { return idle, nil },
	}
	p.plugin = plugin.NewClient(config)
	p.detach = func() {
		// Closing the client would also shut the plugin down.
		if client, err := p.plugin.Client(); err == nil {
			_ = client.(*plugin.GRPCClient).Conn.Close()
		}
		close(idle.exited)
	}
	if err := p.Await(context.Background(), p.connect); err != nil {
		p.Stop()
		return nil, err
	}
	return p, nil
}

// dialable parses an address, and checks that a process on this machine listens there.
func dialable(text string) (net.Addr, error) {
	network, address, _ := strings.Cut(text, ":")
	host, _, _ := net.SplitHostPort(address)
	if network != "unix" && (network != "tcp" || !net.ParseIP(host).IsLoopback()) {
		return nil, fmt.Errorf("%q is not unix:PATH or tcp:127.0.0.1:PORT", text)
	}
	conn, err := net.Dial(network, address)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	return conn.RemoteAddr(), nil
}
