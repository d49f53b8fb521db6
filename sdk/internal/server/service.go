package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/hh/hh/sdk/internal/fault"
	"github.com/hh/hh/sdk/internal/spec"
	"github.com/hh/hh/sdk/proto"
)

// A service serves components over the protocol.
type service struct {
	proto.UnimplementedPluginServer
	components []Component
	progress   *proto.Progress
}

// New returns a service for the components that needs no plugin process, for tests and checks.
func New(components ...Component) proto.PluginServer {
	return &service{components: components, progress: new(proto.Progress)}
}

// Describe implements proto.PluginServer.
func (s *service) Describe(context.Context, *proto.DescribeRequest) (*proto.DescribeResponse, error) {
	reply := &proto.DescribeResponse{Optional: []proto.Op{proto.Op_OP_FINISH, proto.Op_OP_APPEND, proto.Op_OP_CHOICES, proto.Op_OP_FOLLOW}, Offline: offlineDomains(s.components), Reopens: true}
	for _, c := range s.components {
		reply.Components = append(reply.Components, specToWire(c.Spec()))
	}
	return reply, nil
}

// Play implements proto.PluginServer.
func (s *service) Play(stream proto.Plugin_PlayServer) error { return s.play(stream) }

// Search implements proto.PluginServer.
func (s *service) Search(stream proto.Plugin_SearchServer) error { return s.search(stream) }

// Referee implements proto.PluginServer.
func (s *service) Referee(stream proto.Plugin_RefereeServer) error { return s.referee(stream) }

// open finds the component that a binding names, and builds it.
func (s *service) open(kind spec.Kind, domain string, binding *proto.Binding) (spec.Spec, Built, error) {
	for _, c := range s.components {
		if c.spec.Kind == kind && c.spec.Domain == domain && c.spec.Name == binding.GetName() {
			built, err := c.Open(kind, binding.GetValues())
			return c.spec, built, err
		}
	}
	return spec.Spec{}, Built{}, fmt.Errorf("this plugin serves no %s %q", kind, binding.GetName())
}

// guard runs authors' code. It turns an error or a panic into a fault that says
// where the work stood.
func (s *service) guard(work func() error) (failure *proto.Fault) {
	idle := proto.Progress{Ticks: s.progress.Ticks + 1, Component: -1, Instance: -1, Step: -1}
	*s.progress = idle
	defer func() {
		switch value := recover().(type) {
		case nil:
		case abort:
			failure = s.fault(value.error)
		default:
			failure = s.fault(fmt.Errorf("panic: %v", value))
			failure.Trace = authorStack()
		}
		idle.Ticks = s.progress.Ticks
		*s.progress = idle
	}()
	if err := work(); err != nil {
		return s.fault(err)
	}
	return nil
}

func (s *service) fault(err error) *proto.Fault {
	failure := &proto.Fault{
		Message:    err.Error(),
		Component:  int32(s.progress.Component),
		Instance:   int32(s.progress.Instance),
		Step:       s.progress.Step,
		Unfinished: errors.Is(err, fault.ErrUnfinished),
	}
	if input, ok := errors.AsType[*fault.InputError](err); ok {
		failure.Input, failure.Message = true, input.Cause
		failure.File, failure.Line = input.Position.File, uint32(input.Position.Line)
	}
	if move, ok := errors.AsType[*fault.MoveError](err); ok {
		failure.Step = int64(move.Step)
	}
	// Protobuf refuses to send text that is not UTF-8.
	failure.Message = strings.ToValidUTF8(failure.Message, "?")
	return failure
}

// authorStack returns the frames of a panic down to where this package called in.
func authorStack() string {
	stack := string(debug.Stack())
	if _, below, ok := strings.Cut(stack, "\npanic("); ok {
		stack = strings.SplitN(below, "\n", 3)[2]
	}
	for _, caller := range []string{"(*service)", "(*player)", "(*selection)", "(*operation)"} {
		stack, _, _ = strings.Cut(stack, "\ngithub.com/hh/hh/sdk/internal/server."+caller)
	}
	return strings.ToValidUTF8(stack, "?")
}

// endOfSession is what a stream's handler returns when receiving fails.
func endOfSession(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
