package main

import (
	"os/exec"
	"strings"
	"testing"
)

// A small font compiles in less time than these packages take to start.
func TestNoSlowImports(t *testing.T) {
	packages, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.Lines(string(packages)) {
		if strings.HasPrefix(name, "github.com/go-text/") && !strings.HasSuffix(name, "/language\n") {
			t.Errorf("the program imports %s", name)
		}
	}
}
