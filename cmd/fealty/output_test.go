//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/testfont"
)

func temporaryFiles(dir string) (names []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".tmp") {
			names = append(names, entry.Name())
		}
	}
	return names
}

func TestFailedWriteKeepsOldOutput(t *testing.T) {
	const compile = "fealty compile a.fea in.ttf -o "
	for name, script := range map[string]string{
		"unwritable folder": "chmod 555 .; " + compile + "out.ttf; status=$?; chmod 755 .; exit $status",
		"size limit":        "ulimit -f 1; " + compile + "out.ttf",
		"full device":       compile + "- >/dev/full",
	} {
		t.Run(name, func(t *testing.T) {
			if name == "unwritable folder" && os.Geteuid() == 0 {
				t.Skip("root may write anywhere")
			} else if _, err := os.Stat("/dev/full"); name == "full device" && err != nil {
				t.Skip(err)
			}
			dir := t.TempDir()
			put(t, filepath.Join(dir, "a.fea"), []byte("feature kern { pos a 1; } kern;"))
			put(t, filepath.Join(dir, "in.ttf"), testfont.Standard().Bytes())
			put(t, filepath.Join(dir, "out.ttf"), []byte("old"))
			command := exec.Command("sh", "-c", script)
			command.Dir = dir
			messages, err := command.CombinedOutput()
			if command.ProcessState.ExitCode() != exitFault || !bytes.Contains(messages, []byte("cannot write the font")) {
				t.Errorf("%v\n%s", err, messages)
			}
			if kept, _ := os.ReadFile(filepath.Join(dir, "out.ttf")); string(kept) != "old" || temporaryFiles(dir) != nil {
				t.Errorf("the output is %.20q, beside %q", kept, temporaryFiles(dir))
			}
		})
	}
}

// All commands write alike, and fmt is the quickest way to a long write.
func TestInterruptLeavesWholeOutput(t *testing.T) {
	dir, comment := t.TempDir(), "# "+strings.Repeat("x", 16<<20)+"\n"
	path, before, after := filepath.Join(dir, "a.fea"), comment+"@a=[a];\n", comment+"@a = [a];\n"
	for range 5 {
		put(t, path, []byte(before))
		command := exec.Command("fealty", "fmt", "-w", path)
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		done := make(chan error, 1)
		go func() { done <- command.Wait() }()
		for len(done) == 0 {
			if temporaryFiles(dir) != nil {
				_ = command.Process.Signal(os.Interrupt) // It may have ended.
				break
			}
		}
		err := <-done
		text, _ := os.ReadFile(path)
		if string(text) != after && (err == nil || string(text) != before) || temporaryFiles(dir) != nil {
			t.Fatalf("%v: the output has %d bytes, beside %q", err, len(text), temporaryFiles(dir))
		}
		if !command.ProcessState.Exited() {
			return
		}
	}
	t.Skip("no interrupt came during the write")
}
