package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/testfont"
)

// watched is a folder, and the program that watches it.
type watched struct {
	*testing.T
	dir  string
	runs chan string // what each run printed
}

func newWatched(t *testing.T) *watched {
	t.Parallel()
	w := &watched{t, t.TempDir(), make(chan string, 100)}
	w.save("a.ttf", string(testfont.Standard().Bytes()))
	return w
}

func (w *watched) must(err error) {
	if w.Helper(); err != nil {
		w.Fatal(err)
	}
}

// save writes by a rename, as editors do.
func (w *watched) save(name, text string) {
	path, temporary := filepath.Join(w.dir, name), filepath.Join(w.dir, "saving")
	w.must(os.MkdirAll(filepath.Dir(path), 0o777))
	w.must(os.WriteFile(temporary, []byte(text), 0o666))
	w.must(os.Rename(temporary, path))
}

func (w *watched) read(name string) []byte {
	data, err := os.ReadFile(filepath.Join(w.dir, name))
	w.must(err)
	return data
}

func (w *watched) start(arguments string, environment ...string) {
	command := exec.Command("fealty", append(strings.Fields(arguments), "--watch")...)
	output, err := command.StdoutPipe()
	w.must(err)
	command.Dir, command.Stderr, command.Env = w.dir, command.Stdout, append(os.Environ(), environment...)
	w.must(command.Start())
	w.Cleanup(func() {
		if runtime.GOOS == "windows" {
			w.must(command.Process.Kill())
			_ = command.Wait() // It reports the kill.
			return
		}
		w.must(command.Process.Signal(os.Interrupt))
		w.must(command.Wait())
	})
	go func() {
		var run string
		for lines := bufio.NewScanner(output); lines.Scan(); {
			if run += lines.Text() + "\n"; strings.HasSuffix(run, "; watching\n") {
				w.runs <- run
				run = ""
			}
		}
	}()
}

func (w *watched) expect(text string) {
	w.Helper()
	select {
	case run := <-w.runs:
		if !strings.Contains(run, text) {
			w.Fatalf("want %q in:\n%s", text, run)
		}
	case <-time.After(30 * time.Second):
		w.Fatalf("no run, want %q", text)
	}
}

func (w *watched) expectNoRun() {
	w.Helper()
	select {
	case run := <-w.runs:
		w.Fatalf("a run without a change:\n%s", run)
	case <-time.After(400 * time.Millisecond):
	}
}

const succeeded = "fealty: ok"

func TestWatchCompile(t *testing.T) {
	w := newWatched(t)
	w.save("a.fea", "include(sub/b.fea);")
	w.start("compile a.fea a.ttf")
	w.expect("fealty: failed")
	w.save("sub/b.fea", "feature kern { pos a b 1; } kern;")
	w.expect("wrote a#1.ttf")
	good := w.read("a#1.ttf")
	w.save("sub/b.fea", "feature kern { pos a nope 1; } kern;")
	w.expect("unknown-glyph")
	if !bytes.Equal(good, w.read("a#1.ttf")) {
		t.Error("an error changed the output")
	}
	w.save("a.ttf", string(testfont.Font{Glyphs: []string{"a", "nope"}}.Bytes()))
	w.expect("wrote a#1.ttf")
	w.save("a.fea", "")
	w.expect(succeeded)
	w.save("sub/b.fea", "no longer included")
	w.expectNoRun()
}

func TestWatchIgnoresItsOutput(t *testing.T) {
	w := newWatched(t)
	w.save("a.fea", "feature kern { pos a b 1; } kern;")
	w.start("compile a.fea a.ttf -o ./a.ttf")
	w.expect(succeeded)
	w.expectNoRun()
	w.must(os.Remove(filepath.Join(w.dir, "a.fea")))
	w.expect("cannot read the feature code")
}

func TestWatchUFO(t *testing.T) {
	w := newWatched(t)
	plist := func(body string) string { return "<plist><dict>" + body + "</dict></plist>" }
	w.save("a.ufo/metainfo.plist", plist("<key>formatVersion</key><integer>3</integer>"))
	w.save("a.ufo/glyphs/contents.plist", plist(""))
	w.start("compile a.ufo a.ttf -o a.ufo/out.ttf")
	w.expect(succeeded)
	w.expectNoRun()
	w.save("a.ufo/features.fea", "feature kern { pos a nope 1; } kern;")
	w.expect("unknown-glyph")
	w.save("a.ufo/glyphs/contents.plist", "<plist")
	w.expect("cannot read the UFO")
}

func TestWatchPythonImports(t *testing.T) {
	needs.Program(t, "python3")
	w := newWatched(t)
	w.save("a.fea", `load("m.py", "m"); feature kern { m.rule(); } kern;`)
	w.save("m.py", "from lib import names\ndef rule(): return f'pos a {names.SECOND} 1;'\n")
	w.save("lib/names.py", "SECOND = 'b'\n")
	w.start("check a.fea a.ttf --allow-exec")
	w.expect(succeeded)
	w.save("lib/names.py", "SECOND = 'nope'\n")
	w.expect("unknown-glyph")
}

func TestWatchTest(t *testing.T) {
	w := newWatched(t)
	w.save("a.fea", "")
	w.save("t.json", `{"tests": [{"input": "a", "expectation": "b"}]}`)
	w.start("test t.json a.ttf --features a.fea --report r.html")
	w.expect("0 passed, 1 failed")
	w.save("a.fea", "feature liga { sub a by b; } liga;")
	w.expect("1 passed, 0 failed")
	w.save("t.json", "{")
	w.expect("t.json:1:1: error")
	if !bytes.Contains(w.read("r.html"), []byte("1 passed")) {
		t.Error("an error changed the report")
	}
	w.expectNoRun()
}

// Without --watch, a source of this size turns the collector off.
func TestWatchCollectsGarbage(t *testing.T) {
	w := newWatched(t)
	w.save("a.fea", strings.Repeat("# padding\n", 60_000))
	w.start("check a.fea a.ttf", "GODEBUG=gctrace=1", "GOGC=", "GOMEMLIMIT=")
	for range 30 {
		if strings.Contains(<-w.runs, " MB goal") {
			return
		}
		w.save("a.fea", string(w.read("a.fea")))
	}
	t.Error("no garbage was collected")
}
