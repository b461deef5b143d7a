package main

import (
	"runtime"
	"syscall"
)

// useHugePages asks for the next bytes of the heap in pages of 2 MiB, since faults
// on small ones are a sixth of a large run. Go has no call for that, so a block is
// marked and then freed untouched.
func useHugePages(bytes int) {
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) // The kernel may lack them.
	runtime.GC()
}
