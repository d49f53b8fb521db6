package experiment

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"
	"time"

	"github.com/hh/hh/internal/periodic"
)

const (
	claimFile = "claim.json"

	renewEvery = 5 * time.Second
	lapseAfter = 30 * time.Second
	// retryEvery is how often a process looks at work that another has claimed.
	retryEvery = 200 * time.Millisecond
)

// A claim tells others that a process is doing the work of the folder that it lies in.
// It is not a lock, because locks are unreliable on NFS. At worst, two processes do the
// same work.
type claim struct {
	stored
	Host string `json:"host"`
	PID  int    `json:"pid"`
	// Process tells apart processes that had the same id, as those in containers do.
	Process string    `json:"process"`
	Renewed time.Time `json:"renewed"`
}

var thisProcess = sync.OnceValue(rand.Text)

func newClaim() claim {
	host, _ := os.Hostname()
	return claim{stored: current(), Host: host, PID: os.Getpid(), Process: thisProcess(), Renewed: time.Now().UTC()}
}

// liveClaim returns the claim on dir, or nil if there is none that still counts.
func liveClaim(dir string) *claim {
	c, err := readJSON[claim](filepath.Join(dir, claimFile))
	// A claim from the future lapses too, so a wrong clock cannot hold work up.
	if err != nil || time.Since(c.Renewed).Abs() > lapseAfter {
		return nil
	}
	if own := newClaim(); c.Host == own.Host && c.Process != own.Process && (c.PID == own.PID || hasEnded(c.PID)) {
		return nil
	}
	return c
}

func hasEnded(pid int) bool {
	p, err := os.FindProcess(pid)
	if err != nil {
		return true
	}
	defer func() { _ = p.Release() }()
	return errors.Is(p.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// tryClaim claims dir and renews the claim until release is called. If another process
// has the claim, release is nil.
func tryClaim(dir string) (release func(), err error) {
	path := filepath.Join(dir, claimFile)
	if exists(path) {
		if liveClaim(dir) != nil {
			return nil, nil
		}
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	err = createClaim(path)
	// The folder vanishes when the other process finishes.
	if errors.Is(err, fs.ErrExist) || errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	stopRenewing := periodic.Start(renewEvery, func() {
		_ = writeJSON(path, newClaim()) // if this fails, the claim lapses
	})
	return func() {
		stopRenewing()
		_ = os.Remove(path)
		_ = os.Remove(dir) // fails unless it is empty, as it should
	}, nil
}

func createClaim(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	content := marshal(newClaim())
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}

// inTurn waits until it has claimed the named work, such as writing the report, and does it.
func (f *Folder) inTurn(ctx context.Context, name string, do func() error) error {
	dir := f.path(pendingDir, name)
	for {
		release, err := tryClaim(dir)
		if err != nil {
			return err
		}
		if release != nil {
			defer release()
			removeDrafts(dir)
			return do()
		}
		if err := sleep(ctx, retryEvery); err != nil {
			return err
		}
	}
}

// removeDrafts removes the half-written files that a killed process left in dir.
func removeDrafts(dir string) {
	drafts, _ := fs.Glob(os.DirFS(dir), ".draft-*")
	for _, name := range drafts {
		if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.Mode().IsRegular() {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
