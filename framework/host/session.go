package host

import (
	"context"
	"errors"
	"io"

	"google.golang.org/grpc"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/sdk/proto"
	"github.com/hh/hh/sdk/proto/direct"
)

// A session is a stream to a process that nobody else uses meanwhile.
type session[Request, Response any] struct {
	host   *Host
	plugin *Plugin
	launch *launch
	ctx    context.Context
	cancel context.CancelFunc
	stream stream[Request, Response]
	ended  bool // the plugin has closed the stream
	broken bool
	// keepDirect stops the end of ctx from closing the direct socket, and reports whether
	// it was in time. It is nil over gRPC.
	keepDirect func() bool
}

type stream[Request, Response any] interface {
	Send(*Request) error
	Recv() (*Response, error)
	CloseSend() error
}

// A method is a kind of session, by its names in gRPC and on the direct socket.
type method[Request, Response any] struct {
	grpc   func(proto.PluginClient, context.Context, ...grpc.CallOption) (grpc.BidiStreamingClient[Request, Response], error)
	direct direct.Call
}

var (
	playMethod    = method[proto.PlayRequest, proto.PlayResponse]{proto.PluginClient.Play, direct.Play}
	searchMethod  = method[proto.SearchRequest, proto.SearchResponse]{proto.PluginClient.Search, direct.Search}
	refereeMethod = method[proto.RefereeRequest, proto.RefereeResponse]{proto.PluginClient.Referee, direct.Referee}
)

func openSession[Request, Response any](ctx context.Context, h *Host, p *Plugin, m method[Request, Response]) (*session[Request, Response], error) {
	l, err := h.acquire(ctx, p)
	if err != nil {
		return nil, err
	}
	s := &session[Request, Response]{host: h, plugin: p, launch: l}
	s.ctx, s.cancel = context.WithCancel(ctx)
	if conn := l.process.Direct; conn != nil {
		s.stream = direct.Stream[Request, Response]{Conn: conn, Call: m.direct, Borrow: m.direct == direct.Play}
		s.keepDirect = context.AfterFunc(s.ctx, func() { _ = conn.Close() })
		return s, nil
	}
	err = s.await(func() (err error) {
		s.stream, err = m.grpc(l.process.Client, s.ctx)
		return err
	})
	if err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *session[Request, Response]) isDirect() bool { return s.keepDirect != nil }

func (s *session[Request, Response]) await(call func() error) error {
	if err := s.launch.process.Await(s.ctx, call); err != nil {
		s.broken = true
		return newFault(s.plugin, err)
	}
	return nil
}

// exchange sends a request and returns the next response, or nil if the plugin ends
// the stream instead.
func (s *session[Request, Response]) exchange(request *Request) (response *Response, err error) {
	err = s.await(func() error {
		// When the stream is over Send returns io.EOF, and Recv says why.
		if err := s.stream.Send(request); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		var err error
		if response, err = s.stream.Recv(); errors.Is(err, io.EOF) {
			s.ended, err = true, nil
		}
		return err
	})
	return response, err
}

// call is like exchange for a request that must have a response.
func (s *session[Request, Response]) call(request *Request) (*Response, error) {
	response, err := s.exchange(request)
	if err == nil && response == nil {
		s.broken = true
		return nil, newFault(s.plugin, errors.New("ended the session without a reply"))
	}
	return response, err
}

// close ends the session, and waits for the plugin to do so before its process is used again.
func (s *session[Request, Response]) close() {
	if s.launch == nil {
		return
	}
	if !s.broken && !s.ended {
		_ = s.stream.CloseSend()
		_ = s.await(func() error {
			if _, err := s.stream.Recv(); !errors.Is(err, io.EOF) {
				return &process.Failure{Cause: "did not end the session"}
			}
			return nil
		})
	}
	if s.keepDirect != nil && !s.keepDirect() {
		s.broken = true
	}
	s.cancel()
	s.host.release(s.launch, !s.broken)
	s.launch = nil
}
