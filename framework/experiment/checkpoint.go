package experiment

import (
	"errors"
	"io/fs"
	"path/filepath"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/train"
)

const (
	checkpointFile = "checkpoint.json"
	saveEvery      = 10 * time.Second
)

// A checkpoint holds the trace of a run that is not finished.
type checkpoint struct {
	stored
	Evaluations int     `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
	Trace       string  `json:"trace"`
}

// An attempt is one try at making a run. It saves the run's trace now and then.
type attempt struct {
	path string
	log  hclog.Logger

	earlier        []train.Evaluation // the rows of earlier attempts
	earlierSeconds float64

	began, due time.Time
	trace      []byte
	rows       int
}

// newAttempt continues from the checkpoint in dir, if there is one.
func newAttempt(dir string, log hclog.Logger) *attempt {
	a := &attempt{path: filepath.Join(dir, checkpointFile), log: log, began: time.Now()}
	a.due = a.began.Add(saveEvery)
	saved, err := readJSON[checkpoint](a.path)
	if err == nil {
		a.earlierSeconds = saved.Seconds
		a.earlier, err = train.ParseTrace(a.path, []byte(saved.Trace))
		log.Info("resuming", "evaluations", len(a.earlier))
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		log.Warn("evaluating again what the checkpoint has lost", "error", err)
	}
	return a
}

// seconds returns the time that all attempts have taken.
func (a *attempt) seconds() float64 { return a.earlierSeconds + time.Since(a.began).Seconds() }

func (a *attempt) record(row train.Evaluation) {
	a.trace, a.rows = train.AppendTrace(a.trace, row), row.Number
	if now := time.Now(); now.After(a.due) {
		a.save()
		// However long the trace grows, saving it takes a small share of the time.
		a.due = time.Now().Add(max(saveEvery, 50*time.Since(now)))
	}
}

func (a *attempt) save() {
	if a.rows <= len(a.earlier) {
		return
	}
	if err := writeJSON(a.path, checkpoint{stored: current(), Evaluations: a.rows, Seconds: a.seconds(), Trace: string(a.trace)}); err != nil {
		a.log.Warn("no checkpoint", "error", err)
	}
}
