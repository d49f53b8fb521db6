// Package lategc, when imported, puts off the first garbage collection until the heap has
// 16 MiB. Little of what a process allocates as it starts is garbage, so earlier collections
// are wasted. Later ones come as usual, and GOGC overrides the delay.
package lategc

import (
	"os"
	"runtime"
	"runtime/debug"
)

// percent scales the size at which the runtime first collects, which is 4 MiB at 100.
const percent = 400

// A stock plugin is served before main begins, so main cannot do this.
func init() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(percent)
	// The first collection frees this object. With a pointer in it, it shares memory with no other.
	runtime.AddCleanup(new(*byte), func(usual int) { debug.SetGCPercent(usual) }, usual)
}
