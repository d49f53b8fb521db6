package server

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/hh/hh/sdk/proto"
)

// serveForDebugger serves any hhctl that attaches, until Ctrl-C.
func serveForDebugger(components []Component) error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	private, err := os.MkdirTemp(proto.SocketRoot(), "hh-debug")
	if err != nil {
		return err
	}
	defer os.RemoveAll(private)
	if err := os.Setenv(plugin.EnvUnixSocketDir, private); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	listening := make(chan *plugin.ReattachConfig)
	go func() {
		address := (<-listening).Addr
		fmt.Printf("Waiting for hhctl. Run it in another terminal with:\n\n\t%s='%s=%s:%s'\n\n", proto.EnvReattach, filepath.Base(dir), address.Network(), address)
	}()
	config := serveConfig(&service{components: components, progress: new(proto.Progress)}, grpc.StreamInterceptor(oneAtATime()))
	config.Test = &plugin.ServeTestConfig{Context: ctx, ReattachConfigCh: listening}
	plugin.Serve(config)
	return nil
}

// oneAtATime lets one process hold all the sessions of a run, and still run one
// thing at a time: a session holds a lock except while it waits for the host.
func oneAtATime() grpc.StreamServerInterceptor {
	mu := new(sync.Mutex)
	return func(handler any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) error {
		if _, ours := handler.(*service); !ours {
			return handle(handler, stream)
		}
		mu.Lock()
		defer mu.Unlock()
		return handle(handler, unlockingStream{ServerStream: stream, mu: mu})
	}
}

type unlockingStream struct {
	grpc.ServerStream
	mu *sync.Mutex
}

func (s unlockingStream) RecvMsg(m any) error {
	s.mu.Unlock()
	defer s.mu.Lock()
	return s.ServerStream.RecvMsg(m)
}
