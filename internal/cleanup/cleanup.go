// Package cleanup removes the temporary files of a process that is killed.
//
// No code runs after SIGKILL, so another process has to do it. That process is a shell
// that reads its commands from a pipe. The pipe closes when this process ends, in
// whatever way, and the shell then runs the commands that have not been cancelled.
//
// Nothing is removed where there is no shell, or if the shell is killed too.
package cleanup

import (
	"fmt"
	"io"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// Remove arranges for path and all below it to be removed if this process ends before
// cancel is called. Call it before making the file, so that no moment is uncovered.
func Remove(path string) (cancel func()) {
	// The first try fails if a dying child process adds a file at that moment.
	return shared.add(`rm -rf "$1" || rm -rf "$1"`, path)
}

// MoveFiles arranges for the files in the folder from to be moved into the folder to,
// and for from to be removed, if this process ends before cancel is called.
func MoveFiles(from, to string) (cancel func()) {
	return shared.add(`mv -f "$1"/* "$2"; rmdir "$1"`, from, to)
}

// Finish runs the commands that have not been cancelled, and waits for the shell to end.
// A program calls it last, so that it leaves no process behind.
func Finish() { shared.finish() }

var shared shell

// A shell is the process that cleans up. It starts when it is first needed.
type shell struct {
	mu       sync.Mutex
	process  *exec.Cmd
	input    io.WriteCloser
	commands map[int]string
	added    int
}

// add registers a command, which gets the paths as its arguments.
func (s *shell) add(command string, paths ...string) (cancel func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	arguments, err := quotePaths(paths)
	if err != nil || s.process == nil && !s.start() {
		return func() {}
	}
	s.added++
	key := s.added
	s.commands[key] = "set -- " + arguments + "; " + command
	s.setTrap()
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.commands, key)
		s.setTrap()
	}
}

func (s *shell) start() bool {
	process := shellCommand()
	if process == nil {
		return false
	}
	input, err := process.StdinPipe()
	if err != nil || process.Start() != nil {
		return false
	}
	s.process, s.input, s.commands = process, input, map[int]string{}
	return true
}

// setTrap tells the shell what to run at its end. A line that is cut short lacks the
// word EXIT, so the shell never runs half of a path.
func (s *shell) setTrap() {
	script := strings.Join(slices.Collect(maps.Values(s.commands)), "\n")
	_, _ = fmt.Fprintf(s.input, "trap %s EXIT\n", quote(script))
}

func (s *shell) finish() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.process != nil {
		_ = s.input.Close()
		_ = s.process.Wait()
		s.process = nil
	}
}

// quotePaths makes the paths absolute, since the shell has another working folder.
func quotePaths(paths []string) (string, error) {
	words := make([]string, len(paths))
	for i, path := range paths {
		if !filepath.IsAbs(path) {
			// filepath.Abs could start from a symbolic link, where ".." leads elsewhere.
			here, err := syscall.Getwd()
			if err != nil {
				return "", err
			}
			path = here + "/" + path
		}
		words[i] = quote(path)
	}
	return strings.Join(words, " "), nil
}

func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
