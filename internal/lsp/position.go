package lsp

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"unicode/utf16"
)

// position counts lines and UTF-16 units from zero.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

// offsetIn returns the byte at p. A position beyond a line or the text means its end.
func (p position) offsetIn(text string) int {
	at := 0
	for line := 0; line < p.Line && at < len(text); at++ {
		if c := text[at]; c == '\n' || c == '\r' && !strings.HasPrefix(text[at+1:], "\n") {
			line++
		}
	}
	units := 0
	for i, r := range text[at:] {
		if units >= p.Character || r == '\n' || r == '\r' {
			return at + i
		}
		units += utf16.RuneLen(r)
	}
	return len(text)
}

func utf16Length(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// pathOf makes up a path for a buffer that is no file. Importing net/url would slow every start.
func pathOf(uri string) string {
	rest, isFile := strings.CutPrefix(uri, "file:")
	if !isFile {
		return escape(uri, "")
	}
	path := unescape(rest)
	for _, local := range []string{"///", "//localhost/"} {
		if rest, ok := strings.CutPrefix(path, local); ok {
			if path = "/" + rest; filepath.VolumeName(rest) != "" {
				path = rest
			}
			break
		}
	}
	return filepath.FromSlash(path)
}

func uriOf(path string) string {
	if path = escape(filepath.ToSlash(path), "/:"); strings.HasPrefix(path, "//") {
		return "file:" + path
	}
	return "file:///" + strings.TrimPrefix(path, "/")
}

// escape percent-encodes all but the unreserved characters and those in kept.
func escape(text, kept string) string {
	var escaped []byte
	for _, c := range []byte(text) {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || strings.IndexByte("-._~"+kept, c) >= 0 {
			escaped = append(escaped, c)
		} else {
			escaped = fmt.Appendf(escaped, "%%%02X", c)
		}
	}
	return string(escaped)
}

func unescape(text string) string {
	var plain []byte
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '%' && i+2 < len(text) {
			if value, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				c, i = byte(value), i+2
			}
		}
		plain = append(plain, c)
	}
	return string(plain)
}

// fileID is equal for all the paths that lead to one file.
type fileID string

func idOf(path string) fileID {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return fileID(resolved)
	}
	dir, name := filepath.Split(path) // The file may not be saved yet.
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	return fileID(filepath.Join(dir, name))
}
