package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/fealty/fealty/internal/needs"
)

func TestEredmel(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata/eredmel")
}

func TestJavaNatives(t *testing.T) {
	t.Parallel()
	needs.Program(t, "javac")
	runScripts(t, "testdata/java")
}

// TestEredmelManual runs each block marked "edl" that one marked "printed" follows.
func TestEredmelManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/eredmel.md")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(page), "\r", "")
	blocks := regexp.MustCompile("(?m)^```edl\n([^`]*)```\\s*^```printed\n([^`]*)```").FindAllStringSubmatch(text, -1)
	if len(blocks) == 0 || len(blocks) != strings.Count(text, "```edl") {
		t.Fatal(`a "printed" block must follow each "edl" block`)
	}
	dir := t.TempDir()
	for i, block := range blocks {
		script := "edl example\n-- example.edl --\n" + block[1] + "-- example.out --\n" + block[2]
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("%d.txtar", i+1)), []byte(script), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	runScripts(t, dir)
}

func edlCommand(ts *testscript.TestScript, arguments []string) {
	name := arguments[0]
	run := func(arguments ...string) string {
		ts.Check(ts.Exec("fealty", append([]string{"run"}, arguments...)...))
		return ts.ReadFile("stdout")
	}
	run("-n", name+".edl")
	// It has another name, so that it cannot find a Java file by its own.
	compiled := name + "-compiled.edc"
	ts.Check(os.WriteFile(ts.MkAbs(compiled), []byte(run("--preprocess", name+".edl")), 0o666))
	for _, path := range []string{name + ".edl", compiled} {
		if run(append([]string{path}, arguments[1:]...)...) != ts.ReadFile(name+".out") {
			ts.Fatalf("%s does not print %s.out", path, name)
		}
	}
}
