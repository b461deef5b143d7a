package xgridfit

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A scanner cuts XML into tags and text. It stands in for encoding/xml, whose
// tables of entities would be built at every start of the program.
type scanner struct{ rest string }

// A token is a tag or, without a name, text. An empty tag both opens and closes.
type token struct {
	name, text    string
	attributes    []attribute
	opens, closes bool
}

func (s *scanner) skip(prefix string) (ok bool) {
	s.rest, ok = strings.CutPrefix(s.rest, prefix)
	return ok
}

func (s *scanner) skipSpace() { s.rest = strings.TrimLeft(s.rest, " \t\r\n") }

func (s *scanner) through(end string) (string, error) {
	text, rest, ok := strings.Cut(s.rest, end)
	if !ok {
		return "", fmt.Errorf("the closing %s is missing", end)
	}
	s.rest = rest
	return text, nil
}

func (s *scanner) until(stops string) (text string) {
	end := strings.IndexAny(s.rest, stops)
	if end < 0 {
		end = len(s.rest)
	}
	text, s.rest = s.rest[:end], s.rest[end:]
	return text
}

func (s *scanner) name() string { return s.until(" \t\r\n<>/=\"'&") }

func (s *scanner) next() (t token, err error) {
	switch {
	case s.skip("<!--"):
		_, err = s.through("-->")
	case s.skip("<?"):
		_, err = s.through("?>")
	case s.skip("<![CDATA["):
		t.text, err = s.through("]]>")
	case s.skip("<!DOCTYPE"):
		if s.until("[>"); !s.skip(">") {
			err = errors.New("declarations in a DOCTYPE are not supported")
		}
	case s.skip("</"):
		t.name, t.closes = s.name(), true
		if s.skipSpace(); t.name == "" || !s.skip(">") {
			err = errors.New("expected a name and > after </")
		}
	case s.skip("<"):
		return s.startTag()
	default:
		t.text, err = unescape(s.until("<"))
	}
	return t, err
}

func (s *scanner) startTag() (token, error) {
	t := token{name: s.name(), opens: true}
	if t.name == "" {
		return t, errors.New("expected a name after <; write &lt; for the character")
	}
	for len(t.attributes) <= maxAttributes {
		s.skipSpace()
		if t.closes = s.skip("/>"); t.closes || s.skip(">") {
			return t, nil
		}
		name := s.name()
		if s.skipSpace(); name == "" || !s.skip("=") {
			return t, fmt.Errorf("expected name=\"value\" or > in <%s>", t.name)
		}
		s.skipSpace()
		quote := s.rest[:min(1, len(s.rest))]
		if !s.skip(`"`) && !s.skip("'") {
			return t, fmt.Errorf("the value of %s needs quotes", name)
		}
		value, err := unescape(s.until(quote + "<"))
		if err != nil {
			return t, err
		}
		if !s.skip(quote) {
			return t, fmt.Errorf("the value of %s is not closed; write &lt; for <", name)
		}
		t.attributes = append(t.attributes, attribute{name, value})
	}
	return t, fmt.Errorf("<%s> has more than %d attributes", t.name, maxAttributes)
}

func unescape(text string) (string, error) {
	if strings.ContainsAny(text, storageMark+controlMark) {
		return "", errors.New("control characters are not allowed")
	}
	var out []byte
	for {
		before, after, found := strings.Cut(text, "&")
		if !found {
			return string(out) + text, nil
		}
		name, rest, closed := strings.Cut(after, ";")
		r := entity(name)
		if !closed || r < '\t' || !utf8.ValidRune(r) {
			return "", fmt.Errorf("unknown entity &%.20s", name)
		}
		out, text = utf8.AppendRune(append(out, before...), r), rest
	}
}

// entity returns 0 for an unknown name.
func entity(name string) rune {
	for i, known := range [...]string{"lt", "gt", "amp", "apos", "quot"} {
		if name == known {
			return rune(`<>&'"`[i])
		}
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	if n, err := strconv.ParseUint(digits, base, 21); numeric && err == nil {
		return rune(n)
	}
	return 0
}
