// Package direct carries sessions over a plain socket, as an optional shortcut around gRPC.
//
// The messages are the same. But gRPC passes each through several goroutines on both
// sides, and waking those takes longer than the work that most messages ask for. Here
// the thread that needs a message waits for it in the kernel. It works on Linux only.
//
// Deprecated: This is plumbing that the host and the SDK share. It keeps working, but a
// plugin needs only sdk.Serve.
package direct

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"google.golang.org/protobuf/proto"
)

// Env names the socket on which the host listens for a plugin.
const Env = "HH_DIRECT_SOCKET"

// A Call is the kind of session that a frame belongs to.
type Call byte

// The calls of the protocol that are streams.
const (
	end Call = iota // the sender has closed its side of the session
	Play
	Search
	Referee
)

const (
	headerSize = 5 // the call, and the size of the message
	// keptSize is the largest buffer that outlasts its message.
	keptSize = 1 << 20
)

var errHungUp = errors.New("the direct socket was closed")

// A Conn holds one session at a time. Only Close may be called concurrently.
type Conn struct {
	socket interface {
		io.ReadWriteCloser
		// idle waits until Read need not, for as long as that takes.
		idle()
	}
	sending  []byte
	received []byte // begins with the next frame
}

// Close ends the connection, and any wait on it.
func (c *Conn) Close() error { return c.socket.Close() }

// Next waits for a session to begin, and returns its call.
func (c *Conn) Next() (Call, error) {
	if len(c.received) == 0 {
		c.socket.idle()
	}
	if err := c.fill(headerSize); err != nil {
		return end, err
	}
	return Call(c.received[0]), nil
}

// fill reads until n bytes are at hand. The buffer grows only as they come, so a false size costs nothing.
func (c *Conn) fill(n int) error {
	const leastRead = 4096
	for len(c.received) < n {
		have := len(c.received)
		c.received = slices.Grow(c.received, max(leastRead, min(n-have, have)))
		got, err := c.socket.Read(c.received[have:cap(c.received)])
		if errors.Is(err, io.EOF) {
			return errHungUp
		} else if err != nil {
			return err
		}
		c.received = c.received[:have+got]
	}
	return nil
}

func (c *Conn) send(call Call, message proto.Message) error {
	frame, err := proto.MarshalOptions{}.MarshalAppend(append(c.sending[:0], byte(call), 0, 0, 0, 0), message)
	if err != nil {
		return err
	}
	if len(frame) > math.MaxInt32 {
		return fmt.Errorf("a message of %d bytes is too large", len(frame))
	}
	if cap(frame) <= keptSize {
		c.sending = frame
	}
	binary.LittleEndian.PutUint32(frame[1:], uint32(len(frame)-headerSize))
	_, err = c.socket.Write(frame)
	return err
}

func (c *Conn) receive(call Call, message proto.Message, unmarshal func([]byte, proto.Message) error) error {
	err := c.fill(headerSize)
	if err != nil {
		return err
	}
	got, size := Call(c.received[0]), binary.LittleEndian.Uint32(c.received[1:])
	if got != call && (got != end || size > 0) || size > math.MaxInt32-headerSize {
		return fmt.Errorf("a frame of call %d and %d bytes came in a session of call %d", got, size, call)
	}
	length := headerSize + int(size)
	if err := c.fill(length); err != nil {
		return err
	}
	if err = io.EOF; got != end {
		err = unmarshal(c.received[headerSize:length], message)
	}
	// The message may have borrowed the buffer, so the next frame must not be moved over it.
	if rest := c.received[length:]; len(rest) > 0 || cap(c.received) > keptSize {
		c.received = append([]byte(nil), rest...)
	} else {
		c.received = c.received[:0]
	}
	return err
}

// A Stream is one side of a session, which sends Out and receives In. Pointers to both
// must be protobuf messages. Its methods behave like those of a gRPC stream.
type Stream[Out, In any] struct {
	Conn *Conn
	Call Call
	// Borrow lets the message's own fields of bytes point into the connection's buffer, which
	// saves a copy. They are then valid only until the next call of Recv.
	Borrow bool
}

// Send sends a message.
func (s Stream[Out, In]) Send(message *Out) error {
	return s.Conn.send(s.Call, any(message).(proto.Message))
}

// Recv returns the next message, or io.EOF if the other side has closed the session.
func (s Stream[Out, In]) Recv() (*In, error) {
	message, unmarshal := new(In), proto.Unmarshal
	if s.Borrow {
		unmarshal = unmarshalBorrowing
	}
	if err := s.Conn.receive(s.Call, any(message).(proto.Message), unmarshal); err != nil {
		return nil, err
	}
	return message, nil
}

// CloseSend closes this side of the session.
func (s Stream[Out, In]) CloseSend() error { return s.Conn.send(end, nil) }
