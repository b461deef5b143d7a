//go:build unix

package native

import (
	"os/exec"
	"syscall"
)

// kill ends the worker's process group, which may be gone already.
func kill(command *exec.Cmd) { _ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
