package generate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strconv"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/sdk"
)

// A Folder says where and in which file format classes are saved.
type Folder struct {
	// Dir is the folder, which must be new or empty.
	Dir string
	// Extension ends the name of each file. It includes the dot.
	Extension string
	// Encode returns the content of an instance's file. A folder from [NewFolder] has none.
	Encode func(*sdk.Instance) []byte

	domain *host.Domain
}

// Check returns an input error if Save could not use the folder, so that the user hears
// of it before the work is done.
func (f Folder) Check() error {
	at := sdk.Position{File: f.Dir}
	if f.Dir == "" {
		return at.Errorf("--out: the path is empty")
	}
	if info, err := os.Lstat(f.Dir); err == nil {
		entries, _ := os.ReadDir(f.Dir)
		if current, err := os.Stat("."); !info.IsDir() || len(entries) > 0 || err == nil && os.SameFile(info, current) {
			return at.Errorf("already exists; choose a new folder for --out")
		}
	}
	if err := atomicfile.Probe(filepath.Dir(filepath.Clean(f.Dir))); err != nil {
		return at.Errorf("cannot write there: %v", err)
	}
	return nil
}

// Save writes a subfolder for each class, with a file for each instance. It writes all of
// them, or none if it fails or ctx ends. It returns the folder that it used, which is a
// numbered one beside Dir if something has taken Dir since Check.
func (f Folder) Save(ctx context.Context, classes []Class) (string, error) {
	files := 0
	for _, c := range classes {
		if err := checkClassName(c.Name); err != nil {
			return "", err
		}
		files += len(c.Instances)
	}
	task := progress.Count(ctx, "writing", files, "files")
	defer task.End()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	write := func(dir string) error { return atomicfile.WriteDirFrom(ctx, dir, f.files(classes, task, fail)) }
	if err := write(f.Dir); !errors.Is(err, fs.ErrExist) {
		return f.Dir, err
	}
	return atomicfile.Numbered(f.Dir, write)
}

// files yields the name and content of each file. The names sort in the order of the instances.
// If a file cannot be made, it calls fail first, which makes the writer give up at that file.
func (f Folder) files(classes []Class, task *progress.Task, fail func(error)) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, c := range classes {
			digits := max(3, len(strconv.Itoa(len(c.Instances)-1)))
			for i, in := range c.Instances {
				name := fmt.Sprintf("%s/%[1]s_%0*d%s", c.Name, digits, i, f.Extension)
				content, err := f.content(name, in)
				if err != nil {
					fail(err)
				}
				if !yield(name, content) {
					return
				}
				task.Add(1)
			}
		}
	}
}
