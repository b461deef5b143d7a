// Package xmlscan reads XML, one tag or text at a time. Unlike encoding/xml it copies
// nothing, which makes it many times faster on a UFO, and it reads only Unicode.
//
// It expands no entities of the document's own, and looks at an entity only when
// its text is asked for.
package xmlscan

import (
	"fmt"
	"strings"
)

const (
	maxNesting    = 200
	maxAttributes = 100
)

// Kind is what a Scanner has found.
type Kind uint8

// The kinds. An empty element is a StartTag and then an EndTag.
const (
	Done Kind = iota // the end of the text, or a fault
	StartTag
	EndTag
	Text
)

// Span is a stretch of the text, in bytes.
type Span struct{ Start, End int }

// Error is a fault at a place.
type Error struct {
	Span
	Message string
}

// Scanner reads one text. After a fault it finds nothing more.
type Scanner struct {
	Span         // of what was found last
	Name  string // of the last tag
	Fault *Error // the first

	text       string
	open       []openElement
	empty      bool // the last start tag was written <so/>
	attributes []attribute
	characters string
	escaped    bool // characters is not CDATA
}

type openElement struct {
	Span
	name string
}

type attribute struct{ name, value string }

// New returns a scanner at the start of text.
func New(text string) *Scanner { return &Scanner{text: text} }

// Failf reports a fault in what was found last.
func (s *Scanner) Failf(format string, args ...any) {
	if s.Fault == nil {
		s.Fault = &Error{s.Span, fmt.Sprintf(format, args...)}
	}
}

// Next finds the next tag or text, and passes comments and declarations.
func (s *Scanner) Next() Kind {
	if s.empty && s.Fault == nil {
		s.empty, s.open = false, s.open[:len(s.open)-1]
		return EndTag
	}
	for s.Fault == nil {
		if s.Start = s.End; s.End == len(s.text) {
			return s.finish()
		}
		if kind := s.scan(); kind != Done && s.Fault == nil {
			return kind
		}
	}
	return Done
}

func (s *Scanner) finish() Kind {
	if last := len(s.open) - 1; last >= 0 {
		s.Span = s.open[last].Span
		s.Failf("<%.40s> is not closed", s.open[last].name)
	}
	return Done
}

// scan returns Done for what is passed.
func (s *Scanner) scan() Kind {
	switch {
	case !s.take('<'):
		s.characters, s.escaped = s.before('<'), true
		return Text
	case s.take('/'):
		s.endTag()
		return EndTag
	case s.take('?'):
		s.through("?>")
	case !s.take('!'):
		s.startTag()
		return StartTag
	case s.takeWord("--"):
		s.through("-->")
	case s.takeWord("[CDATA["):
		s.characters, s.escaped = s.through("]]>"), false
		return Text
	default:
		// The declarations inside a DOCTYPE are passed with it.
		if declaration := s.through(">"); strings.Count(declaration, "[") > strings.Count(declaration, "]") {
			s.through("]")
			s.through(">")
		}
	}
	return Done
}

func (s *Scanner) startTag() {
	if s.Name, s.attributes = s.name(), s.attributes[:0]; s.Name == "" {
		s.Failf("expected a name after <; write &lt; for the character")
	}
	for s.Fault == nil {
		s.space()
		if s.empty = s.takeWord("/>"); s.empty || s.take('>') {
			break
		}
		s.attribute()
	}
	if s.open = append(s.open, openElement{s.Span, s.Name}); len(s.open) > maxNesting {
		s.Failf("elements are nested more than %d deep", maxNesting)
	}
}

func (s *Scanner) attribute() {
	name := s.name()
	if s.space(); name == "" || !s.take('=') {
		s.Failf(`expected name="value" or > in <%.40s>`, s.Name)
	}
	if s.space(); !s.take('"') && !s.take('\'') {
		s.Failf("the value of %.40s needs straight quotes", name)
		return
	}
	quote, start := s.text[s.End-1], s.End
	for s.End < len(s.text) && s.text[s.End] != quote && s.text[s.End] != '<' {
		s.End++
	}
	s.attributes = append(s.attributes, attribute{name, s.text[start:s.End]})
	if !s.take(quote) {
		s.Failf("the value of %.40s is not closed; write &lt; for <", name)
	} else if len(s.attributes) > maxAttributes {
		s.Failf("<%.40s> has more than %d attributes", s.Name, maxAttributes)
	}
}

func (s *Scanner) endTag() {
	s.Name = s.name()
	last := len(s.open) - 1
	switch s.space(); {
	case s.Name == "" || !s.take('>'):
		s.Failf("expected a name and > after </")
	case last < 0 || s.open[last].name != s.Name:
		s.Failf("</%.40s> does not close the element that is open", s.Name)
	default:
		s.open = s.open[:last]
	}
}

func (s *Scanner) take(c byte) bool {
	found := s.End < len(s.text) && s.text[s.End] == c
	if found {
		s.End++
	}
	return found
}

func (s *Scanner) takeWord(word string) bool {
	found := strings.HasPrefix(s.text[s.End:], word)
	if found {
		s.End += len(word)
	}
	return found
}

// before takes the text up to c, or all that is left.
func (s *Scanner) before(c byte) string {
	rest := s.text[s.End:]
	if i := strings.IndexByte(rest, c); i >= 0 {
		rest = rest[:i]
	}
	s.End += len(rest)
	return rest
}

// through returns the text before end, and takes both.
func (s *Scanner) through(end string) string {
	text, _, found := strings.Cut(s.text[s.End:], end)
	if !found {
		s.Failf("the closing %s is missing", end)
		return ""
	}
	s.End += len(text) + len(end)
	return text
}

// noBreakSpace may part names and attributes that were pasted from a web page.
const noBreakSpace = "\u00a0"

func (s *Scanner) space() {
	for s.End < len(s.text) {
		if c := s.text[s.End]; c <= ' ' {
			s.End++
		} else if c != noBreakSpace[0] || !s.takeWord(noBreakSpace) {
			return
		}
	}
}

func (s *Scanner) name() string {
	const ends uint64 = 1<<'<' | 1<<'>' | 1<<'/' | 1<<'=' | 1<<'"' | 1<<'\'' | 1<<'&' | (1<<(' '+1) - 1)
	rest, size := s.text[s.End:], 0
	for ; size < len(rest); size++ {
		if c := rest[size]; ends>>c&1 != 0 || c == noBreakSpace[0] && strings.HasPrefix(rest[size:], noBreakSpace) {
			break
		}
	}
	s.End += size
	return rest[:size]
}
