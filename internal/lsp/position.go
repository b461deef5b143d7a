package lsp

import (
	"net/url"
	"path/filepath"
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

// pathOf makes up a path for a buffer that is no file.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" {
		return url.PathEscape(uri)
	}
	if path := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(path) != "" {
		return filepath.FromSlash(path)
	}
	if u.Host != "" && u.Host != "localhost" {
		return filepath.FromSlash("//" + u.Host + u.Path)
	}
	return filepath.FromSlash(u.Path)
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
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
