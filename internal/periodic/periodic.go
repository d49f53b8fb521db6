// Package periodic repeats a chore in the background.
package periodic

import (
	"sync"
	"time"
)

// Start calls chore after each interval until stop is called, which must be once. When
// stop returns, no call is in progress.
func Start(interval time.Duration, chore func()) (stop func()) {
	stopped := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for tick := time.Tick(interval); ; {
			select {
			case <-stopped:
				return
			case <-tick:
				chore()
			}
		}
	})
	return func() {
		close(stopped)
		running.Wait()
	}
}
