package dataset

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"github.com/hh/hh/framework/internal/unpack"
)

// An instance may be spread over files whose names differ only in their endings, as
// PackingSolver writes them. The first ending is that of the file which stands for all.
var companionEndings = []string{"items.csv", "bins.csv", "parameters.csv", "defects.csv"}

// companionStem returns a path without one of the [companionEndings], and which one it had.
// That is -1 if it had none.
func companionStem(path string) (stem string, ending int) {
	for i, suffix := range companionEndings {
		if stem, found := strings.CutSuffix(path, suffix); found {
			return stem, i
		}
	}
	return "", -1
}

// isCompanion reports whether a file has the first heading that PackingSolver gives it.
// A user's own bins.csv is then left alone.
func isCompanion(f unpack.File) bool {
	const longest = 100
	head := bytes.ToUpper(bytes.TrimLeft(f.Data[:min(len(f.Data), longest)], "\ufeff\""))
	return bytes.HasPrefix(head, []byte("ID,")) || bytes.HasPrefix(head, []byte(`ID"`)) || bytes.HasPrefix(head, []byte("NAME,VALUE"))
}

// A fileSet finds a file by its path: among the members of an archive, or on disk.
type fileSet func(path string) (unpack.File, bool)

func membersOf(members []unpack.File) fileSet {
	byPath := map[string]unpack.File{}
	for _, f := range members {
		byPath[f.Path] = f
	}
	return func(path string) (unpack.File, bool) {
		f, found := byPath[path]
		return f, found
	}
}

func onDisk(path string) (unpack.File, bool) {
	const largest = 1 << 20 // Companions are short, and for items only their existence matters.
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return unpack.File{}, false
	}
	f := unpack.File{Path: path, Name: info.Name()}
	if info.Size() <= largest {
		f.Data, _ = os.ReadFile(path) // A file that cannot be read is no companion.
	}
	return f, true
}

// companionsOf returns the files that belong to f. It reports whether f stands for itself,
// which it does not if it belongs to another.
func (files fileSet) companionsOf(f unpack.File) (companions []unpack.File, isMain bool) {
	stem, ending := companionStem(f.Path)
	if ending > 0 {
		_, hasItems := files(stem + companionEndings[0])
		return nil, !hasItems || !isCompanion(f)
	}
	for _, suffix := range companionEndings[1:] {
		if other, found := files(stem + suffix); found {
			companions = append(companions, other)
		}
	}
	return slices.DeleteFunc(companions, func(f unpack.File) bool { return !isCompanion(f) }), true
}
