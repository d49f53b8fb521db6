// Package parallel runs short tasks side by side, with little delay between rounds.
package parallel

import (
	"cmp"
	"runtime"
	"sync/atomic"
	"time"
)

// A Group runs tasks: the first on the caller's goroutine, and each other on one of its own.
//
// A task may take less time than waking a sleeping core does. So a goroutine that has run
// out of work can spin for a while before it sleeps. Only speed depends on that.
type Group struct {
	runners []runner
	began   time.Time
	// preempted is how long other programs kept spinning goroutines off their cores, in nanoseconds.
	preempted atomic.Int64
}

type runner struct {
	tasks   chan task
	results chan error
}

type task struct {
	work func() error
	spin bool // whether to spin while waiting for the next task
}

// longestSpin is how long a goroutine spins before it sleeps.
const longestSpin = time.Millisecond

// Run calls work for each number below n, and returns the error of the lowest that failed.
// The caller may allow spinning if the work needs no other goroutine of this process.
func (g *Group) Run(n int, maySpin bool, work func(i int) error) error {
	if g.began.IsZero() {
		g.began = time.Now()
	}
	for len(g.runners) < n-1 {
		r := runner{tasks: make(chan task, 1), results: make(chan error, 1)}
		g.runners = append(g.runners, r)
		go g.serve(r)
	}
	spin := maySpin && g.coresAreFree(n)
	for i, r := range g.runners[:n-1] {
		r.tasks <- task{work: func() error { return work(i + 1) }, spin: spin}
	}
	err := work(0)
	for _, r := range g.runners[:n-1] {
		err = cmp.Or(err, receive(g, r.results, spin))
	}
	return err
}

// coresAreFree reports whether n tasks have a core each. If another program is busy,
// spinning hands it the core, and it keeps that core for a long time.
func (g *Group) coresAreFree(n int) bool {
	affordable := 10*longestSpin + time.Since(g.began)/20
	return n > 1 && n <= runtime.GOMAXPROCS(0) && time.Duration(g.preempted.Load()) < affordable
}

// Close ends the goroutines.
func (g *Group) Close() {
	for _, r := range g.runners {
		close(r.tasks)
	}
	g.runners = nil
}

func (g *Group) serve(r runner) {
	for t := <-r.tasks; t.work != nil; t = receive(g, r.tasks, t.spin) {
		r.results <- t.work()
	}
}

// receive returns <-ch. If asked to, it spins before it sleeps.
func receive[T any](g *Group, ch <-chan T, spin bool) T {
	for began, waited := time.Now(), time.Duration(0); spin && waited < longestSpin; {
		select {
		case value := <-ch:
			return value
		default:
			yieldCore()
		}
		away := time.Since(began) - waited
		if waited += away; away > longestSpin {
			g.preempted.Add(int64(away))
		}
	}
	return <-ch
}
