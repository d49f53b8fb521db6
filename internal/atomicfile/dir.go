package atomicfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"
)

// WriteDir makes the folder dir with the given files, all of them or none. Their names
// may hold slashes. If dir exists and is not empty, the error matches [fs.ErrExist].
func WriteDir(dir string, files map[string][]byte) error {
	return WriteDirFrom(context.Background(), dir, byName(files))
}

// WriteDirFrom is like [WriteDir] for files that are too many to hold in memory. It gives
// up when ctx ends.
func WriteDirFrom(ctx context.Context, dir string, files iter.Seq2[string, []byte]) error {
	dir = filepath.Clean(dir)
	draft, discard := newDraft(filepath.Dir(dir))
	defer discard()
	if err := fill(ctx, draft, dir, files); err != nil {
		return err
	}
	if info, err := os.Lstat(dir); err == nil && info.IsDir() {
		_ = os.Remove(dir) // fails unless it is empty, as it should
	}
	err := os.Rename(draft, dir)
	if err != nil && exists(dir) {
		return fmt.Errorf("%s: %w", dir, fs.ErrExist)
	}
	return writeError(dir, err)
}

// ReplaceDir is like [WriteDir], but removes the folder that is there. If the process is
// killed between two renames, dir is missing. It never mixes old files with new.
func ReplaceDir(dir string, files map[string][]byte) error {
	dir = filepath.Clean(dir)
	draft, discard := newDraft(filepath.Dir(dir))
	defer discard()
	if err := fill(context.Background(), draft, dir, byName(files)); err != nil {
		return err
	}
	old, discardOld := newDraft(filepath.Dir(dir))
	defer discardOld()
	if err := os.Rename(dir, old); err != nil && exists(dir) {
		return writeError(dir, err)
	}
	return writeError(dir, os.Rename(draft, dir))
}

// Numbered calls write with stem-1, stem-2 and so on, for as long as the path is taken
// or write's error matches [fs.ErrExist]. It returns the last path and its error.
func Numbered(stem string, write func(dir string) error) (string, error) {
	for n := 1; ; n++ {
		if dir := fmt.Sprintf("%s-%d", filepath.Clean(stem), n); !exists(dir) {
			if err := write(dir); !errors.Is(err, fs.ErrExist) || !exists(dir) {
				return dir, err
			}
		}
	}
}

// fill makes the folder draft with the files that are meant for dir. It waits for the disk
// with several files at once, which takes little longer than with one.
func fill(ctx context.Context, draft, dir string, files iter.Seq2[string, []byte]) (err error) {
	const mostWaiting = 8
	if err := os.MkdirAll(draft, 0o777); err != nil {
		return writeError(dir, err)
	}
	waiting, ctx := errgroup.WithContext(ctx)
	waiting.SetLimit(mostWaiting)
	defer func() { err = cmp.Or(waiting.Wait(), err) }()
	for name, data := range files {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		path, meant := filepath.Join(draft, name), filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return writeError(meant, err)
		}
		finish, err := create(path, data)
		if err != nil {
			return writeError(meant, err)
		}
		waiting.Go(func() error { return writeError(meant, finish()) })
	}
	return nil
}

// byName sorts the files, so that the same failure always names the same file.
func byName(files map[string][]byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, name := range slices.Sorted(maps.Keys(files)) {
			if !yield(name, files[name]) {
				return
			}
		}
	}
}
