package native

import (
	"os/exec"
	"syscall"
)

// tie makes the kernel end the worker if we die, however that happens.
func tie(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
