// Package work runs functions side by side.
package work

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Group is a sync.WaitGroup whose panics happen in Wait, where the caller can recover.
type Group struct {
	running sync.WaitGroup
	cause   atomic.Pointer[string]
}

// Go starts f.
func (g *Group) Go(f func()) {
	g.running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				g.cause.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
			}
		}()
		f()
	})
}

// Wait returns when all have ended.
func (g *Group) Wait() {
	if g.running.Wait(); g.cause.Load() != nil {
		panic(*g.cause.Load())
	}
}
