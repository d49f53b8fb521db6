//go:build unix

package cleanup

import (
	"io/fs"
	"os"
	"slices"
	"testing"
	"testing/fstest"
)

// Finish closes the pipe, which is all that the shell sees of a process that is killed.
func TestShellRunsWhatWasNotCancelled(t *testing.T) {
	t.Chdir(t.TempDir())
	odd := []string{"it's", `"a" b`, "$HOME", "*", "a\nb", "-v", "#", "\xff;"}
	files := fstest.MapFS{"cancelled": {}, "a": {}, "b": {}, "new 'files'/model": {}, "run/trace": {}}
	for _, name := range odd {
		if err := os.Mkdir(name, 0o777); err != nil && name != "\xff;" { // macOS wants UTF-8
			t.Fatal(err)
		}
		Remove(name)
	}
	if err := os.CopyFS(".", files); err != nil {
		t.Fatal(err)
	}
	Remove("cancelled")()
	MoveFiles("new 'files'", "run")
	Finish()

	top, _ := fs.Glob(os.DirFS("."), "*")
	below, _ := fs.Glob(os.DirFS("."), "*/*")
	if got, want := append(top, below...), []string{"a", "b", "cancelled", "run", "run/model", "run/trace"}; !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}
