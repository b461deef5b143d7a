//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/testfont"
)

// pythonCommand prepares "fealty expand" in a folder of its own. Through it CI fails
// without Python, where testdata/script/python*.txtar would only be skipped.
func pythonCommand(t *testing.T, moduleName, module, features string) *exec.Cmd {
	needs.Program(t, "python3")
	command := exec.Command("fealty", "expand", "features.fea", "font.ttf", "--allow-exec")
	command.Dir, command.Env = t.TempDir(), append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	for name, data := range map[string][]byte{
		moduleName: []byte(module), "features.fea": []byte(features), "font.ttf": testfont.Standard().Bytes(),
	} {
		if err := os.WriteFile(filepath.Join(command.Dir, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return command
}

func TestPythonManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/python.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?ms)^```\\w*\n(.*?)^```").FindAllStringSubmatch(string(page), -1)
	if len(blocks) < 3 {
		t.Fatal("expected a module, feature code, and a command with its output")
	}
	_, want, _ := strings.Cut(blocks[2][1], "\n")
	if got, err := pythonCommand(t, "ligatures.py", blocks[0][1], blocks[1][1]).CombinedOutput(); err != nil || string(got) != want {
		t.Errorf("%v:\n%s", err, got)
	}
}

// The worker and its child hold a FIFO open, so it ends when both have.
const holdingModule = `
import os, re, subprocess

def f():
    fifo = open("alive", "w")
    subprocess.Popen(["sleep", "60"], stdout=fifo)
    print("ready", file=fifo, flush=True)
    globals()["kept"] = fifo
    %s
`

func TestNoPythonOutlivesUs(t *testing.T) {
	const stuck = `re.match("(a+)+b", "a" * 34)` // holds the lock that other threads need
	for name, c := range map[string]struct {
		code   string
		signal os.Signal
	}{
		"return":  {"pass", nil},
		"crash":   {"os._exit(1)", nil},
		"SIGINT":  {stuck, syscall.SIGINT},
		"SIGTERM": {stuck, syscall.SIGTERM},
		"SIGKILL": {stuck, syscall.SIGKILL},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			command := pythonCommand(t, "m.py", fmt.Sprintf(holdingModule, c.code), `load("m.py", "m"); m.f();`)
			path := filepath.Join(command.Dir, "alive")
			if err := syscall.Mkfifo(path, 0o600); err != nil {
				t.Fatal(err)
			}
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			defer func() { _, _ = command.Process.Kill(), command.Wait() }()
			ended := make(chan error, 1)
			go func() { ended <- signalAndDrain(path, command.Process, c.signal) }()
			select {
			case err := <-ended:
				if err != nil {
					t.Error(err)
				}
			case <-time.After(30 * time.Second):
				t.Error("a process is still running")
			}
		})
	}
}

func signalAndDrain(path string, process *os.Process, signal os.Signal) error {
	fifo, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = fifo.Close() }()
	if _, err = bufio.NewReader(fifo).ReadString('\n'); err == nil && signal != nil {
		err = process.Signal(signal)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, fifo)
	}
	return err
}
