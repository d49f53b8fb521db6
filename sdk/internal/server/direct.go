package server

import (
	"fmt"
	"os"

	"github.com/hh/hh/sdk/proto"
	"github.com/hh/hh/sdk/proto/direct"
)

// A stream is the plugin's side of a session, over gRPC or the direct socket.
type stream[Out, In any] interface {
	Send(*Out) error
	Recv() (*In, error)
}

// acceptDirect serves sessions on the host's direct socket, if it offers one.
func acceptDirect(s *service) {
	path := os.Getenv(direct.Env)
	if path == "" {
		return
	}
	conn, err := direct.Dial(path)
	if err != nil {
		Logger().Debug("staying with gRPC", "error", err)
		return
	}
	go func() {
		defer conn.Close()
		for serveDirect(s, conn) == nil {
			continue
		}
	}()
}

// serveDirect waits for a session, and serves it.
func serveDirect(s *service, conn *direct.Conn) error {
	switch call, err := conn.Next(); {
	case err != nil:
		return err
	case call == direct.Play:
		return serveOn(direct.Stream[proto.PlayResponse, proto.PlayRequest]{Conn: conn, Call: call, Borrow: true}, s.play)
	case call == direct.Search:
		return serveOn(direct.Stream[proto.SearchResponse, proto.SearchRequest]{Conn: conn, Call: call}, s.search)
	case call == direct.Referee:
		return serveOn(direct.Stream[proto.RefereeResponse, proto.RefereeRequest]{Conn: conn, Call: call}, s.referee)
	default:
		return fmt.Errorf("a session cannot begin with call %d", call)
	}
}

func serveOn[Out, In any](host direct.Stream[Out, In], session func(stream[Out, In]) error) error {
	if err := session(host); err != nil {
		return err
	}
	return host.CloseSend()
}
