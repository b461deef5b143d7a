package main

import (
	"iter"
	"syscall"
	"unsafe"
)

// hugePages puts the heap in pages of 2 MiB, which cost a tenth of what small ones do.
type hugePages struct {
	start   uintptr
	skipped [2][]byte // never touched, so they take no memory
}

// use asks for the first bytes of the heap to come.
func (p *hugePages) use(bytes int) {
	const short, long = 16 << 20, 64 << 20 // A cap on memory counts what is mapped, even if it is never used.
	if p.start == 0 {
		p.skipSmallPages()
	}
	if bytes <= short {
		growHeap[[short - hugePage]byte]()
	} else {
		growHeap[[long - hugePage]byte]()
	}
	// Advice changes no contents, so it is harmless if it fails or misses the heap.
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, p.start, uintptr(min(bytes, long)), syscall.MADV_HUGEPAGE)
}

// skipSmallPages fills the heap up to where a huge page can start.
func (p *hugePages) skipSmallPages() {
	const uncached = 128 << 10 // Smaller blocks come from a thread's cache, not from the heap's end.
	p.skipped[0] = make([]byte, uncached)
	end := uintptr(unsafe.Pointer(unsafe.SliceData(p.skipped[0]))) + uncached
	gap := -end % hugePage
	if p.start = end + gap; gap >= uncached {
		p.skipped[1] = make([]byte, gap)
	}
}

// growHeap maps free heap, since Go drops the advice on a part that it maps later. It
// does so with a stack: unlike a block, that is freed without a collection, which takes
// as long as a small font does.
func growHeap[Room any]() {
	// A coroutine, unlike a goroutine, wakes no other thread.
	run, stop := iter.Pull(func(func(struct{}) bool) { growStack[Room](nil) })
	run()
	stop()
}
