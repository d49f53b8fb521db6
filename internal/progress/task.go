// Package progress tells a person what a command is doing, how far it is, and how long it will take.
//
// Code that may run for long begins a [Task] with its context, and counts what it has done. If the
// context carries a [Board], the task is on that board until it ends. A [Line] looks at the board
// ten times a second, and shows one of its tasks on a terminal. So the work itself never prints or
// reads a clock. Without a board, as in the library, a task is nil and its methods do nothing.
//
// A task that begins while another is open is a part of that one, and is not shown by itself.
// But while the outer task cannot say how far it is, a part that can is shown in its place.
package progress

import (
	"context"
	"slices"
	"time"
)

// A Task is some work that is under way. Its methods are safe for concurrent use.
type Task struct {
	board       *Board
	what, units string
	total       int
	began       time.Time

	// The board's mutex guards these.
	done, delegated int
	partShare       float64 // how far the delegated units were last seen to be; their task may have ended
	followed        []*func() float64
	note            func() string
	history         history
}

// Start begins a task whose size is not known. What it does is said as in "reading". The caller must End it.
func Start(ctx context.Context, what string) *Task { return Count(ctx, what, 0, "") }

// Count is like [Start] for a task of so many units, or of an unknown number if total is 0. They are
// named as in "runs", or "" if their number would mean nothing to a person.
func Count(ctx context.Context, what string, total int, units string) *Task {
	b, _ := ctx.Value(boardKey{}).(*Board)
	if b == nil {
		return nil
	}
	t := &Task{board: b, what: what, units: units, total: total, began: time.Now()}
	t.change(func() { b.tasks = append(b.tasks, t) })
	return t
}

func (t *Task) change(f func()) {
	if t == nil {
		return
	}
	t.board.mu.Lock()
	defer t.board.mu.Unlock()
	f()
}

// Add counts n more units as done.
func (t *Task) Add(n int) { t.change(func() { t.done, t.delegated = t.done+n, 0 }) }

// Delegate says that the next n units are the work of the task that begins next, so
// that they count as far as it has come. That holds until the next call of Add.
func (t *Task) Delegate(n int) { t.change(func() { t.delegated, t.partShare = n, 0 }) }

// Follow counts one more unit as far as share says, from 0 to 1, until stop is called. Share is
// called from another goroutine, and only while the task is shown. It must not call this package.
func (t *Task) Follow(share func() float64) (stop func()) {
	t.change(func() { t.followed = append(t.followed, &share) })
	return func() { t.change(func() { t.followed = without(t.followed, &share) }) }
}

// Note sets a remark on the task, such as the best result so far. It is called as in [Task.Follow].
func (t *Task) Note(note func() string) { t.change(func() { t.note = note }) }

// End takes the task off its board. If it was the last one there, the terminal is clear when End returns.
func (t *Task) End() {
	wasLast := false
	t.change(func() {
		t.board.tasks = without(t.board.tasks, t)
		wasLast = len(t.board.tasks) == 0
	})
	if wasLast && t.board.onEmpty != nil {
		t.board.onEmpty()
	}
}

func without[T comparable](all []T, one T) []T {
	return slices.DeleteFunc(all, func(other T) bool { return other == one })
}
