package evaluate

import (
	"cmp"
	"runtime"
	"time"
)

// A crew works on lanes side by side: the caller on the first, and a helper on each other.
//
// An evaluation may take less time than waking a core does. So while the lanes have a
// core each, whoever runs out of work looks for more a little while before it sleeps.
type crew struct{ helpers []helper }

type helper struct {
	tasks   chan task
	results chan error
}

type task struct {
	work     func() error
	patience time.Duration
}

// run does work in each lane, and returns the error of the first that failed.
func (c *crew) run(lanes []*lane, work func(*lane) error) error {
	for len(c.helpers) < len(lanes)-1 {
		h := helper{tasks: make(chan task, 1), results: make(chan error, 1)}
		c.helpers = append(c.helpers, h)
		go h.serve()
	}
	var patience time.Duration
	// Replies over gRPC need a free goroutine to read them, which looking would hold up.
	if len(lanes) <= runtime.GOMAXPROCS(0) && lanes[0].isDirect() {
		patience = time.Millisecond
	}
	for i, l := range lanes[1:] {
		c.helpers[i].tasks <- task{work: func() error { return work(l) }, patience: patience}
	}
	err := work(lanes[0])
	for _, h := range c.helpers[:len(lanes)-1] {
		err = cmp.Or(err, receive(h.results, patience))
	}
	return err
}

// dismiss ends the helpers.
func (c *crew) dismiss() {
	for _, h := range c.helpers {
		close(h.tasks)
	}
	c.helpers = nil
}

func (h helper) serve() {
	for t := <-h.tasks; t.work != nil; t = receive(h.tasks, t.patience) {
		h.results <- t.work()
	}
}

// receive is <-ch, but it only sleeps once its patience is spent.
func receive[T any](ch <-chan T, patience time.Duration) T {
	for began := time.Now(); time.Since(began) < patience; yieldCore() {
		select {
		case value := <-ch:
			return value
		default:
		}
	}
	return <-ch
}
