package progress

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"
	"time"
)

// A Board holds the open tasks of a command. Its zero value is ready to use.
type Board struct {
	onEmpty func()

	mu    sync.Mutex
	tasks []*Task // the oldest first
}

type boardKey struct{}

// Context returns a context whose tasks go on the board.
func (b *Board) Context(ctx context.Context) context.Context {
	return context.WithValue(ctx, boardKey{}, b)
}

// Hide returns a context whose tasks are not shown.
func Hide(ctx context.Context) context.Context { return context.WithValue(ctx, boardKey{}, nil) }

// A Status is what there is to say about the work at one moment.
type Status struct {
	What string
	// Share is how much is done, from 0 to 1. It is 0 if the total is not known.
	Share float64
	// Left is 0 if there is no estimate.
	Elapsed, Left time.Duration
	// Detail holds the count of units and the note, as far as the task has them.
	Detail string
}

// settled is the age from which a task says more than the one that it is a part of. A run
// of shorter ones would make the line flicker.
const settled = 500 * time.Millisecond

// Status returns the status of the outermost task that is known to be partly done, or else of the outermost one.
// It reports false if no task is open. The time left is estimated from what earlier calls have seen.
func (b *Board) Status() (Status, bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.tasks) == 0 {
		return Status{}, false
	}
	now := time.Now()
	shown, share := 0, shareOf(b.tasks)
	for i := 1; share == 0 && i < len(b.tasks) && now.Sub(b.tasks[i].began) >= settled; i++ {
		if share = shareOf(b.tasks[i:]); share > 0 {
			shown = i
		}
	}
	t := b.tasks[shown]
	s := Status{What: t.what, Share: share, Elapsed: now.Sub(t.began), Detail: t.detail()}
	if shown > 0 {
		s.What = b.tasks[0].what + ": " + s.What
	}
	s.Left = t.history.estimate(s.Elapsed, s.Share)
	return s, true
}

// shareOf returns how much of the first task is done. The others have begun after it.
func shareOf(tasks []*Task) float64 {
	if len(tasks) == 0 || tasks[0].total <= 0 {
		return 0
	}
	t := tasks[0]
	done := float64(t.done)
	if t.delegated > 0 {
		t.partShare = cmp.Or(shareOf(tasks[1:]), t.partShare)
		done += float64(t.delegated) * t.partShare
	}
	for _, share := range t.followed {
		if x := (*share)(); x > 0 { // This also leaves out the NaN of 0 out of 0.
			done += min(x, 1)
		}
	}
	return min(done/float64(t.total), 1)
}

func (t *Task) detail() string {
	var parts []string
	if t.units != "" && t.total > 1 {
		parts = append(parts, fmt.Sprintf("%d/%d %s", t.done, t.total, t.units))
	}
	if t.note != nil {
		parts = append(parts, t.note())
	}
	return strings.Join(without(parts, ""), ", ")
}
