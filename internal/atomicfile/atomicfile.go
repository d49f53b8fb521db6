// Package atomicfile writes files and folders so that a reader, or a crash, never
// meets half of one.
//
// Everything is first written as a draft under a hidden name, and then renamed. The
// draft is removed if writing fails, and also if the process is killed.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hh/hh/internal/cleanup"
)

// Write replaces the file at path with data, making its folder if need be.
func Write(path string, data []byte) error { return writeFile(path, data, os.Rename) }

// Create is like [Write], but if path exists it is left alone and the error matches
// [fs.ErrExist].
func Create(path string, data []byte) error {
	return writeFile(path, data, func(draft, path string) error {
		if os.Link(draft, path) == nil {
			return nil
		}
		if exists(path) {
			return fs.ErrExist
		}
		return os.Rename(draft, path) // the file system has no links
	})
}

func writeFile(path string, data []byte, publish func(draft, path string) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	draft, discard := newDraft(filepath.Dir(path))
	defer discard()
	finish, err := create(draft, data)
	if err == nil {
		err = finish()
	}
	if err != nil {
		return writeError(path, err)
	}
	return writeError(path, publish(draft, path))
}

// newDraft returns a hidden path in dir that no other process will pick. The caller must
// call discard, which removes whatever is still at that path.
func newDraft(dir string) (path string, discard func()) {
	path = filepath.Join(dir, ".draft-"+rand.Text()[:12])
	cancel := cleanup.Remove(path)
	return path, func() {
		_ = os.RemoveAll(path)
		cancel()
	}
}

// create writes a new file. Unless it fails, the caller must call finish, which waits until
// the data is on the disk, and closes the file.
func create(path string, data []byte) (finish func() error, err error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	if _, err := f.Write(data); err != nil {
		return nil, cmp.Or(err, f.Close())
	}
	return func() error { return cmp.Or(f.Sync(), f.Close()) }, nil
}

// writeError names the path that the user knows in place of that of a draft.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("writing %s: %w", path, cause(err))
}

// cause returns the error of a file operation without its paths.
func cause(err error) error { return cmp.Or(errors.Unwrap(err), err) }

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
