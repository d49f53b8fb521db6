package process

import (
	"encoding/binary"
	"io"
	"math"
	"os"
	"sync/atomic"
	"time"

	"github.com/hh/hh/sdk/proto"
)

// A watchdog ends a plugin that the host is waiting for and whose progress file has
// stopped changing.
type watchdog struct {
	child   *child
	timeout time.Duration
	file    *os.File
	done    chan struct{}
	// waits counts the starts and ends of waiting, so it is odd during a wait.
	waits atomic.Uint64
	// stalled is set when the watchdog ends the plugin. It keeps the place of the stall,
	// because the plugin may still make progress before it dies.
	stalled atomic.Pointer[snapshot]
}

// A snapshot is what the watchdog sees of a plugin at one moment.
type snapshot struct {
	wait     uint64
	progress proto.Progress
	started  bool // whether it has given its handshake
}

// nowhere is the progress of a plugin that is not working on any component.
var nowhere = proto.Progress{Component: -1, Instance: -1, Step: -1}

func newWatchdog(c *child, timeout time.Duration) *watchdog {
	return &watchdog{child: c, timeout: timeout, done: make(chan struct{})}
}

// start makes the progress file and begins to watch it.
func (w *watchdog) start(path string) (err error) {
	if w.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600); err != nil {
		return err
	}
	go w.watch()
	return binary.Write(w.file, binary.LittleEndian, nowhere)
}

// watch counts ticks and not time, so that a plugin is not blamed for time in which the
// host was suspended.
func (w *watchdog) watch() {
	const ticks = 10
	interval := max(w.timeout/ticks, time.Millisecond)
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	var last snapshot
	for still := 0; still < ticks || !last.started && still < int(w.timeToStart()/interval); {
		select {
		case <-w.done:
			return
		case <-ticker.C:
		}
		now := snapshot{wait: w.waits.Load(), progress: w.progress(), started: w.child.protocol.Load() != nil}
		if still++; now.wait%2 == 0 || now != last {
			still, last = 0, now
		}
	}
	w.stalled.Store(&last)
	w.requestStacks()
	w.child.kill()
}

// requestStacks has the plugin print its stacks, and gives it time to on a busy machine.
func (w *watchdog) requestStacks() {
	const pause, patience = 50 * time.Millisecond, 2 * grace
	w.child.output.expectDump()
	if p := w.child.process.Load(); p == nil || !dumpStack(p) {
		return
	}
	for range patience / pause {
		if w.child.awaitExit(pause) || w.child.output.hasComponentStack() {
			return
		}
	}
}

// timeToStart is how long the handshake may take. A timeout that is short for a
// plugin's moves must not cut short the start of an interpreter on a busy machine.
func (w *watchdog) timeToStart() time.Duration { return max(w.timeout, 5*time.Second) }

func (w *watchdog) progress() proto.Progress {
	var p proto.Progress
	if w.file == nil || binary.Read(io.NewSectionReader(w.file, 0, math.MaxInt32), binary.LittleEndian, &p) != nil {
		return nowhere
	}
	return p
}

func (w *watchdog) stop() {
	close(w.done)
	if w.file != nil {
		_ = w.file.Close()
	}
}
