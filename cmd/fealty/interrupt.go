package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// slowWriteBytes is the size from which a write holds interrupts. That starts two
// threads, which takes about as long as writing a smaller file does.
const slowWriteBytes = 256 << 10

// holdInterrupts delays a request to end the program until release is called.
func holdInterrupts() (release func()) {
	held := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(held, s)
		}
	}
	return func() {
		signal.Stop(held)
		if len(held) == 0 {
			return
		}
		// A shell stops its script only if the signal itself ends the program.
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(<-held) == nil {
			time.Sleep(time.Second)
		}
		os.Exit(exitFault)
	}
}
