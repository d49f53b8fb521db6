package train

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/sdk"
)

// A Folder says where a run is saved.
type Folder struct {
	// Dir is the folder; "" stands for a new one under ./runs.
	Dir string
	// Replace allows an earlier run in Dir to be overwritten.
	Replace bool
}

const defaultParent = "runs"

// Check returns an input error if Save would have to overwrite something or could not
// write, so that the user hears of it before the run.
func (f Folder) Check() error {
	if taken := f.taken(); taken != "" {
		return sdk.Position{File: taken}.Errorf("already exists; choose another --out, or add --force to replace the run")
	}
	dir := cmp.Or(f.Dir, defaultParent)
	if err := atomicfile.Probe(dir); err != nil {
		return sdk.Position{File: dir}.Errorf("cannot write there: %v", err)
	}
	return nil
}

// taken returns a file that Save must not overwrite, or "".
func (f Folder) taken() string {
	if f.Dir == "" || f.Replace {
		return ""
	}
	_ = atomicfile.Recover(f.Dir) // if this fails, saving fails too and says why
	for _, name := range []string{ModelFile, TraceFile, ConfigFile, SummaryFile} {
		path := filepath.Join(f.Dir, name)
		if _, err := os.Lstat(path); err == nil {
			return path
		}
	}
	return ""
}

// Save writes the run, and returns the folder that it used. That is a numbered one beside
// Dir if another run has taken Dir since Check.
//
// If the run cannot be written whole, as on a full disk, Save returns an error and leaves
// an earlier run as it is. It then saves as much as fits, the model first, and the error
// says what was left out. The folder is "" if not even the model could be saved.
func (f Folder) Save(r *Result) (string, error) {
	dir, cause := f.save(r)
	if cause == nil {
		return dir, nil
	}
	f.Replace = false // a part of a run must not replace a whole one
	if dir, err := f.save(r, TraceFile); err == nil {
		return dir, fmt.Errorf("%w\nThe run is saved in %s, but without its %s", cause, dir, TraceFile)
	}
	if dir, err := f.save(r, TraceFile, SummaryFile, ConfigFile); err == nil {
		return dir, fmt.Errorf("%w\nOnly the model is saved, in %s", cause, dir)
	}
	return "", cause
}

// save writes all of the run's files except those omitted, or none.
func (f Folder) save(r *Result, omitted ...string) (string, error) {
	writeNew := func(dir string) error { return r.write(atomicfile.WriteDir, dir, omitted) }
	if f.Dir == "" {
		return atomicfile.Numbered(filepath.Join(defaultParent, r.Config.Engine.Name), writeNew)
	}
	if _, err := os.Lstat(f.Dir); err != nil {
		if err := writeNew(f.Dir); !errors.Is(err, fs.ErrExist) {
			return f.Dir, err
		}
	}
	if info, err := os.Stat(f.Dir); err == nil && info.IsDir() && f.taken() == "" {
		return f.Dir, r.write(atomicfile.Replace, f.Dir, omitted)
	}
	stem := filepath.Clean(f.Dir)
	if name := filepath.Base(stem); name == "." || name == ".." {
		stem = filepath.Join(stem, r.Config.Engine.Name) // ".-1" would be a hidden folder
	}
	return atomicfile.Numbered(stem, writeNew)
}

// WriteDir makes the folder dir with all of the run's files or none. If it exists and
// is not empty, the error matches [fs.ErrExist].
func (r *Result) WriteDir(dir string) error { return r.write(atomicfile.WriteDir, dir, nil) }

func (r *Result) write(writeFiles func(string, map[string][]byte) error, dir string, omitted []string) error {
	files, err := r.Files(dir)
	if err != nil {
		return err
	}
	for _, name := range omitted {
		delete(files, name)
	}
	return writeFiles(dir, files)
}
