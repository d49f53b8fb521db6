package process

import (
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// attributes gives the plugin a process group of its own, so that Ctrl-C reaches the
// host alone, and has the kernel end even a frozen plugin with the host.
func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// relaxTimers lets the timers of the calling thread, and of the processes that it starts, be a
// little late. Go's runtime has a thread that often wakes every 20 µs to look at the others,
// which would take a tenth of a plugin's time.
func relaxTimers() {
	const slack = 300 * time.Microsecond
	_ = unix.Prctl(unix.PR_SET_TIMERSLACK, uintptr(slack.Nanoseconds()), 0, 0, 0)
}
