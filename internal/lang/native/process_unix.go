//go:build unix

package native

import (
	"os/exec"
	"syscall"
)

// guardGroup returns a function that ends a process group. In case we die before we
// can call it, a shell joins the group, and does the same when its input ends.
func guardGroup(group int) (end func()) {
	guard := exec.Command("/bin/sh", "-c", "read line; kill -s KILL 0")
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	input, err := guard.StdinPipe()
	if err == nil {
		err = guard.Start() // A system without a shell goes without the guard.
	}
	return func() {
		_ = syscall.Kill(-group, syscall.SIGKILL)
		if err == nil {
			_, _ = input.Close(), guard.Wait()
		}
	}
}
