package progress

import (
	"slices"
	"time"
)

// A history holds the moments at which a task was seen to have come further.
type history []mark

type mark struct {
	elapsed time.Duration
	share   float64
}

const (
	// shortestMeasure is the least time over which a pace is measured.
	shortestMeasure = 400 * time.Millisecond
	// marksInHistory bounds the memory of a task that runs for days.
	marksInHistory = 100
	longestLeft    = 1000 * 24 * time.Hour
)

// estimate notes how far the task is, and returns the time left, or 0 if that cannot be told.
//
// It goes by the pace in the latter half of the time so far. So it soon forgets a start that was
// quick, as when a run resumes, and it gives no estimate for a task that has stood still that long.
func (h *history) estimate(elapsed time.Duration, share float64) time.Duration {
	marks := slices.DeleteFunc(*h, func(m mark) bool { return m.share > share }) // The task has gone back.
	if last := len(marks) - 1; last < 0 || share > marks[last].share && elapsed-marks[last].elapsed > elapsed/marksInHistory {
		marks = append(marks, mark{elapsed, share})
	}
	for len(marks) > 1 && marks[1].elapsed <= elapsed/2 {
		marks = marks[1:]
	}
	*h = marks

	took, gained := elapsed-marks[0].elapsed, share-marks[0].share
	if took < shortestMeasure || gained <= 0 {
		return 0
	}
	return time.Duration(min(float64(took)*(1-share)/gained, float64(longestLeft)))
}
