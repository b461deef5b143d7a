package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/fealty/fealty/internal/driver"
)

// firstCollection is the memory in use at which garbage is first collected.
const firstCollection = 512 << 20

const hugePage = 2 << 20

// heap is tuned once enough is to be read to gain by it.
type heap struct {
	lasting bool // the program runs on, and leaves the collector as it is
	read    int64
	huge    int // bytes that were last asked for in huge pages
	pages   hugePages
	ballast []byte
	weighed sync.Once // guards ballast, which a cleanup may add
}

// prepare is called before a source file is read.
func (h *heap) prepare(path string) {
	const heapPerByte = 16
	if h.lasting {
		return
	}
	if driver.IsProgram(path) {
		h.prepareForScript()
		return
	}
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	h.read += info.Size()
	// Rounded down, since the unused part of a huge page takes memory too.
	expected := int(min(heapPerByte*h.read, firstCollection)-hugePage/2) &^ (hugePage - 1)
	if expected <= 0 || expected < 2*h.huge {
		return
	}
	if h.huge == 0 {
		postponeCollection()
	}
	h.huge = expected
	h.pages.use(expected)
}

func (h *heap) prepareForScript() {
	if h.huge == 0 {
		h.addBallast()
		return
	}
	// Now it would land on the grown heap and be cleared, so it waits for a collection.
	runtime.AddCleanup(new(*byte), (*heap).addBallast, h)
}

func (h *heap) addBallast() {
	h.weighed.Do(func() { h.ballast = newBallast() })
}

// newBallast spaces out the collections of a small heap while its result is kept alive, since
// even a short script makes much garbage. On fresh pages it is never touched, and takes no memory.
func newBallast() []byte {
	return make([]byte, 32<<20)
}

// postponeCollection puts off the first collection, which suits a command that ends
// soon. A run that outgrows firstCollection gets the usual pacing back.
func postponeCollection() {
	const usualFirst = 4 << 20 // at 100 percent
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	percent := debug.SetGCPercent(firstCollection / usualFirst * 100)
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, percent)
}

// growStack makes the stack hold a Room, without touching it. Callers pass nil.
//
//go:noinline
func growStack[Room any](never func() Room) {
	if never != nil {
		never() // A variable of this size would be put on the heap, but a result is not.
	}
}
