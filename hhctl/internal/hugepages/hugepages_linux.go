package hugepages

import (
	"syscall"
	"unsafe"
)

// size is how much of the heap gets huge pages, at least.
const size = 16 << 20

// Advice is lost on memory that the runtime has not mapped yet, so the heap must grow first.
// A large slice would do that, but it takes two collections to get the memory back. The
// stack of a goroutine comes from the heap too, and is free as soon as the goroutine ends.
func init() {
	done := make(chan struct{})
	go func() {
		defer close(done)
		adviseAroundStack(nil)
	}()
	<-done
}

// adviseAroundStack must be called with nil. The call that it never makes gives it a frame
// of just over the size. The runtime rounds the stack up to twice that, and the lower half
// stays untouched, as it must to get huge pages.
//
//go:noinline
func adviseAroundStack(never *[size / 2]byte) {
	if never != nil {
		passByValue(*never)
	}
	var onStack byte
	page := uintptr(unsafe.Pointer(&onStack)) &^ uintptr(syscall.Getpagesize()-1)
	// The call reports the parts of the range that are not mapped, but advises all the others.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, page-2*size, 2*size, syscall.MADV_HUGEPAGE)
}

//go:noinline
func passByValue([size / 2]byte) {}
