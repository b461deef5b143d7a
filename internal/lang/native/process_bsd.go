//go:build unix && !linux

package native

import (
	"os/exec"
	"syscall"
)

// tie gives the worker a process group.
func tie(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }
