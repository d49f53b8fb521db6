package hh

import (
	"context"
	"encoding/json"
	"strconv"

	"github.com/hh/hh/internal/packstream"
)

// A Stream packs items as they arrive, into bins of one size. It is not safe for concurrent use.
type Stream struct {
	stream *packstream.Stream
	cancel context.CancelFunc
}

// A Placement says where an item goes.
type Placement struct {
	// Bin counts from 0, in order of opening.
	Bin int
	// At is the item's corner nearest to 0, and Size its sides as placed. Both are nil in one dimension.
	At, Size []float64
}

// Stream starts a packing with a model whose lookahead is none. The capacity is written as
// in the flag, such as "100" or "120x80". The stream works until Close, or the end of ctx.
func (h *Host) Stream(ctx context.Context, m *Model, capacity string) (*Stream, error) {
	ctx, cancel := context.WithCancel(ctx)
	s := &Stream{cancel: cancel}
	solver, err := h.bind(ctx, m, map[string]string{"capacity": capacity})
	if err == nil {
		s.stream, err = packstream.Open(ctx, solver, h.options.Log)
	}
	if err != nil {
		cancel()
		return nil, err
	}
	return s, nil
}

// Put packs an item with the given sides, and returns its refereed place. If the error is an
// sdk.InputError, such as for an item that fits no bin, the stream can go on without the item.
func (s *Stream) Put(sides ...float64) (Placement, error) {
	words := make([]string, len(sides))
	for i, side := range sides {
		words[i] = strconv.FormatFloat(side, 'f', -1, 64)
	}
	p, err := s.stream.Put(words)
	return Placement{Bin: p.Bin, At: floats(p.At), Size: floats(p.Size)}, err
}

func floats(numbers []json.Number) (values []float64) {
	for _, number := range numbers {
		x, _ := number.Float64() // The domain writes only plain decimals.
		values = append(values, x)
	}
	return values
}

// Close ends the stream, and frees its plugin processes for other calls.
func (s *Stream) Close() {
	s.stream.Close()
	s.cancel()
}
