// Package source holds the text of all inputs, and names places in it with one
// integer. Lines and columns are worked out only when a message needs them.
package source

import (
	"errors"
	"slices"
	"sort"
)

// MaxBytes limits the text of one run. A file or a macro's body counts each time it is read.
const MaxBytes = 256 << 20

// readingCost is the least that a reading counts for, since it takes memory even if it is empty.
const readingCost = 48

// ErrTooLarge reports text beyond MaxBytes.
var ErrTooLarge = errors.New("the source is larger than the limit of 256 MiB")

// Pos is a byte's place in a Set. Zero is no place.
type Pos uint32

// Span is the text from Pos up to End.
type Span struct{ Pos, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Pos, last.End} }

// Excerpt is a stretch of a file.
type Excerpt struct {
	File       *File
	Start, End uint32
}

// Text returns the excerpt's text.
func (e Excerpt) Text() string { return e.File.Text[e.Start:e.End] }

// Cause is why a text is read.
type Cause struct {
	From  Span // the directive; zero for the main file
	Way   Way
	Label uint32 // for the reader's own use
}

// Way is a kind of directive.
type Way uint8

// The ways to reach a text.
const (
	Included Way = iota
	Called
	Substituted // for a variable
	Repeated    // by a loop
	Matched     // by a pattern macro
)

// Reading is one pass over an Excerpt. Each has its own range of positions, so a
// position also tells how the text was reached.
type Reading struct {
	Excerpt
	Base Pos // the position of the excerpt's first byte
	Cause
}

// Offset returns the place in the file of a position in the reading.
func (r *Reading) Offset(pos Pos) uint32 { return r.Start + uint32(pos-r.Base) }

// Holds reports whether a position is in the reading, or at its end.
func (r *Reading) Holds(pos Pos) bool { return pos >= r.Base && uint32(pos-r.Base) <= r.End-r.Start }

// Set gives positions to readings. The zero value is empty.
type Set struct {
	chunks  [][]Reading // so that millions of readings are never copied
	last    Pos
	charged int
}

const chunkSize = 1024

// Add starts a reading.
func (s *Set) Add(text Excerpt, cause Cause) (Reading, error) {
	size := text.End - text.Start
	if err := s.Charge(max(int(size), readingCost)); err != nil {
		return Reading{}, err
	}
	if n := len(s.chunks); n == 0 || len(s.chunks[n-1]) == chunkSize {
		s.chunks = append(s.chunks, make([]Reading, 0, min(n, 1)*chunkSize))
	}
	r, chunk := Reading{text, s.last + 1, cause}, &s.chunks[len(s.chunks)-1]
	*chunk = append(*chunk, r)
	s.last += Pos(size) + 1 // the end has a position too
	return r, nil
}

// Charge counts what an expansion makes without reading a text.
func (s *Set) Charge(bytes int) error {
	if s.charged += bytes; s.charged > MaxBytes {
		return ErrTooLarge
	}
	return nil
}

// Reading returns the reading that holds pos.
func (s *Set) Reading(pos Pos) *Reading {
	chunk := s.chunks[sort.Search(len(s.chunks), func(i int) bool { return s.chunks[i][0].Base > pos })-1]
	return &chunk[sort.Search(len(chunk), func(i int) bool { return chunk[i].Base > pos })-1]
}

// Excerpt returns the text of span, as far as it lies in the reading where it starts.
// If it ends in an expansion, it ends with the directive.
func (s *Set) Excerpt(span Span) Excerpt {
	r, end := s.Reading(span.Pos), span.End
	for end > r.Base && !r.Holds(end) {
		end = s.Reading(end).From.End
	}
	e := Excerpt{r.File, r.Offset(span.Pos), r.End}
	if r.Holds(end) {
		e.End = r.Offset(max(end, span.Pos))
	}
	return e
}

// Text returns the text of Excerpt.
func (s *Set) Text(span Span) string { return s.Excerpt(span).Text() }

// Authored returns span or, if its text was made by a program, the place that someone wrote.
func (s *Set) Authored(span Span) Span {
	for span.Pos != 0 {
		r := *s.Reading(span.Pos)
		switch {
		case r.File.Origin != nil:
			e := s.Excerpt(span)
			place, uses := r.File.Origin(e.Start, e.End)
			charged := s.charged
			s.charged = 0 // Even the message about the limit needs its place.
			span, _ = s.Locate(place, uses, r.Cause, Matched)
			s.charged = charged
		case r.File.Generated:
			span = r.From
		default:
			return span
		}
	}
	return span
}

// Trail returns what led to pos, innermost first.
func (s *Set) Trail(pos Pos) []Cause {
	var trail []Cause
	for cause := s.Reading(pos).Cause; cause.From.Pos != 0; cause = s.Reading(cause.From.Pos).Cause {
		trail = append(trail, cause)
	}
	return trail
}

// Order returns a key that sorts positions as they were read.
func (s *Set) Order(pos Pos) []Pos {
	key := []Pos{pos}
	for _, cause := range s.Trail(pos) {
		key = append(key, cause.From.Pos)
	}
	slices.Reverse(key)
	return key
}

// Place describes pos.
func (s *Set) Place(pos Pos) Place {
	r := s.Reading(pos)
	return r.File.Place(r.Offset(pos))
}

// Locate gives positions to a place in a script and to the calls that led there,
// innermost first. The cause leads to the outermost, and way to each of the others.
// On failure it returns a place further out.
func (s *Set) Locate(place Excerpt, calls []Excerpt, cause Cause, way Way) (Span, error) {
	if place.File == nil {
		return cause.From, nil
	}
	for i := len(calls); i >= 0; i-- {
		e := place
		if i > 0 {
			e = calls[i-1]
		}
		// An expression or a sentence in feature code is part of the reading that it is called from.
		var r Reading
		if i == len(calls) && cause.From.Pos != 0 && cause.Way != Included {
			r = *s.Reading(cause.From.Pos)
		}
		if r.File != e.File || e.Start < r.Start || e.End > r.End {
			var err error
			if r, err = s.Add(e, cause); err != nil {
				return cause.From, err
			}
		}
		cause = Cause{From: Span{r.Base + Pos(e.Start-r.Start), r.Base + Pos(e.End-r.Start)}, Way: way}
	}
	return cause.From, nil
}
