package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"slices"
	"sync"
	"syscall"
	"unsafe"

	"github.com/edsrzf/mmap-go"
	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/hh/hh/sdk/proto"
)

// Serve serves the components to the host that started this process, or waits for one
// to attach if the program was given --debug.
func Serve(components []Component) {
	if os.Getenv(proto.EnvCookie) == proto.Handshake().MagicCookieValue {
		serveHost(components)
		return
	}
	err := errors.New("this program is a plugin for hhctl, which starts it; try hhctl plugin check FOLDER, or pass --debug")
	if slices.Contains(os.Args[1:], "--debug") {
		err = serveForDebugger(components)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func serveHost(components []Component) {
	stdout, stderr := os.Stdout, os.Stderr
	go exitWithHost()
	dumpOnQuit(stderr)
	defer startProfile()()
	// The host starts more processes to use more cores for heuristics and features.
	// Spare threads would only wake each other at every message.
	if os.Getenv("GOMAXPROCS") == "" && !slices.ContainsFunc(components, func(c Component) bool { return c.spec.Domain == "" }) {
		runtime.GOMAXPROCS(1)
	}

	s := &service{components: components, progress: mapProgress()}
	onFirstCall := sync.OnceFunc(func() {
		// go-plugin sends prints over gRPC, where a crash loses the last of them.
		os.Stdout, os.Stderr = stdout, stderr
		acceptDirect(s)
	})
	plugin.Serve(serveConfig(s,
		grpc.UnaryInterceptor(func(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (any, error) {
			onFirstCall()
			return handle(ctx, request)
		}),
	))
}

func serveConfig(s *service, interceptor grpc.ServerOption) *plugin.ServeConfig {
	return &plugin.ServeConfig{
		HandshakeConfig: proto.Handshake(),
		Plugins:         proto.Plugins(s),
		Logger:          Logger().Named("serve"),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			options = append(options, interceptor, grpc.MaxRecvMsgSize(math.MaxInt32))
			return grpc.NewServer(append(options, proto.ServerOptions()...)...)
		},
	}
}

// Logger returns the logger whose lines join the host's log.
func Logger() hclog.Logger { return logger() }

var logger = sync.OnceValue(func() hclog.Logger {
	return hclog.New(&hclog.LoggerOptions{
		Level:      hclog.LevelFromString(os.Getenv(proto.EnvLogLevel)),
		Output:     os.Stderr,
		JSONFormat: true,
	})
})

// exitWithHost ends the process when the host does, however it does. The host holds
// the other end of standard input and never writes to it.
func exitWithHost() {
	_, _ = io.Copy(io.Discard, os.Stdin)
	os.Exit(1)
}

// dumpOnQuit shows where a stalled plugin is when the host asks. The runtime's own
// dump may leave out the goroutine that is running, which is the one that matters.
func dumpOnQuit(stderr io.Writer) {
	quit := make(chan os.Signal, 1)
	signal.Notify(quit, syscall.SIGQUIT)
	go func() {
		<-quit
		stacks := make([]byte, 1<<20)
		fmt.Fprintf(stderr, "\n%s", stacks[:runtime.Stack(stacks, true)])
		os.Exit(2)
	}()
}

// mapProgress returns the progress file as memory. Without it the plugin still
// works, but the host can only time whole requests.
func mapProgress() *proto.Progress {
	file, err := os.OpenFile(os.Getenv(proto.EnvProgress), os.O_RDWR, 0)
	if err != nil {
		return new(proto.Progress)
	}
	defer file.Close()
	page, err := mmap.MapRegion(file, int(unsafe.Sizeof(proto.Progress{})), mmap.RDWR, 0, 0)
	if err != nil {
		return new(proto.Progress)
	}
	return (*proto.Progress)(unsafe.Pointer(&page[0]))
}

// startProfile starts a CPU profile if the host asks for one, and returns what ends it.
func startProfile() (stop func()) {
	path := os.Getenv(proto.EnvProfile)
	if path == "" {
		return func() {}
	}
	file, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(file)
	}
	if err != nil {
		Logger().Warn("cannot write a CPU profile", "error", err)
	}
	return func() {
		pprof.StopCPUProfile()
		_ = file.Close()
	}
}
