package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/fealty/fealty/internal/testfont"
)

// Pages are counted by their faults, since a child's peak memory starts at its parent's.
func TestBallastIsNotTouched(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, "in.ttf"), testfont.Standard().Bytes())
	put(t, filepath.Join(dir, "m.fs"), []byte(`export function f() { return ""; }`))
	pages := func(source string) int {
		put(t, filepath.Join(dir, "main.fea"), []byte(source))
		command := exec.Command("fealty", "check", "main.fea", "in.ttf")
		command.Dir = dir
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return int(command.ProcessState.SysUsage().(*syscall.Rusage).Minflt)
	}
	for _, size := range []int{0, 300 << 10} { // The second makes the heap grow ahead.
		plain := strings.Repeat(" ", size)
		if more := pages(plain+`load("m.fs", "m");`) - pages(plain); more > 2000 {
			t.Errorf("in a source of %d bytes, a script touches %d more pages", size, more)
		}
	}
}
