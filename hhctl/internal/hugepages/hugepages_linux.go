package hugepages

import (
	"runtime"
	"syscall"
)

const size = 32 << 20

// Advice holds only for memory that the runtime has mapped already. So this grows the heap by a
// block, which takes no real memory while it is untouched, and frees it for the program to use.
func init() {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // It fails if the kernel has no huge pages.
	runtime.GC()
}
