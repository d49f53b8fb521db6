// Package rpc answers requests that arrive as lines of JSON, one at a time. It is the
// transport of hhctl serve, which docs/serve.md describes.
package rpc

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// MaxRequest is the most bytes in a request.
const MaxRequest = 64 << 20

// A Method answers a request, given its parameters.
type Method func(ctx context.Context, params json.RawMessage) (any, error)

// Typed returns the method that decodes its parameters for f.
func Typed[Params any](f func(context.Context, Params) (any, error)) Method {
	return func(ctx context.Context, text json.RawMessage) (any, error) {
		var params Params
		if text != nil {
			if err := decode(text, &params); err != nil {
				return nil, err
			}
		}
		return f(ctx, params)
	}
}

func decode(text []byte, into any) error {
	d := json.NewDecoder(bytes.NewReader(text))
	d.DisallowUnknownFields()
	err := d.Decode(into)
	if err == nil && len(bytes.TrimSpace(text[d.InputOffset():])) > 0 {
		err = errors.New("more follows the object")
	}
	if err != nil {
		return sdk.Position{}.Errorf("the request is malformed: %v", err)
	}
	return nil
}

// Floats is a list of numbers that is written as little-endian doubles in base64, which is
// many times quicker than decimals to write and to read.
type Floats []float64

// MarshalJSON implements [json.Marshaler].
func (f Floats) MarshalJSON() ([]byte, error) {
	packed := make([]byte, 0, 8*len(f))
	for _, x := range f {
		packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(x))
	}
	return json.Marshal(packed)
}

// An Output is where replies go. A log may share it, since it keeps each write whole.
type Output struct {
	mu sync.Mutex
	to io.Writer
}

// NewOutput returns an output that writes to w.
func NewOutput(w io.Writer) *Output { return &Output{to: w} }

// Write implements [io.Writer].
func (o *Output) Write(line []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.to.Write(line)
}

type request struct {
	ID     int             `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
}

type reply struct {
	ID     int    `json:"id"`
	Result any    `json:"result,omitempty"`
	Error  string `json:"error,omitempty"`
	// Input is whether the error lies in what the client gave.
	Input bool `json:"input,omitempty"`
	// Disconnected is whether the connection to a plugin that the client serves failed.
	Disconnected bool `json:"disconnected,omitempty"`
}

// A call is a line that has been read, and the context to answer it in.
type call struct {
	ctx    context.Context
	cancel context.CancelFunc
	line   []byte // nil if it was too long
}

// Serve answers the requests of in until that ends, or ctx does. An empty line cancels the
// latest request, and so does the end of the input.
func Serve(ctx context.Context, in io.Reader, out *Output, methods map[string]Method) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// With room for a line that was cut short, the empty line after it is read at once.
	calls := make(chan call, 1)
	go func() {
		defer cancel()
		read(ctx, bufio.NewReader(in), calls)
	}()
	for {
		select {
		case <-ctx.Done():
			return nil
		case c := <-calls:
			r := answer(c.ctx, c.line, methods)
			c.cancel()
			if err := json.NewEncoder(out).Encode(r); err != nil {
				return err
			}
		}
	}
}

func read(ctx context.Context, in *bufio.Reader, calls chan<- call) {
	latest := call{cancel: func() {}}
	for {
		line, err := readLine(in)
		if err != nil {
			return
		}
		if line != nil && len(bytes.TrimSpace(line)) == 0 {
			latest.cancel()
			continue
		}
		latest = call{line: line}
		latest.ctx, latest.cancel = context.WithCancel(ctx)
		select {
		case calls <- latest:
		case <-ctx.Done():
			return
		}
	}
}

// readLine returns a whole line, or nil if it is longer than a request may be.
func readLine(in *bufio.Reader) (line []byte, err error) {
	for size := 0; ; {
		part, err := in.ReadSlice('\n')
		if size += len(part); size <= MaxRequest {
			line = append(line, part...)
		} else {
			line = nil
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return line, err
		}
	}
}

func answer(ctx context.Context, line []byte, methods map[string]Method) reply {
	if line == nil {
		return reply{Error: fmt.Sprintf("the request is larger than the limit of %d MiB", MaxRequest>>20), Input: true}
	}
	var r request
	if err := decode(line, &r); err != nil {
		return reply{ID: r.ID, Error: err.Error(), Input: true}
	}
	method, ok := methods[r.Method]
	if !ok {
		return reply{ID: r.ID, Error: suggest.Unknown("method", r.Method, slices.Sorted(maps.Keys(methods))), Input: true}
	}
	result, err := method(ctx, r.Params)
	if err != nil {
		_, isInput := errors.AsType[*sdk.InputError](err)
		fault, isFault := errors.AsType[*host.Fault](err)
		return reply{ID: r.ID, Error: err.Error(), Input: isInput, Disconnected: isFault && fault.Disconnected}
	}
	return reply{ID: r.ID, Result: result}
}
