// Package source holds the text of all inputs, and names places in it with one
// integer. Lines and columns are worked out only when a message needs them.
package source

import (
	"errors"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"
)

// MaxBytes limits the text of one run. A file counts each time it is included.
const MaxBytes = 256 << 20

// ErrTooLarge reports text beyond MaxBytes.
var ErrTooLarge = errors.New("the source is larger than the limit of 256 MiB")

// Pos is a byte's place in a Set. Zero is no place.
type Pos uint32

// Span is the text from Pos up to End.
type Span struct{ Pos, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Pos, last.End} }

// File is a decoded text.
type File struct {
	Path  string
	Text  string
	lines []uint32 // where each line starts
}

// Reading is one pass over a File. Each has its own range of positions, so a
// position also tells how the text was reached.
type Reading struct {
	File *File
	Base Pos  // the position of the file's first byte
	From Span // the directive that included the file; zero for the main file
}

// Set gives positions to readings. The zero value is empty.
type Set struct {
	readings []Reading
	size     Pos
}

// Add starts a reading of file.
func (s *Set) Add(file *File, from Span) (Reading, error) {
	if int(s.size)+len(file.Text) > MaxBytes {
		return Reading{}, ErrTooLarge
	}
	r := Reading{file, s.size + 1, from}
	s.readings = append(s.readings, r)
	s.size += Pos(len(file.Text)) + 1 // the end of a file has a position too
	return r, nil
}

// Reading returns the reading that holds pos.
func (s *Set) Reading(pos Pos) Reading {
	return s.readings[sort.Search(len(s.readings), func(i int) bool { return s.readings[i].Base > pos })-1]
}

// Text returns the text of span, as far as it lies in the reading where it starts.
func (s *Set) Text(span Span) string {
	r := s.Reading(span.Pos)
	text := r.File.Text[span.Pos-r.Base:]
	if span.End < span.Pos {
		return ""
	}
	return text[:min(len(text), int(span.End-span.Pos))]
}

// Trail returns the directives that led to pos, innermost first.
func (s *Set) Trail(pos Pos) []Span {
	var trail []Span
	for from := s.Reading(pos).From; from.Pos != 0; from = s.Reading(from.Pos).From {
		trail = append(trail, from)
	}
	return trail
}

// Order returns a key that sorts positions as they were read.
func (s *Set) Order(pos Pos) []Pos {
	key := []Pos{pos}
	for _, from := range s.Trail(pos) {
		key = append(key, from.Pos)
	}
	slices.Reverse(key)
	return key
}

// Place is a position as people count it.
type Place struct {
	Path         string
	Line, Column int    // from 1; a column is a character
	Text         string // the line, without its end
	Offset       int    // of the position in Text, in bytes
}

// Place describes pos.
func (s *Set) Place(pos Pos) Place {
	r := s.Reading(pos)
	f, offset := r.File, uint32(pos-r.Base)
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
