// Package fault holds the errors that components return and that the server must tell
// apart. Authors use them through their aliases in package sdk.
package fault

import (
	"errors"
	"fmt"
)

// Position is a place in a user's file. Line counts from 1; 0 stands for the
// whole file. The zero Position is no place, as for a value given by a flag.
type Position struct {
	File string
	Line int
}

// String returns file:line, or as much of it as is known.
func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Errorf returns an [*InputError] at p.
func (p Position) Errorf(format string, args ...any) error {
	return &InputError{Position: p, Cause: fmt.Sprintf(format, args...)}
}

// An InputError is a mistake in what the user supplied, not in code. hhctl
// reports it with exit status 2.
type InputError struct {
	Position Position
	Cause    string
}

func (e *InputError) Error() string {
	if e.Position.File == "" {
		return e.Cause
	}
	return e.Position.String() + ": " + e.Cause
}

// A MoveError is a referee's refusal of a move.
type MoveError struct {
	Step  int // from 0
	Cause string
}

func (e *MoveError) Error() string { return "illegal move: " + e.Cause }

// ErrUnfinished is a referee's verdict on moves that are legal but stop before the
// episode is over.
var ErrUnfinished = errors.New("the episode is not finished")
