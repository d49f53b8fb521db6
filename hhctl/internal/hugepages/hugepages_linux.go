package hugepages

import (
	"runtime"
	"syscall"
)

const size = 16 << 20

// Advice holds only for memory that the runtime has mapped already. So this grows the heap by
// two blocks, which take no real memory while they are untouched. The collection frees the
// second for the program to use. The first survives it, which puts off the next collection.
func init() {
	ballast := advisedBlock()
	advisedBlock()
	runtime.GC()
	runtime.KeepAlive(ballast)
}

func advisedBlock() []byte {
	block := make([]byte, size)
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // It fails if the kernel has no huge pages.
	return block
}
