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
	runes  []int    // how many start before each runeBlock, once a line is longer than that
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
	return Place{f.Path, line, 1 + f.countRunes(int(start), int(start)+within), text, within}
}

const runeBlock = 4096

// countRunes takes constant time, since all messages may be about one endless line.
func (f *File) countRunes(start, end int) int {
	if end-start <= runeBlock {
		return utf8.RuneCountInString(f.Text[start:end])
	}
	return f.runesBefore(end) - f.runesBefore(start)
}

func (f *File) runesBefore(offset int) int {
	if f.runes == nil {
		f.runes = make([]int, len(f.Text)/runeBlock+1)
		for i := 1; i < len(f.runes); i++ {
			f.runes[i] = f.runes[i-1] + runeStarts(f.Text[(i-1)*runeBlock:i*runeBlock])
		}
	}
	return f.runes[offset/runeBlock] + runeStarts(f.Text[offset-offset%runeBlock:offset])
}

func runeStarts(text string) (count int) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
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
