package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/fealty/fealty/internal/testfont"
)

type lspObject = map[string]any

// editor is a client of the real command.
type editor struct {
	*testing.T
	dir     string
	in      io.Writer
	out     *bufio.Reader
	buffers map[string]string
	version int
}

type lspMessage struct {
	Method        string
	Result, Error json.RawMessage
	Params        struct {
		URI         string
		Version     int
		Diagnostics json.RawMessage
	}
}

// lspProject writes files, and font.ttf, to a new folder.
func lspProject(t *testing.T, files map[string]string) string {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	files["font.ttf"] = string(testfont.Font{Glyphs: []string{"a", "b", "c", "a.sc", "b.sc"}}.Bytes())
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func startEditor(t *testing.T, files map[string]string, settings lspObject, flags ...string) *editor {
	e := &editor{T: t, dir: lspProject(t, files), buffers: files}
	server := exec.Command("fealty", append([]string{"lsp"}, flags...)...)
	server.Stderr, server.Env = os.Stderr, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	in, _ := server.StdinPipe()
	out, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	deadline := time.AfterFunc(30*time.Second, func() { _ = server.Process.Kill() })
	e.in, e.out = in, bufio.NewReader(out)
	t.Cleanup(func() {
		defer deadline.Stop()
		e.call("shutdown", nil)
		if e.send(lspObject{"method": "exit"}); server.Wait() != nil {
			t.Error("the server did not end well")
		}
	})
	e.call("initialize", lspObject{"rootUri": e.uri(""), "initializationOptions": settings})
	return e
}

func (e *editor) uri(name string) string {
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(e.dir, name))}).String()
}

func (e *editor) send(m lspObject) {
	body, _ := json.Marshal(m)
	fmt.Fprintf(e.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (e *editor) receive() (m lspMessage) {
	var length int
	if _, err := fmt.Fscanf(e.out, "Content-Length: %d\n\n", &length); err != nil {
		e.Fatal(err)
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(e.out, body); err != nil {
		e.Fatal(err)
	}
	if err := json.Unmarshal(body, &m); err != nil {
		e.Fatal(err)
	}
	return m
}

// brief shortens JSON for comparison: a range becomes 0:1-0:3, and a URI a relative path.
func (e *editor) brief(data []byte) string {
	return strings.NewReplacer(e.uri("")+"/", "", `{"start":{"line":`, "", `,"character":`, ":", `},"end":{"line":`, "-",
		`\"`, "'", `"`, "", "}}", "").Replace(string(data))
}

func (e *editor) response() string {
	for {
		if m := e.receive(); m.Method == "" {
			return e.brief(append(m.Result, m.Error...))
		}
	}
}

func (e *editor) call(method string, params any) string {
	e.send(lspObject{"id": 1, "method": method, "params": params})
	return e.response()
}

func (e *editor) tell(method, name, text string, changes ...lspObject) {
	e.version++
	e.send(lspObject{"method": "textDocument/" + method, "params": lspObject{
		"textDocument": lspObject{"uri": e.uri(name), "text": text, "version": e.version}, "contentChanges": changes,
	}})
}

func (e *editor) open(name string) { e.tell("didOpen", name, e.buffers[name]) }

// at finds a place in a buffer. The cursor is the bar in near.
func (e *editor) at(name, near string) lspObject {
	left, right, _ := strings.Cut(near, "|")
	before, _, found := strings.Cut(e.buffers[name], left+right)
	if !found {
		e.Fatalf("%s has no %q", name, near)
	}
	lines := strings.Split(before+left, "\n")
	return lspObject{"line": len(lines) - 1, "character": len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func (e *editor) replace(name, old, text string) {
	e.tell("didChange", name, "", lspObject{"range": lspObject{"start": e.at(name, "|"+old), "end": e.at(name, old+"|")}, "text": text})
	e.buffers[name] = strings.Replace(e.buffers[name], old, text, 1)
}

// messages waits for those of the last change, which was to this file.
func (e *editor) messages(name string) string {
	for {
		if m := e.receive(); m.Params.URI == e.uri(name) && m.Params.Version == e.version {
			return e.brief(m.Params.Diagnostics)
		}
	}
}

func (e *editor) ask(method, name, near, newName string) string {
	return e.call("textDocument/"+method, lspObject{
		"textDocument": lspObject{"uri": e.uri(name)}, "position": e.at(name, near),
		"newName": newName, "context": lspObject{"includeDeclaration": true},
	})
}

// expect wants each part, and none of those that start with "!".
func (e *editor) expect(got string, parts ...string) {
	e.Helper()
	for _, part := range parts {
		if text, negated := strings.CutPrefix(part, "!"); strings.Contains(got, text) == negated {
			e.Errorf("expected %q in %s", part, got)
		}
	}
}
