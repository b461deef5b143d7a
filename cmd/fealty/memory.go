package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// firstCollection is the memory in use at which garbage is first collected.
const firstCollection = 512 << 20

// collector postpones collection once enough has been read to need one. Changing
// the setting stops every thread, which a small run would feel.
type collector struct{ read int }

func (c *collector) count(data []byte) {
	const enough = 150 << 10
	if c.read < enough && c.read+len(data) >= enough {
		postponeCollection()
	}
	c.read += len(data)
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
