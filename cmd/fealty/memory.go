package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// firstCollection is the memory in use at which garbage is first collected.
const firstCollection = 512 << 20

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
