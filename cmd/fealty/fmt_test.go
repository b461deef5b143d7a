package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFmtKeepsEncodingAndLineEnds(t *testing.T) {
	widen := func(before, after string) func(string) string {
		return func(text string) string { return before + strings.Join(strings.Split(text, ""), after+before) + after }
	}
	same := widen("", "")
	for _, c := range []struct {
		mark, lineEnd string
		encode        func(string) string
	}{
		{"", "\r\n", same}, {"", "\r", same}, {"\xEF\xBB\xBF", "\n", same}, {"# caf\xE9\n", "\n", same},
		{"\xFF\xFE", "\r\n", widen("", "\x00")}, {"\xFE\xFF", "\n", widen("\x00", "")}, {"", "\n", widen("", "\x00")},
		{"\xFF\xFE\x00\x00", "\n", widen("", "\x00\x00\x00")},
	} {
		path := filepath.Join(t.TempDir(), "a.fea")
		if err := os.WriteFile(path, []byte(c.mark+c.encode("sub a by b;sub c by d;"+c.lineEnd)), 0o600); err != nil {
			t.Fatal(err)
		}
		status := run([]string{"fmt", "-w", path})
		got, err := os.ReadFile(path)
		if want := c.mark + c.encode("sub a by b;"+c.lineEnd+"sub c by d;"+c.lineEnd); status != 0 || string(got) != want {
			t.Errorf("got %q (status %d, %v), want %q", got, status, err, want)
		}
	}
}
