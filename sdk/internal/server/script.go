package server

import (
	"encoding/binary"
	"errors"

	"github.com/hh/hh/sdk/proto"
)

var errScript = errors.New("the host sent a malformed script")

// A script is decoded one number at a time. Decoding it all at once would push the states
// out of the processor's cache. Reading past its end panics.
type script struct {
	encoded []byte
	at      int
}

func (s *script) ended() bool { return s.at == len(s.encoded) }

// next returns an instruction or an operand.
func (s *script) next() int {
	if b := s.encoded[s.at]; b&0x81 == 0 {
		s.at++
		return int(b >> 1)
	}
	n, size := binary.Varint(s.encoded[s.at:])
	if size <= 0 {
		panic(errScript)
	}
	s.at += size
	return int(n)
}

// take appends the next n numbers to dst.
func (s *script) take(n int, dst []int) []int {
	size, whole := proto.SkipNumbers(s.encoded[s.at:], n)
	dst, ok := proto.DecodeNumbers(dst, s.encoded[s.at:][:size])
	if !whole || !ok {
		panic(errScript)
	}
	s.at += size
	return dst
}
