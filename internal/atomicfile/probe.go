package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Probe returns the reason why files could not be written in the folder dir, which
// need not exist yet, or nil. It leaves nothing behind.
func Probe(dir string) error {
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		dir = filepath.Dir(dir)
	}
	draft, discard := newDraft(dir)
	defer discard()
	return cause(os.Mkdir(draft, 0o777))
}
