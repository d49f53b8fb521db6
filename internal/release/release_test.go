package release

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// checkouts returns the folders of the released source and of this one, or skips the test.
func checkouts(t *testing.T) (released, current string) {
	if released = os.Getenv("HH_RELEASED"); released == "" {
		t.Skip("set HH_RELEASED to a folder with the source of the last release, or use .ci/run released")
	}
	current, err := filepath.Abs(filepath.Join("..", ".."))
	must(t, err)
	return released, current
}

// run runs a command that must succeed, and returns its standard output.
func run(t *testing.T, dir string, command ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q in %s: %v\n%s%s", command, dir, err, out, &stderr)
	}
	return out
}

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return data
}
