package main

import (
	"bytes"
	"cmp"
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

// A cost is what a row took, over hhctl and its plugins.
type cost struct {
	wall, cpu time.Duration
	megabytes int
	// plain and beside are what the plain implementation and the other hhctl took just
	// before, since the speed of a machine drifts.
	plain, beside time.Duration
}

// median times the row with several seeds, then runs it once more to watch its memory,
// since watching takes time.
func (b *bench) median(r row) (cost, error) {
	if r.once {
		return b.sample(r, "1", 500*time.Millisecond)
	}
	costs := make([]cost, b.repeat)
	for i := range costs {
		var err error
		if costs[i], err = b.sample(r, strconv.Itoa(i+1), time.Hour); err != nil {
			return cost{}, err
		}
	}
	middleBy := func(key func(cost) time.Duration) cost {
		slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(key(a), key(b)) })
		return costs[len(costs)/2]
	}
	median := middleBy(func(c cost) time.Duration { return c.wall })
	median.plain = middleBy(func(c cost) time.Duration { return c.plain }).plain
	median.beside = middleBy(func(c cost) time.Duration { return c.beside }).beside
	watched, err := b.measure(b.path("hhctl"), r.commands("1"), 5*time.Millisecond)
	median.megabytes = watched.megabytes
	return median, err
}

// sample times the row once, just after whatever it is compared with.
func (b *bench) sample(r row, seed string, watchEvery time.Duration) (cost, error) {
	var plain time.Duration
	if r.against == againstPlain {
		plain = b.plain()
	}
	var other cost
	if b.beside != "" {
		var err error
		if other, err = b.measure(b.beside, r.commands(seed), watchEvery); err != nil {
			return cost{}, err
		}
	}
	c, err := b.measure(b.path("hhctl"), r.commands(seed), watchEvery)
	c.plain, c.beside = plain, other.wall
	return c, err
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
