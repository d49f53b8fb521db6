package sdk

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/hh/hh/sdk/proto"
)

// server serves components over the protocol.
type server struct {
	proto.UnimplementedPluginServer
	components []Component
	progress   *proto.Progress
}

// Describe implements proto.PluginServer.
func (s *server) Describe(context.Context, *proto.DescribeRequest) (*proto.DescribeResponse, error) {
	reply := new(proto.DescribeResponse)
	for _, c := range s.components {
		reply.Components = append(reply.Components, specToWire(c.Spec()))
	}
	return reply, nil
}

// Play implements proto.PluginServer.
func (s *server) Play(stream proto.Plugin_PlayServer) error { return s.play(stream) }

// Search implements proto.PluginServer.
func (s *server) Search(stream proto.Plugin_SearchServer) error { return s.search(stream) }

// Referee implements proto.PluginServer.
func (s *server) Referee(stream proto.Plugin_RefereeServer) error { return s.referee(stream) }

// open finds the component that a binding names, and builds it.
func (s *server) open(kind Kind, domain string, binding *proto.Binding) (Component, any, error) {
	for _, c := range s.components {
		if c.spec.Kind == kind && c.spec.Domain == domain && c.spec.Name == binding.GetName() {
			built, err := c.open(binding.GetValues())
			return c, built, err
		}
	}
	return Component{}, nil, fmt.Errorf("this plugin serves no %s %q", kind, binding.GetName())
}

// guard runs authors' code. It turns an error or a panic into a fault that says
// where the work stood.
func (s *server) guard(work func() error) (fault *proto.Fault) {
	idle := proto.Progress{Ticks: s.progress.Ticks + 1, Component: -1, Instance: -1, Step: -1}
	*s.progress = idle
	defer func() {
		if value := recover(); value != nil {
			fault = s.fault(fmt.Errorf("panic: %v", value))
			fault.Trace = authorStack()
		}
		idle.Ticks = s.progress.Ticks
		*s.progress = idle
	}()
	if err := work(); err != nil {
		return s.fault(err)
	}
	return nil
}

func (s *server) fault(err error) *proto.Fault {
	fault := &proto.Fault{
		Message:    err.Error(),
		Component:  int32(s.progress.Component),
		Instance:   int32(s.progress.Instance),
		Step:       s.progress.Step,
		Unfinished: errors.Is(err, ErrUnfinished),
	}
	if input, ok := errors.AsType[*InputError](err); ok {
		fault.Input, fault.Message = true, input.Cause
		fault.File, fault.Line = input.Position.File, uint32(input.Position.Line)
	}
	if move, ok := errors.AsType[*MoveError](err); ok {
		fault.Step = int64(move.Step)
	}
	// Protobuf refuses to send text that is not UTF-8.
	fault.Message = strings.ToValidUTF8(fault.Message, "?")
	return fault
}

// authorStack returns the frames of a panic down to where this package called in.
func authorStack() string {
	stack := string(debug.Stack())
	if _, below, ok := strings.Cut(stack, "\npanic("); ok {
		stack = strings.SplitN(below, "\n", 3)[2]
	}
	for _, caller := range []string{"\ngithub.com/hh/hh/sdk.(*server)", "\ngithub.com/hh/hh/sdk.(*player)"} {
		stack, _, _ = strings.Cut(stack, caller)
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
