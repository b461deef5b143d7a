package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A small font compiles in less time than some packages take to start. Allocations
// stand in for that time, since they are the same on a busy machine.
func TestStartAllocatesLittle(t *testing.T) {
	const maxBytes, maxAllocations = 48 << 10, 100
	program := filepath.Join(t.TempDir(), "fealty.exe") // The test binary links more.
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	command := exec.Command(program, "--version")
	command.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := command.CombinedOutput()
	if err != nil {
		t.Fatal(err)
	}
	var bytes, allocations int
	for line := range strings.Lines(string(trace)) {
		_, counts, found := strings.Cut(line, " clock, ")
		// What these allocate depends on the environment.
		if !found || strings.HasPrefix(line, "init syscall ") || strings.HasPrefix(line, "init os ") {
			continue
		}
		var size, count int
		if _, err := fmt.Sscanf(counts, "%d bytes, %d allocs", &size, &count); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		bytes, allocations = bytes+size, allocations+count
	}
	if bytes == 0 || bytes > maxBytes || allocations > maxAllocations {
		t.Errorf("the start takes %d bytes in %d allocations; the limits are %d and %d\n%s",
			bytes, allocations, maxBytes, maxAllocations, trace)
	}
}
