package host

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// A Selector is a session with a selector. It is not safe for concurrent use.
type Selector struct {
	// Numbers and IgnoresFeatures are those of the [sdk.Selector].
	Numbers         []sdk.Number
	IgnoresFeatures bool

	session   *session[proto.PlayRequest, proto.PlayResponse]
	binding   Binding
	pool      sdk.Pool
	decisions *proto.Decisions // those that the plugin holds
}

// Select opens a session with a selector for a pool. It lasts until Close, or the end of ctx.
func (h *Host) Select(ctx context.Context, b Binding, pool sdk.Pool) (*Selector, error) {
	session, err := openSession(ctx, h, b.Plugin, playMethod)
	if err != nil {
		return nil, b.blame(err)
	}
	s := &Selector{session: session, binding: b, pool: pool}
	reply, err := s.Exchange(&proto.SelectRequest{Open: &proto.SelectOpen{Selector: b.wire(), Features: pool.Features, Heuristics: pool.Heuristics}})
	if err == nil {
		s.IgnoresFeatures = reply.IgnoresFeatures
		if s.Numbers, err = reply.Declared(); err != nil {
			err = b.Faultf("%v", err)
		}
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Exchange sends a request, and returns the response once it has checked its form.
func (s *Selector) Exchange(request *proto.SelectRequest) (*proto.SelectResponse, error) {
	if request.Decisions != nil {
		s.decisions = request.Decisions
	}
	response, err := s.session.call(&proto.PlayRequest{Select: request})
	switch {
	case err != nil:
	case response.Fault != nil:
		err = reported(s.binding, response.Fault)
	case !s.answers(request, response.Select):
		err = s.binding.Faultf("its answers do not match what it was asked")
	default:
		return response.Select, nil
	}
	s.session.broken = true
	if fault, ok := errors.AsType[*Fault](err); ok {
		fault.Step = s.describeDecision(int(fault.at.Instance))
	}
	return nil, s.binding.blame(err)
}

func (s *Selector) answers(request *proto.SelectRequest, response *proto.SelectResponse) bool {
	asked, picked, texts := len(s.decisions.GetTurns()), response.GetHeuristics(), len(response.GetTexts())
	switch {
	case response == nil || request.Open != nil:
		return response != nil
	case request.Ask == proto.Ask_ASK_REASONS:
		return texts == 0 || texts == asked
	case request.Ask == proto.Ask_ASK_SHOW:
		return texts <= 1
	}
	return len(picked) == asked && (asked == 0 || int(slices.Max(picked)) < len(s.pool.Heuristics))
}

// describeDecision returns all that the selector was told for one decision, or "" if there is no such one.
func (s *Selector) describeDecision(i int) string {
	if i < 0 || i >= len(s.decisions.GetTurns()) {
		return ""
	}
	text := fmt.Sprintf("turn %d", s.decisions.Turns[i])
	for f, label := range s.pool.Features {
		bits := binary.LittleEndian.Uint64(s.decisions.Values[8*(i*len(s.pool.Features)+f):])
		text += fmt.Sprintf(", %s %v", label, math.Float64frombits(bits))
	}
	return text
}

// IsDirect reports whether the session runs on the direct socket, and not over gRPC.
func (s *Selector) IsDirect() bool { return s.session.isDirect() }

// Close ends the session.
func (s *Selector) Close() { s.session.close() }
