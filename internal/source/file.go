package source

import (
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// File is a decoded text.
type File struct {
	Path      string
	Text      string
	Generated bool // by a function, so that no one can open it
	// Origin, if it is set, tells where a stretch of the text was written, and what led there.
	Origin func(start, end uint32) (place Excerpt, uses []Excerpt)
	lines  []uint32 // where each line starts
}

// Whole returns all of the file, which is at most MaxBytes long for a Set to take it.
func (f *File) Whole() Excerpt { return Excerpt{f, 0, uint32(min(len(f.Text), MaxBytes+1))} }

// Place is a position as people count it.
type Place struct {
	Path         string
	Line, Column int    // from 1; a column is a character
	Text         string // the line, without its end
	Offset       int    // of the position in Text, in bytes
}

// Place describes the byte at an offset.
func (f *File) Place(offset uint32) Place {
	if f.lines == nil {
		f.lines = lineStarts(f.Text)
	}
	line := sort.Search(len(f.lines), func(i int) bool { return f.lines[i] > offset })
	start, end := f.lines[line-1], uint32(len(f.Text))
	if line < len(f.lines) {
		end = f.lines[line]
	}
	text := strings.TrimRight(f.Text[start:end], "\r\n")
	within := min(int(offset-start), len(text))
	return Place{f.Path, line, 1 + utf8.RuneCountInString(text[:within]), text, within}
}

// lineStarts counts LF, CRLF and a lone CR as line ends.
func lineStarts(text string) []uint32 {
	starts := make([]uint32, 1, strings.Count(text, "\n")+1)
	if strings.Contains(text, "\r") {
		for i := range len(text) {
			if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
				starts = append(starts, uint32(i+1))
			}
		}
		return starts
	}
	for at := 0; ; {
		i := strings.IndexByte(text[at:], '\n')
		if i < 0 {
			return starts
		}
		at += i + 1
		starts = append(starts, uint32(at))
	}
}

// HasExtension reports whether path ends in one of the extensions, in either case.
func HasExtension(path string, extensions ...string) bool {
	return slices.ContainsFunc(extensions, func(e string) bool { return strings.EqualFold(filepath.Ext(path), e) })
}
