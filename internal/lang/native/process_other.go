//go:build !unix

package native

import "os/exec"

// tie has nothing to set here. If we die, the worker ends itself when its input does.
func tie(*exec.Cmd) {}

// kill ends the worker, which may be gone already.
func kill(command *exec.Cmd) { _ = command.Process.Kill() }
