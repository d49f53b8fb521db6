package atomicfile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hh/hh/internal/cleanup"
)

// incomingDir holds files that are written in full and must all move into its parent.
const incomingDir = ".hhctl-incoming"

// Replace writes files into the existing folder dir, all of them or none, and leaves its
// other files alone. The names must be plain ones, with no slash and no leading dot.
//
// No system can rename several files at once. So the files are written into a draft
// folder, and one rename of that folder decides the matter. If this process is killed
// while the files move out of it, package cleanup moves the rest. After a power cut,
// [Recover] does.
func Replace(dir string, files map[string][]byte) error {
	for name := range files {
		if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.IsDir() {
			return writeError(filepath.Join(dir, name), errors.New("it is a folder"))
		}
	}
	draft, discard := newDraft(dir)
	defer discard()
	if err := fill(context.Background(), draft, dir, byName(files)); err != nil {
		return err
	}
	if err := Recover(dir); err != nil {
		return err
	}
	incoming := filepath.Join(dir, incomingDir)
	defer cleanup.MoveFiles(incoming, dir)()
	if err := os.Rename(draft, incoming); err != nil {
		return writeError(dir, err)
	}
	return Recover(dir)
}

// Recover completes a [Replace] in dir that was cut short, if there is one. Call it
// before reading files that belong together.
func Recover(dir string) error {
	incoming := filepath.Join(dir, incomingDir)
	// A link could lead to files that are not ours to move.
	if info, err := os.Lstat(incoming); err != nil || !info.IsDir() {
		return nil
	}
	// Another process may be moving the same files, so a missing one is no error.
	entries, err := os.ReadDir(incoming)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		err := os.Rename(filepath.Join(incoming, entry.Name()), filepath.Join(dir, entry.Name()))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	_ = os.Remove(incoming)
	return nil
}
