package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/fealty/fealty/internal/driver"
)

// firstCollection is the memory in use at which garbage is first collected.
const firstCollection = 512 << 20

// heap is tuned once enough is to be read to gain by it. Each setting stops every
// thread, which a small run would feel.
type heap struct {
	lasting bool // the program runs on, and leaves the collector as it is
	read    int64
	large   bool
	ballast []byte
}

// prepare is called before a source file is read.
func (h *heap) prepare(path string) {
	const collected, large, heapPerByte = 150 << 10, 700 << 10, 8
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
	before := h.read
	if h.read += info.Size(); h.read >= large && !h.large {
		h.large = true
		useHugePages(int(min(heapPerByte*h.read, firstCollection/2)))
	}
	if before < collected && h.read >= collected {
		postponeCollection()
	}
}

// prepareForScript spaces out the collections of a small heap, since even a short script
// makes much garbage. The ballast counts as live, but is never touched and so takes no memory.
func (h *heap) prepareForScript() {
	if h.ballast == nil {
		h.ballast = make([]byte, 32<<20)
	}
}

// postponeCollection turns the garbage collector off, which suits a command that
// ends soon. A run that outgrows firstCollection gets the usual pacing back, since
// a fixed limit below the live heap would collect without pause.
func postponeCollection() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetMemoryLimit(firstCollection)
	percent := debug.SetGCPercent(-1)
	runtime.AddCleanup(new(*byte), func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(math.MaxInt64)
	}, percent)
}
