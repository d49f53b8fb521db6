package periodic

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestStopWaitsForTheChoreAndEndsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		done := 0
		stop := Start(time.Minute, func() { time.Sleep(10 * time.Second); done++ })
		time.Sleep(3*time.Minute + time.Second)
		stop()
		atStop := done
		if time.Sleep(time.Hour); atStop != 3 || done != 3 {
			t.Errorf("%d chores were done at the stop and %d later, want 3", atStop, done)
		}
	})
}
