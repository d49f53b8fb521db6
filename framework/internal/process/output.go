package process

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/hashicorp/go-hclog"
)

const (
	maxLine   = 8 << 10 // longer lines are cut into pieces
	keptLines = 1000    // enough for a dump of all goroutines
	tailLines = 30
)

// A lineWriter hands on what is written to it, a line at a time.
type lineWriter struct {
	line    func(string)
	partial []byte
}

func (w *lineWriter) Write(data []byte) (int, error) {
	for line := range bytes.Lines(data) {
		w.partial = append(w.partial, line...)
		if line[len(line)-1] == '\n' || len(w.partial) >= maxLine {
			w.flush()
		}
	}
	return len(data), nil
}

func (w *lineWriter) flush() {
	w.line(strings.TrimRight(string(w.partial), "\r\n"))
	w.partial = w.partial[:0]
}

// output logs what a plugin prints, and keeps the last lines for the message of a failure.
type output struct {
	mu    sync.Mutex
	log   hclog.Logger // nil until the handshake
	lines []string
	crash string   // the latest line that announced a crash
	dump  []string // the stacks of all threads, which follow a crash or a stall
	asked bool     // whether the host has asked for the stacks
}

// release logs the lines so far, and those to come. Until then they are only kept,
// since the failure of a start quotes them.
func (o *output) release(log hclog.Logger) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.log = log
	for _, line := range o.lines {
		logLine(log, line)
	}
}

func (o *output) add(line string) {
	if strings.TrimSpace(line) == "" {
		return
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.dump != nil || (o.asked || o.crash != "") && startsStack(line) {
		if len(o.dump) < keptLines {
			o.dump = append(o.dump, line)
		}
		return
	}
	if announcesCrash(line) {
		o.crash = line
	}
	if len(o.lines) == 2*keptLines {
		o.lines = slices.Delete(o.lines, 0, keptLines)
	}
	o.lines = append(o.lines, line)
	if o.log != nil {
		logLine(o.log, line)
	}
}

// expectDump notes that the plugin is about to be asked where it is.
func (o *output) expectDump() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.asked = true
}

func (o *output) hasComponentStack() bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return componentStack(o.dump) != nil
}

func logLine(log hclog.Logger, line string) {
	level, message, fields := parseEntry(line)
	log.Log(level, message, fields...)
}

// parseEntry reads a line in hclog's JSON form. Any other line is information.
func parseEntry(line string) (level hclog.Level, message string, fields []any) {
	var entry map[string]any
	if !strings.HasPrefix(line, "{") || json.Unmarshal([]byte(line), &entry) != nil {
		return hclog.Info, line, nil
	}
	name, _ := entry["@level"].(string)
	message, ok := entry["@message"].(string)
	if level = hclog.LevelFromString(name); !ok || level == hclog.NoLevel {
		return hclog.Info, line, nil
	}
	for _, key := range slices.Sorted(maps.Keys(entry)) {
		if !strings.HasPrefix(key, "@") {
			fields = append(fields, key, entry[key])
		}
	}
	return level, message, fields
}

// tail returns the stack that matters if there was a dump, or else the last lines.
func (o *output) tail() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if stack := componentStack(o.dump); o.asked && stack != nil {
		return strings.Join(stack, "\n")
	}
	if stack := crashedStack(o.dump); !o.asked && stack != nil {
		return o.crash + "\n" + strings.Join(stack, "\n")
	}
	return strings.Join(o.lines[max(0, len(o.lines)-tailLines):], "\n")
}
