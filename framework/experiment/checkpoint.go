package experiment

import (
	"errors"
	"io/fs"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/experiment/internal/machine"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/internal/atomicfile"
)

const (
	checkpointFile = "checkpoint.json"
	saveEvery      = 10 * time.Second
)

// A checkpoint holds what an unfinished run has done: its trace, or the searches that have ended.
type checkpoint struct {
	stored
	Evaluations int     `json:"evaluations,omitempty"`
	Seconds     float64 `json:"seconds"`
	Trace       string  `json:"trace,omitempty"`
	// Searches has the number of each instance as its key, from 0.
	Searches map[int]record    `json:"searches,omitempty"`
	Machines []machine.Machine `json:"machines,omitempty"`
}

// An attempt is one try at making a run. It saves a checkpoint now and then.
type attempt struct {
	path string
	log  hclog.Logger

	earlier        []train.Evaluation // the rows of earlier attempts
	earlierSeconds float64

	began, due time.Time
	trace      []byte
	rows       int

	// These include what earlier attempts have made.
	searches map[int]record
	machines []machine.Machine

	share atomic.Pointer[func() float64]
}

// newAttempt continues from the checkpoint in dir, if there is one.
func newAttempt(dir string, log hclog.Logger) *attempt {
	a := &attempt{path: filepath.Join(dir, checkpointFile), log: log, began: time.Now(), searches: map[int]record{}}
	a.due = a.began.Add(saveEvery)
	saved, err := readJSON[checkpoint](a.path)
	if err == nil && saved.Searches != nil {
		a.earlierSeconds, a.searches, a.machines = saved.Seconds, saved.Searches, saved.Machines
		log.Info("resuming", "searches", len(a.searches))
	} else if err == nil {
		a.earlierSeconds = saved.Seconds
		a.earlier, err = train.ParseTrace(a.path, []byte(saved.Trace))
		log.Info("resuming", "evaluations", len(a.earlier))
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		log.Warn("evaluating again what the checkpoint has lost", "error", err)
	}
	return a
}

// follow sets the function that tells another goroutine how much of the run is done, from 0 to 1.
func (a *attempt) follow(share func() float64) { a.share.Store(&share) }

func (a *attempt) shareDone() float64 {
	if share := a.share.Load(); share != nil {
		return (*share)()
	}
	return 0
}

// seconds returns the time that all attempts have taken.
func (a *attempt) seconds() float64 { return a.earlierSeconds + time.Since(a.began).Seconds() }

func (a *attempt) record(row train.Evaluation) {
	a.trace, a.rows = train.AppendTrace(a.trace, row), row.Number
	a.saveIfDue()
}

// recordSearch keeps a search that has ended on the machine m.
func (a *attempt) recordSearch(instance int, r record, m machine.Machine) {
	a.searches[instance], a.machines = r, machine.Add(a.machines, m)
	a.saveIfDue()
}

func (a *attempt) saveIfDue() {
	if now := time.Now(); now.After(a.due) {
		a.save()
		// However large the checkpoint grows, saving it takes a small share of the time.
		a.due = time.Now().Add(max(saveEvery, 50*time.Since(now)))
	}
}

func (a *attempt) save() {
	var err error
	if len(a.searches) > 0 {
		err = atomicfile.Write(a.path, compact(checkpoint{stored: stored{formatSearches}, Seconds: a.seconds(), Searches: a.searches, Machines: a.machines}))
	} else if a.rows > len(a.earlier) {
		err = writeJSON(a.path, checkpoint{stored: current(), Evaluations: a.rows, Seconds: a.seconds(), Trace: string(a.trace)})
	}
	if err != nil {
		a.log.Warn("no checkpoint", "error", err)
	}
}
