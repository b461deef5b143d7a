//go:build !unix

package native

import "os/exec"

// tie has nothing to set here. If we die, the worker ends itself when its input does.
func tie(*exec.Cmd) {}

// guardGroup has no process group to end here.
func guardGroup(int) (end func()) { return func() {} }
