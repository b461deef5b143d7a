package regex

import (
	"strings"
	"unicode/utf8"
)

func lineEnds(f flags) predicate {
	if f&unixLines != 0 {
		return among("\n")
	}
	return among("\n\r\u0085\u2028\u2029")
}

func textStart(_ *machine, at int) bool { return at == 0 }

func insideCRLF(text string, at int, f flags) bool {
	return f&unixLines == 0 && at > 0 && strings.HasPrefix(text[at-1:], "\r\n")
}

// lineStart does not hold at the end of the text in Java.
func lineStart(f flags, dialect Dialect) func(*machine, int) bool {
	ends := lineEnds(f)
	return func(m *machine, at int) bool {
		before, _ := utf8.DecodeLastRuneInString(m.text[:at])
		return (at < len(m.text) || dialect == Python) && (at == 0 || ends(before) && !insideCRLF(m.text, at, f))
	}
}

// lineEnd holds before the end of any line or, without multiline, only of the last.
func lineEnd(f flags) func(*machine, int) bool {
	ends := lineEnds(f)
	return func(m *machine, at int) bool {
		rest := m.text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		return rest == "" || ends(r) && !insideCRLF(m.text, at, f) && (f&multiline != 0 || size == len(rest) || rest == "\r\n")
	}
}

func wordBoundary(isWord predicate, wanted bool) func(*machine, int) bool {
	return func(m *machine, at int) bool {
		before, _ := utf8.DecodeLastRuneInString(m.text[:at])
		after, _ := utf8.DecodeRuneInString(m.text[at:])
		return (isWord(before) != isWord(after)) == wanted
	}
}
