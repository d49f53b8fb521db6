//go:build unix && !linux

package process

import "syscall"

// attributes gives the plugin a process group of its own, so that Ctrl-C reaches the host alone.
func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func relaxTimers() {}
