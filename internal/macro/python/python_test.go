package python

import (
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/source"
)

func newHost(output io.Writer, budget int) *module.Host {
	return module.NewHost(nil, func() map[string]module.Function { return nil }, output, budget)
}

// call loads a module, calls its function f, and ends the worker.
func call(t *testing.T, m *Modules, host *module.Host, text string) (any, error) {
	t.Helper()
	m.Allowed, m.Interpreter = true, needs.Program(t, "python3")
	defer m.Close()
	functions, err := m.Load(host, source.Decode("m.py", []byte(text)))
	if err != nil {
		return nil, err
	}
	return functions["f"](host, nil)
}

func TestCalls(t *testing.T) {
	for name, c := range map[string]struct{ text, result, fault, printed string }{
		"Latin-1":     {text: "# coding: latin-1\ndef f(): return '\xe9'", result: "é"},
		"BOM, CRLF":   {text: "\ufeffdef f():\r\n  return 'é'\r\n", result: "é"},
		"not UTF-8":   {text: "def f(): return '\xe9'", fault: "SyntaxError"},
		"much output": {text: "def f(): print('é' * 5_000_000, end=''); return 'a'", result: "a", printed: strings.Repeat("é", 5e6)},
		"bad __str__": {text: "class E(Exception): __str__ = None\ndef f(): raise E", fault: "E: <"},
		"recursion":   {text: "def f(): g()\ndef g(): f()", fault: "RecursionError"},
		"dataclass": {
			text:   "from __future__ import annotations\nimport dataclasses\n@dataclasses.dataclass\nclass C: x: str\ndef f(): return C('a').x",
			result: "a",
		},
		"thread left running": {
			text: "import threading, time\ndef f(): threading.Thread(target=time.sleep, args=[60]).start(); return 'a'", result: "a",
		},
		"question at exit": {
			text: "import atexit, fealty\ndef f(): return 'a'\n@atexit.register\ndef g():\n" +
				" try: fealty.font.glyphs()\n except fealty.FontError as e: print(e, end='')",
			result: "a", printed: "font.glyphs: the font is at hand only during a call",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var printed strings.Builder
			result, err := call(t, &Modules{}, newHost(&printed, 1), c.text)
			fault, _ := errors.AsType[*module.Error](err)
			if c.fault == "" && result != c.result || c.fault != "" && (fault == nil || !strings.Contains(fault.Message, c.fault)) {
				t.Errorf("it returned %v, %v", result, err)
			}
			if fault != nil && (fault.Fatal || len(fault.Detail) > 201) {
				t.Errorf("fatal: %t; lines: %d", fault.Fatal, len(fault.Detail))
			}
			if printed.String() != c.printed {
				t.Errorf("it printed %.200q", printed.String())
			}
		})
	}
}

func TestHangs(t *testing.T) {
	for name, text := range map[string]string{
		"loading":  "while True: pass",
		"sleeping": "import time\ndef f(): time.sleep(60)",
		"printing": "def f():\n while True: print('a')",
		"asking":   "import fealty\ndef f():\n while True:\n  try: fealty.font.x()\n  except Exception: pass",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := call(t, &Modules{timeout: 700 * time.Millisecond}, newHost(nil, 1), text)
			if fault, ok := errors.AsType[*module.Error](err); !ok || fault.Code != diag.Limit || !fault.Fatal {
				t.Errorf("the error is %v", err)
			}
		})
	}
}

func TestBudgetMultipliesTheTimeout(t *testing.T) {
	var m Modules
	if _, err := call(t, &m, newHost(nil, 3), "def f(): pass"); err != nil || m.timeout != 30*time.Second {
		t.Errorf("%v, %v", m.timeout, err)
	}
}

// The child has the worker's pipes, so they do not end when the worker does.
func TestCrashAfterFork(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no fork")
	}
	for name, child := range map[string]string{"in the group": "pass", "outside it": "os.setsid()"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := "import os, select\ndef f():\n r, w = os.pipe()\n if os.fork(): os.read(r, 1); os._exit(7)\n " + child +
				"\n os.write(w, b'.')\n p = select.poll(); p.register(2, 0); p.poll(20_000)"
			_, err := call(t, &Modules{}, newHost(nil, 1), text)
			if err == nil || !strings.Contains(err.Error(), "exit status 7") {
				t.Errorf("the error is %v", err)
			}
		})
	}
}

// slowWriter gives a reply the time to overtake what was printed before it.
type slowWriter struct{ printed *strings.Builder }

func (w slowWriter) Write(text []byte) (int, error) {
	time.Sleep(20 * time.Millisecond)
	return w.printed.Write(text)
}

func TestPrintsComeBeforeTheResult(t *testing.T) {
	modules := Modules{Allowed: true, Interpreter: needs.Program(t, "python3")}
	defer modules.Close()
	var printed strings.Builder
	host := newHost(slowWriter{&printed}, 1)
	functions, err := modules.Load(host, source.Decode("m.py", []byte("def f(): print('a', end='')")))
	if err != nil {
		t.Fatal(err)
	}
	for range 3 {
		if _, err := functions["f"](host, nil); err != nil {
			t.Fatal(err)
		}
		printed.WriteString("b")
	}
	if printed.String() != "ababab" {
		t.Errorf("it printed %q", printed.String())
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestBrokenOutput(t *testing.T) {
	if _, err := call(t, &Modules{}, newHost(brokenWriter{}, 1), "def f(): print('a' * 1_000_000)"); err != nil {
		t.Error(err)
	}
}
