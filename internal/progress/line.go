package progress

import (
	"context"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/hh/hh/internal/periodic"
)

const (
	// delay is how long a command runs before it shows anything.
	delay    = time.Second
	interval = 100 * time.Millisecond
)

// A Line shows the status of a board in the last line of a terminal. Messages must be written to
// the terminal through it. Results may be printed directly, but only while no task is open.
//
// It leaves the cursor at the start of the line. So it needs no escape codes, and it
// also erases the ^C that a terminal echoes.
type Line struct {
	terminal io.Writer
	columns  func() int

	mu    sync.Mutex
	shown string
	used  int // the columns that it takes
}

// NewLine returns a line that shows nothing yet. Columns returns the terminal's present width.
func NewLine(terminal io.Writer, columns func() int) *Line {
	return &Line{terminal: terminal, columns: columns}
}

// Show shows the tasks of the context that it returns, until that ends or stop is called, which must be once.
func (l *Line) Show(ctx context.Context) (_ context.Context, stop func()) {
	b, began := &Board{onEmpty: l.clear}, time.Now()
	stopDrawing := periodic.Start(interval, func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		// The status is taken during the delay too, so that the first line has an estimate.
		if s, isBusy := b.Status(); isBusy && time.Since(began) >= delay && ctx.Err() == nil {
			l.draw(s.fit(l.columns() - 1)) // Some terminals wrap as soon as the last column is written.
		} else {
			l.draw("", 0)
		}
	})
	return b.Context(ctx), func() {
		stopDrawing()
		l.clear()
	}
}

// Write writes whole lines in place of the status, which soon comes back below them.
func (l *Line) Write(lines []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.draw("", 0)
	return l.terminal.Write(lines)
}

func (l *Line) clear() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.draw("", 0)
}

// draw replaces what is shown by a text that takes so many columns. The caller holds l.mu.
func (l *Line) draw(text string, used int) {
	if text == l.shown {
		return
	}
	leftOver := max(0, min(l.used, l.columns()-1)-used)
	_, _ = io.WriteString(l.terminal, "\r"+text+strings.Repeat(" ", leftOver)+"\r") // The work goes on without its terminal.
	l.shown, l.used = text, used
}
