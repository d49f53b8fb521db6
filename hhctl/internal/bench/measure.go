package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A cost is what some work took, over hhctl and its plugins.
type cost struct {
	wall, cpu time.Duration
	megabytes int
}

// seldom is how often the memory of a timed run is looked at, since that takes time.
const seldom = 500 * time.Millisecond

// median times the row with several seeds, and compares it with each of its references.
func (b *bench) median(r row) (c cost, comparisons []string, err error) {
	hhctl := b.path("hhctl")
	if r.once {
		c, err = b.measure(hhctl, r.work("1"), seldom)
		return c, nil, err
	}
	var walls, cpus []time.Duration
	others := make([][]time.Duration, len(r.against))
	for run := range b.repeat {
		seed := strconv.Itoa(run + 1)
		for i, other := range r.against {
			took, err := other.time(seed)
			if err != nil {
				return c, nil, fmt.Errorf("%s: %w", other.name, err)
			}
			others[i] = append(others[i], took)
		}
		if c, err = b.measure(hhctl, r.work(seed), seldom); err != nil {
			return c, nil, err
		}
		walls, cpus = append(walls, c.wall), append(cpus, c.cpu)
	}
	if c.wall < 8*seldom { // The peak may have been missed.
		c, err = b.measure(hhctl, r.work("1"), 5*time.Millisecond)
	}
	c.wall, c.cpu = middle(walls), middle(cpus)
	for i, other := range r.against {
		comparisons = append(comparisons, comparison(c.wall, middle(others[i]), other.name))
	}
	return c, comparisons, err
}

func middle(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

func comparison(ours, theirs time.Duration, name string) string {
	if ours < theirs {
		return fmt.Sprintf("%.1f× faster than %s (%.3g s)", theirs.Seconds()/ours.Seconds(), name, theirs.Seconds())
	}
	return fmt.Sprintf("%.1f× the time of %s (%.3g s)", ours.Seconds()/theirs.Seconds(), name, theirs.Seconds())
}

func (b *bench) measure(program string, commands [][]string, watchEvery time.Duration) (c cost, err error) {
	defer os.RemoveAll(b.path("out"))
	for _, args := range commands {
		var stderr bytes.Buffer
		cmd := exec.Command(program, args...)
		cmd.Stderr = &stderr
		began := time.Now()
		if err := cmd.Start(); err != nil {
			return c, err
		}
		ended := make(chan error)
		go func() { ended <- cmd.Wait() }()
		for tick, running := time.Tick(watchEvery), true; running; {
			select {
			case <-tick:
				c.megabytes = max(c.megabytes, peakKilobytes(strconv.Itoa(cmd.Process.Pid))*1024/1e6)
			case err = <-ended:
				running = false
			}
		}
		if err != nil {
			return c, fmt.Errorf("%w: %s", err, &stderr)
		}
		c.wall += time.Since(began)
		c.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	return c, nil
}

// peakKilobytes sums the peak resident memory of a process and its children, so shared
// pages count in each. It is 0 on systems other than Linux.
func peakKilobytes(pid string) (total int) {
	status, _ := os.ReadFile(filepath.Join("/proc", pid, "status"))
	if _, peak, ok := strings.Cut(string(status), "VmHWM:"); ok {
		total, _ = strconv.Atoi(strings.Fields(peak)[0])
	}
	lists, _ := filepath.Glob(filepath.Join("/proc", pid, "task", "*", "children"))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += peakKilobytes(child)
		}
	}
	return total
}

func rounded(x float64) json.Number { return json.Number(strconv.FormatFloat(x, 'f', 1, 64)) }
