//go:build unix

package cleanup

import (
	"os"
	"os/exec"
	"syscall"
)

// shellCommand gives the shell a process group of its own, so that it outlives a signal
// that is sent to the group of this process.
func shellCommand() *exec.Cmd {
	cmd := exec.Command("/bin/sh")
	cmd.Dir, cmd.Env = "/", []string{"PATH=/usr/bin:/bin:" + os.Getenv("PATH")}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return cmd
}
