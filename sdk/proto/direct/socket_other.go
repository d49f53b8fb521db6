//go:build !linux

package direct

import "errors"

// Dial connects a plugin to its host.
func Dial(string) (*Conn, error) { return nil, errors.ErrUnsupported }

// Listen offers a plugin a socket.
func Listen(string) (accept func() *Conn, err error) { return nil, errors.ErrUnsupported }
