package sdk

import (
	"fmt"

	"github.com/hh/hh/sdk/internal/fault"
)

// Position is a place in a user's file: its File, and a Line that counts from 1 or is 0
// for the whole file. The zero Position is no place, as for a value given by a flag.
// Its method Errorf returns an [*InputError] at that place.
type Position = fault.Position

// An InputError is a mistake in what the user supplied, not in code. It has a Position
// and a Cause. hhctl reports it with exit status 2.
type InputError = fault.InputError

// A MoveError is a referee's refusal of a move. It has the Step, from 0, and a Cause.
type MoveError = fault.MoveError

// IllegalMove returns a [*MoveError] for the move made at step.
func IllegalMove(step int, format string, args ...any) error {
	return &MoveError{Step: step, Cause: fmt.Sprintf(format, args...)}
}

// ErrUnfinished is a referee's verdict on moves that are legal but stop before the
// episode is over.
var ErrUnfinished = fault.ErrUnfinished
