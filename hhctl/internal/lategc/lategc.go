// Package lategc puts off the first garbage collection. Little of what a process allocates as it
// starts is garbage, so early collections are wasted. Later ones come as usual, and setting GOGC
// turns the delay off.
package lategc

import (
	"os"
	"runtime"
	"runtime/debug"
)

// A stock plugin is served before main begins, and there may be one for each core. So importing
// the package gives a small delay, which main can make longer.
func init() { Until(16) }

// Until puts off the next collection until the heap has so many MiB.
func Until(mebibytes int) {
	// At the usual percentage, the runtime collects no heap under 4 MiB. That limit grows in proportion.
	const usualPercent, usualMebibytes = 100, 4
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(usualPercent * mebibytes / usualMebibytes)
	// The next collection frees this object. With a pointer in it, it shares memory with no other.
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
}
