package dataset

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/internal/unpack"
	"github.com/hh/hh/sdk"
)

// stdinPath is what messages call standard input.
const stdinPath = "<stdin>"

// find lists the files that a path stands for, in natural order.
func (r *reader) find(ctx context.Context, source config.Source) ([]unpack.File, error) {
	if source.Path == "-" {
		return []unpack.File{{Path: stdinPath, Name: "stdin", Folder: "stdin"}}, nil
	}
	paths := []string{source.Path}
	if _, err := os.Stat(source.Path); err != nil && strings.ContainsAny(source.Path, "*?[{") {
		if paths, err = r.glob(source); err != nil {
			return nil, err
		}
	}
	var files []unpack.File
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, cannotRead(source.At, path, err)
		}
		if !info.IsDir() {
			files = append(files, unpack.File{Path: path, Name: filepath.Base(path), Folder: folderName(filepath.Dir(path))})
		} else if files, err = r.appendFolder(ctx, files, path, []fs.FileInfo{info}); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// glob returns the matches of a pattern, less those that lie in a folder that matches.
func (r *reader) glob(source config.Source) ([]string, error) {
	// The folders that exist are taken as they are written, brackets and all.
	base, pattern := filepath.Dir(source.Path), filepath.Base(source.Path)
	for ; !isFolder(base) && base != filepath.Dir(base); base = filepath.Dir(base) {
		pattern = filepath.Base(base) + "/" + pattern
	}
	matches, err := doublestar.Glob(os.DirFS(base), pattern, doublestar.WithFailOnIOErrors(), doublestar.WithNoFollow())
	if err != nil {
		return nil, cannotRead(source.At, source.Path, err)
	}
	slices.SortFunc(matches, comparePaths)
	var paths []string
	last := ""
	for _, match := range matches {
		if match == last || last == "." || strings.HasPrefix(match, last+"/") || match != "." && r.passOver(match) {
			continue
		}
		last, paths = match, append(paths, filepath.Join(base, filepath.FromSlash(match)))
	}
	if len(paths) == 0 {
		return nil, source.At.Errorf("%s: no instance file matches the pattern", source.Path)
	}
	return paths, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// appendFolder appends the files below a folder, following links. The lineage ends
// with the folder itself.
func (r *reader) appendFolder(ctx context.Context, files []unpack.File, dir string, lineage []fs.FileInfo) ([]unpack.File, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, cannotRead(sdk.Position{}, dir, err)
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return compareNames(a.Name(), b.Name()) })
	folder := folderName(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if isHidden(entry.Name()) {
			continue
		}
		var info fs.FileInfo // nil for the ordinary file, which needs no second look
		if !entry.Type().IsRegular() {
			info, err = os.Stat(path)
		}
		switch isDir := info != nil && info.IsDir(); {
		case !isDir && r.passOver(entry.Name()):
			err = nil
		case err != nil:
			err = cannotRead(sdk.Position{}, path, err)
		case info == nil || info.Mode().IsRegular():
			files = append(files, unpack.File{Path: path, Name: entry.Name(), Folder: folder, IsRegular: true})
		case !isDir:
			err = sdk.Position{File: path}.Errorf("neither a file nor a folder")
		case !slices.ContainsFunc(lineage, func(above fs.FileInfo) bool { return os.SameFile(above, info) }):
			files, err = r.appendFolder(ctx, files, path, append(lineage, info))
		}
		if err != nil {
			return nil, err
		}
	}
	return files, context.Cause(ctx)
}

func folderName(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return filepath.Base(dir)
}

func cannotRead(at sdk.Position, path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return at.Errorf("%s: %v", path, err)
}

// comparePaths orders paths with slashes as a walk of their folders would.
func comparePaths(a, b string) int {
	for a != "" && b != "" {
		var first, second string
		first, a, _ = strings.Cut(a, "/")
		if second, b, _ = strings.Cut(b, "/"); first != second {
			return compareNames(first, second)
		}
	}
	return cmp.Compare(len(a), len(b))
}

// compareNames puts n2 before n10, and otherwise goes by bytes, whatever the locale.
func compareNames(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		m, n := leadingDigits(x), leadingDigits(y)
		if m == 0 || n == 0 {
			if x[0] != y[0] {
				return cmp.Compare(x[0], y[0])
			}
			m, n = 1, 1
		} else if p, q := strings.TrimLeft(x[:m], "0"), strings.TrimLeft(y[:n], "0"); p != q {
			return cmp.Or(cmp.Compare(len(p), len(q)), strings.Compare(p, q))
		}
		if x, y = x[m:], y[n:]; (x == "") != (y == "") {
			return cmp.Compare(len(x), len(y))
		}
	}
	return strings.Compare(a, b)
}

func leadingDigits(text string) int {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return n
}
