package ufo

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/source"
)

// scanner reads the XML that UFOs use, many times faster than encoding/xml. It expands no
// entities of the document's own. After a fault it finds no more elements.
type scanner struct {
	text  string
	at    int
	err   error
	open  []string // the elements that have started and not ended
	empty bool     // the last one was written <so/>
	attrs []attribute
}

type attribute struct{ name, value string }

const maxNesting = 200

// newScanner decodes a file. As XML asks, every line end becomes LF, in values too.
func newScanner(data string) *scanner {
	text := source.Decode("", []byte(data)).Text
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return &scanner{text: source.PlainXML(text)}
}

func (s *scanner) failf(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d: %s", 1+strings.Count(s.text[:s.at], "\n"), fmt.Sprintf(format, args...))
	}
}

// until returns the text before end, and moves past both.
func (s *scanner) until(end string) string {
	n := strings.Index(s.text[s.at:], end)
	if n < 0 {
		s.failf("the file ends too soon")
		return ""
	}
	s.at += n + len(end)
	return s.text[s.at-len(end)-n : s.at-len(end)]
}

func (s *scanner) take(prefix string) bool {
	found := strings.HasPrefix(s.text[s.at:], prefix)
	if found {
		s.at += len(prefix)
	}
	return found
}

func (s *scanner) space() {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
}

func (s *scanner) name() string {
	start := s.at
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c <= ' ' || c == '=' || c == '>' || c == '/' {
			break
		}
	}
	if s.at == start {
		s.failf("expected a name")
	}
	return s.text[start:s.at]
}

// child starts the next child of the open element and returns its name. If there is
// none, it ends the open element and returns "".
func (s *scanner) child() string { return s.next(nil) }

func (s *scanner) next(content *strings.Builder) string {
	if s.empty {
		s.empty, s.open = false, s.open[:len(s.open)-1]
		return ""
	}
	for s.err == nil {
		if text := s.until("<"); content != nil {
			content.WriteString(s.unescape(text))
		}
		switch {
		case s.take("/"):
			name := s.name()
			s.until(">")
			if last := len(s.open) - 1; last >= 0 && s.open[last] == name {
				s.open = s.open[:last]
			} else {
				s.failf("unexpected </%.40s>", name)
			}
			return ""
		case s.take("!--"):
			s.until("-->")
		case s.take("![CDATA["):
			if text := s.until("]]>"); content != nil {
				content.WriteString(text)
			}
		case s.take("?"), s.take("!"):
			s.until(">")
		default:
			return s.start()
		}
	}
	return ""
}

func (s *scanner) start() string {
	element := s.name()
	s.attrs = s.attrs[:0]
	if s.open = append(s.open, element); len(s.open) > maxNesting {
		s.failf("elements nest more than %d deep", maxNesting)
	}
	for s.space(); s.err == nil; s.space() {
		if s.empty = s.take("/>"); s.empty || s.take(">") {
			return element
		}
		name := s.name()
		s.space()
		equals := s.take("=")
		if s.space(); equals && (s.take(`"`) || s.take("'")) {
			s.attrs = append(s.attrs, attribute{name, s.unescape(s.until(s.text[s.at-1 : s.at]))})
		} else {
			s.failf("the attribute %.40s has no value in quotes", name)
		}
	}
	return ""
}

// skip ends the open element.
func (s *scanner) skip() {
	for s.child() != "" {
		s.skip()
	}
}

// content ends the open element and returns its text.
func (s *scanner) content() string {
	var text strings.Builder
	if name := s.next(&text); name != "" {
		s.failf("unexpected <%.40s>", name)
	}
	return text.String()
}

func (s *scanner) root(name string) {
	if s.child() != name {
		s.failf("expected <%s>", name)
	}
}

func (s *scanner) attr(name string) string {
	for _, a := range s.attrs {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// number reads an attribute that is a coordinate or a scale.
func (s *scanner) number(name string, absent float64) float64 {
	text := s.attr(name)
	if text == "" {
		return absent
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(v) <= 1e9) {
		s.failf("%s cannot be %.40q", name, text)
	}
	return v
}

func (s *scanner) unescape(text string) string {
	if strings.IndexByte(text, '&') < 0 {
		return text
	}
	var plain strings.Builder
	for {
		before, rest, found := strings.Cut(text, "&")
		if plain.WriteString(before); !found {
			return plain.String()
		}
		name, after, closed := strings.Cut(rest, ";")
		r, known := entity(name)
		if !closed || !known {
			s.failf("unknown entity %.20q", name)
			return ""
		}
		plain.WriteRune(r)
		text = after
	}
}

func entity(name string) (rune, bool) {
	for i, known := range [...]string{"lt", "gt", "amp", "quot", "apos"} {
		if name == known {
			return rune(`<>&"'`[i]), true
		}
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseInt(digits, base, 32)
	return rune(code), numeric && err == nil && utf8.ValidRune(rune(code))
}
