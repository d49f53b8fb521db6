//go:build windows

package process

import (
	"os"
	"syscall"
)

// attributes gives the plugin a process group of its own, so that Ctrl-C reaches the host alone.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killGroup(p *os.Process) { _ = p.Kill() }

func dumpStack(*os.Process) bool { return false }

func relaxTimers() {}
