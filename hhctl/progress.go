package main

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/hh/hh/internal/periodic"
)

// A statusWriter writes to standard error. While a bar is shown, lines go above it.
type statusWriter struct {
	mu   sync.Mutex
	bars io.Writer
}

func (w *statusWriter) Write(data []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.bars != nil {
		return w.bars.Write(data)
	}
	return os.Stderr.Write(data)
}

func (w *statusWriter) redirect(bars io.Writer) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.bars = bars
}

// A progress shows how far some work has come: as a bar on a terminal, and elsewhere
// as a log line every few seconds. Its methods are safe for concurrent use.
type progress struct {
	done atomic.Int64
	note atomic.Pointer[func() string]
	// stop removes the bar. It must be called, and may be called again.
	stop func()
}

// set records how much is done. note, which may be nil, is called only when it is shown.
func (p *progress) set(done int, note func() string) {
	p.done.Store(int64(done))
	p.note.Store(&note)
}

func (p *progress) noteText() string {
	if note := p.note.Load(); note != nil && *note != nil {
		return (*note)()
	}
	return ""
}

// progress starts to show some work. It has total units, and done of them are finished already.
func (a *app) progress(what string, done, total int) *progress {
	p, began := new(progress), time.Now()
	p.set(done, nil)
	left := func() string {
		now := p.done.Load()
		if now == int64(done) {
			return "?"
		}
		return time.Duration(float64(time.Since(began)) * float64(int64(total)-now) / float64(now-int64(done))).Round(time.Second).String()
	}
	every, finish := 5*time.Second, func() {}
	show := func() {
		a.log.Info(what+" "+p.noteText(), "done", p.done.Load(), "of", total, "left", left())
	}
	if term.IsTerminal(int(os.Stderr.Fd())) && a.log.IsInfo() {
		bars := mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(30))
		bar := bars.AddBar(int64(total), mpb.BarRemoveOnComplete(),
			mpb.PrependDecorators(decor.Name(what+" "), decor.CountersNoUnit("%d/%d")),
			mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return p.noteText() + "  " + left() + " left" })))
		a.stderr.redirect(bars)
		every, show = 100*time.Millisecond, func() { bar.SetCurrent(p.done.Load()) }
		finish = func() {
			a.stderr.redirect(nil)
			bar.Abort(true)
			bars.Wait()
		}
	}
	stopShowing := periodic.Start(every, show)
	p.stop = sync.OnceFunc(func() {
		stopShowing()
		finish()
	})
	return p
}
