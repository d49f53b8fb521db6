package atomicfile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type texts = map[string]string

func bytesOf(files texts) map[string][]byte {
	data := map[string][]byte{}
	for name, text := range files {
		data[name] = []byte(text)
	}
	return data
}

// workIn changes to a new folder with the given files.
func workIn(t *testing.T, files texts) {
	t.Chdir(t.TempDir())
	for name, data := range bytesOf(files) {
		must(t, Write(name, data))
	}
}

// wantFiles compares all that the working folder holds. An empty folder counts as a file.
func wantFiles(t *testing.T, want texts) {
	t.Helper()
	got := texts{}
	must(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if below, _ := os.ReadDir(path); len(below) == 0 && path != "." {
			data, _ := os.ReadFile(path)
			got[filepath.ToSlash(path)] = string(data)
		}
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOnlyWriteOverwrites(t *testing.T) {
	workIn(t, texts{"a": "old", "b": "old", "full/c": "old"})
	must(t, errors.Join(Write("a", []byte("new")), Create("d", []byte("new")), Probe("not/yet")))
	for _, err := range []error{Create("b", nil), WriteDir("full", bytesOf(texts{"c": "new"}))} {
		if !errors.Is(err, fs.ErrExist) {
			t.Errorf("got %v, want fs.ErrExist", err)
		}
	}
	wantFiles(t, texts{"a": "new", "b": "old", "full/c": "old", "d": "new"})
}

func TestCancelledFolderLeavesNothing(t *testing.T) {
	workIn(t, nil)
	ctx, cancel := context.WithCancel(t.Context())
	err := WriteDirFrom(ctx, "out", func(yield func(string, []byte) bool) {
		yield("class/first", nil)
		cancel()
		yield("class/second", nil)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantFiles(t, texts{})
}

func TestNumberedSkipsWhatIsTaken(t *testing.T) {
	workIn(t, texts{"run-1": "file"})
	dir, err := Numbered("run/", func(dir string) error {
		if dir == "run-2" {
			must(t, Write("run-2/a", []byte("rival")))
		}
		return WriteDir(dir, bytesOf(texts{"a": "ours"}))
	})
	if dir != "run-3" || err != nil {
		t.Errorf("got %s, %v", dir, err)
	}
	wantFiles(t, texts{"run-1": "file", "run-2/a": "rival", "run-3/a": "ours"})
}

func TestReplaceChangesAllOrNone(t *testing.T) {
	old := texts{"a": "old", "b": "old", "notes/n": "kept"}
	workIn(t, old)
	for _, unwritable := range []string{"notes", strings.Repeat("z", 300)} {
		err := Replace(".", bytesOf(texts{"a": "new", unwritable: "new"}))
		if err == nil || !strings.HasPrefix(err.Error(), "writing "+unwritable+": ") {
			t.Errorf("got %v", err)
		}
		wantFiles(t, old)
	}
	must(t, Replace(".", bytesOf(texts{"a": "new", "b": "new", "c": "new"})))
	wantFiles(t, texts{"a": "new", "b": "new", "c": "new", "notes/n": "kept"})
}

func TestReplaceThatWasCutShortIsCompleted(t *testing.T) {
	halfDone := texts{"a": "new", "b": "old", incomingDir + "/b": "new"}
	workIn(t, halfDone)
	must(t, Recover("."))
	wantFiles(t, texts{"a": "new", "b": "new"})

	workIn(t, halfDone)
	must(t, Replace(".", bytesOf(texts{"a": "newer"})))
	wantFiles(t, texts{"a": "newer", "b": "new"})
}
