package progress

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// A screen is a terminal that knows carriage returns and newlines, and wraps nothing.
type screen struct {
	mu      sync.Mutex
	above   string
	line    []rune
	cursor  int
	written int
}

func (s *screen) Write(data []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, r := range string(data) {
		switch r {
		case '\r':
			s.cursor = 0
		case '\n':
			s.above, s.line, s.cursor = s.above+strings.TrimRight(string(s.line), " ")+"\n", nil, 0
		default:
			s.line = slices.Replace(s.line, s.cursor, min(s.cursor+1, len(s.line)), r)
			s.cursor++
		}
	}
	s.written += len(data)
	return len(data), nil
}

func (s *screen) want(t *testing.T, want string) {
	t.Helper()
	synctest.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	if got := s.above + strings.TrimRight(string(s.line), " "); got != want {
		t.Errorf("the screen shows %q, want %q", got, want)
	}
}

// onScreen runs a test with a fake clock, whose ticks fall between the test's whole tenths of a second.
func onScreen(t *testing.T, columns int, test func(ctx context.Context, t *testing.T, s *screen, l *Line)) {
	synctest.Test(t, func(t *testing.T) {
		s := new(screen)
		l := NewLine(s, func() int { return columns })
		ctx, stop := l.Show(t.Context())
		defer stop()
		time.Sleep(time.Millisecond)
		test(ctx, t, s, l)
	})
}

// work adds n units to a task, one after each pause.
func work(task *Task, n int, pause time.Duration) {
	for range n {
		time.Sleep(pause / 2)
		task.Add(1)
		time.Sleep(pause / 2)
	}
}

func TestAQuickCommandWritesNothing(t *testing.T) {
	onScreen(t, 80, func(ctx context.Context, t *testing.T, s *screen, _ *Line) {
		task := Count(ctx, "reading", 9, "files")
		work(task, 9, interval)
		if task.End(); s.written > 0 {
			t.Errorf("%d bytes were written", s.written)
		}
	})
}

func TestTheLineGivesWayToMessagesAndResults(t *testing.T) {
	onScreen(t, 80, func(ctx context.Context, t *testing.T, s *screen, l *Line) {
		task := Count(ctx, "training", 100, "evaluations")
		task.Note(func() string { return "best\n7" })
		work(task, 25, interval)
		s.want(t, "training  [====            ]  25%  8s left  25/100 evaluations, best 7")
		fmt.Fprintln(l, "a note")
		s.want(t, "a note\n")
		work(task, 1, interval)
		s.want(t, "a note\ntraining  [====            ]  26%  8s left  26/100 evaluations, best 7")
		task.End()
		fmt.Fprintln(s, "result")
		time.Sleep(time.Minute)
		s.want(t, "a note\nresult\n")
	})
}

func TestAnInterruptionClearsTheLineAndItsEcho(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := new(screen)
		ctx, interrupt := context.WithCancel(t.Context())
		ctx, stop := NewLine(s, func() int { return 80 }).Show(ctx)
		defer stop()
		defer Start(ctx, "building").End()
		time.Sleep(75 * time.Second)
		s.want(t, "building  1m15s so far")
		fmt.Fprint(s, "^C")
		interrupt()
		time.Sleep(interval)
		s.want(t, "")
	})
}

func TestWhichTaskIsShown(t *testing.T) {
	onScreen(t, 60, func(ctx context.Context, t *testing.T, s *screen, _ *Line) {
		outer := Count(ctx, "fitting", 1, "")
		time.Sleep(2050 * time.Millisecond)
		defer Count(Hide(ctx), "hidden", 5, "").End()
		inner := Count(ctx, "comparing", 4, "solvers")
		inner.Add(1)
		time.Sleep(2 * interval)
		s.want(t, "fitting  2s so far")

		inner.Delegate(2)
		part := Count(ctx, "solving", 2, "")
		part.Add(1)
		stop := part.Follow(func() float64 { return 0.5 })
		time.Sleep(2 * time.Second)
		s.want(t, "fitting: comparing  62%  2s so far  1/4 solvers")
		stop()
		time.Sleep(interval)
		s.want(t, "fitting: comparing  50%  2s so far  1/4 solvers")
		part.End()
		time.Sleep(interval)
		s.want(t, "fitting: comparing  50%  2s so far  1/4 solvers")
		inner.End()
		time.Sleep(interval)
		s.want(t, "fitting  4s so far")
		outer.End()
		s.want(t, "")
	})
}

func TestTheLineFitsTheTerminal(t *testing.T) {
	for columns, want := range map[int]string{0: "", 9: "building ", 10: "building ", 11: "building 箱", 17: "building 箱詰  3s", 99: "building 箱詰  3s so far"} {
		if got, used := (Status{What: "building 箱詰", Elapsed: 3 * time.Second}).fit(columns); got != want || used > columns {
			t.Errorf("in %d columns: got %q in %d, want %q", columns, got, used, want)
		}
	}
}

func TestTimeLeft(t *testing.T) {
	const unknown = 0
	for _, c := range []struct {
		name          string
		share         func(seconds float64) float64
		seconds, want float64
	}{
		{"steady", func(s float64) float64 { return s / 100 }, 1, 99},
		{"steady for a day", func(s float64) float64 { return s / 1e5 }, 8e4, 2e4},
		{"resumed", func(s float64) float64 { return 0.9 + s/1000 }, 10, 90},
		{"quick at first", func(s float64) float64 { return min(s, 0.75+(s-0.75)/100) }, 2.75, 23},
		{"in rare jumps", func(s float64) float64 { return float64(int(s/600)) / 10 }, 1801, 4200},
		{"not begun", func(float64) float64 { return 0 }, 10, unknown},
		{"stuck", func(s float64) float64 { return min(s, 3) / 10 }, 7, unknown},
		{"too new", func(s float64) float64 { return s / 10 }, 0.25, unknown},
	} {
		var h history
		var left time.Duration
		for s := 0.0; s <= c.seconds; s += 0.125 {
			left = h.estimate(time.Duration(s*float64(time.Second)), c.share(s))
		}
		if got := left.Seconds(); got < 0.99*c.want || got > 1.01*c.want || len(h) > marksInHistory {
			t.Errorf("%s: %v left by %d marks, want %v s", c.name, left, len(h), c.want)
		}
	}
}

func TestWithoutABoardATaskDoesNothing(t *testing.T) {
	allocations := testing.AllocsPerRun(1, func() {
		task := Count(t.Context(), "reading", 2, "files")
		task.Delegate(1)
		task.Add(1)
		task.Note(nil)
		task.End()
	})
	if allocations > 0 {
		t.Errorf("it made %v allocations", allocations)
	}
}
