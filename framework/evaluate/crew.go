package evaluate

import (
	"cmp"
	"runtime"
	"sync/atomic"
	"time"
)

// A crew works on lanes side by side: the caller on the first, and a helper on each other.
//
// An evaluation may take less time than waking a core does. So while the lanes have a
// core each, whoever runs out of work keeps looking for more a while before it sleeps.
type crew struct {
	helpers []helper
	began   time.Time
	// lost is how long those who looked were kept off their cores, in nanoseconds.
	lost atomic.Int64
}

type helper struct {
	tasks   chan task
	results chan error
}

type task struct {
	work func() error
	look bool // whether to look for the next one
}

// patience is how long to look.
const patience = time.Millisecond

// run does work in each lane, and returns the error of the first that failed.
func (c *crew) run(lanes []*lane, work func(*lane) error) error {
	if c.began.IsZero() {
		c.began = time.Now()
	}
	for len(c.helpers) < len(lanes)-1 {
		h := helper{tasks: make(chan task, 1), results: make(chan error, 1)}
		c.helpers = append(c.helpers, h)
		go c.help(h)
	}
	look := c.lookingPays(lanes)
	for i, l := range lanes[1:] {
		c.helpers[i].tasks <- task{work: func() error { return work(l) }, look: look}
	}
	err := work(lanes[0])
	for _, h := range c.helpers[:len(lanes)-1] {
		err = cmp.Or(err, receive(c, h.results, look))
	}
	return err
}

// lookingPays is false where other work needs the cores. Replies over gRPC need a goroutine
// to read them, and a busy program that is offered a core keeps it for long. Only speed
// depends on it.
func (c *crew) lookingPays(lanes []*lane) bool {
	affordable := 10*patience + time.Since(c.began)/20
	return len(lanes) > 1 && len(lanes) <= runtime.GOMAXPROCS(0) && lanes[0].isDirect() && time.Duration(c.lost.Load()) < affordable
}

// dismiss ends the helpers.
func (c *crew) dismiss() {
	for _, h := range c.helpers {
		close(h.tasks)
	}
	c.helpers = nil
}

func (c *crew) help(h helper) {
	for t := <-h.tasks; t.work != nil; t = receive(c, h.tasks, t.look) {
		h.results <- t.work()
	}
}

// receive is <-ch. If asked to look, it only sleeps once its patience is spent.
func receive[T any](c *crew, ch <-chan T, look bool) T {
	for began, waited := time.Now(), time.Duration(0); look && waited < patience; {
		select {
		case value := <-ch:
			return value
		default:
			yieldCore()
		}
		away := time.Since(began) - waited
		if waited += away; away > patience {
			c.lost.Add(int64(away))
		}
	}
	return <-ch
}
