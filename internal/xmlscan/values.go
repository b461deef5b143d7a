package xmlscan

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Text returns the text that was found last.
func (s *Scanner) Text() string {
	if !s.escaped {
		return s.characters
	}
	return s.unescape(s.characters)
}

// Attribute returns one of the last start tag's, or nothing if there is none.
func (s *Scanner) Attribute(name string) string {
	for _, a := range s.attributes {
		if a.name == name {
			return s.unescape(a.value)
		}
	}
	return ""
}

// Attributes yields the names and values of the last start tag.
func (s *Scanner) Attributes() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, a := range s.attributes {
			if !yield(a.name, s.unescape(a.value)) {
				return
			}
		}
	}
}

func (s *Scanner) unescape(text string) string {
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
		r := entity(name)
		if !closed || r < '\t' || !utf8.ValidRune(r) {
			s.Failf("unknown entity &%.20s", name)
			return ""
		}
		plain.WriteRune(r)
		text = after
	}
}

// entity returns 0 for an unknown name.
func entity(name string) rune {
	for i, known := range [...]string{"lt", "gt", "amp", "quot", "apos"} {
		if name == known {
			return rune(`<>&"'`[i])
		}
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); numeric && err == nil {
		return rune(code)
	}
	return 0
}
