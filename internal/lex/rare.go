package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
)

// blank returns the length of the invisible character that starts text. Code
// pasted from a web page has no-break spaces, and joined files have inner marks.
func blank(text string) int {
	r, size := utf8.DecodeRuneInString(text)
	if unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || text == "\x1A" {
		return size
	}
	return 0
}

// rare makes the tokens that Scan leaves: strings, escaped names and strays.
func (l *Lexer) rare(t Token, start int) (Token, int) {
	switch c := l.text[start]; {
	case c == '"':
		return l.quoted(t, start)
	case c == ':':
		end := l.skip(start+1, namePart)
		t.Kind, t.Value = Name, int32(l.alphabet.Intern(l.text[start:end]))
		return t, end
	case c == '\\' && l.is(start+1, namePart):
		end := l.skip(start+1, namePart)
		t.Kind, t.Value = Escaped, int32(l.alphabet.internAt(l.text, start+1, end))
		return t, end
	case strings.HasPrefix(l.text[start:], "${"):
		return l.expression(t, start)
	case strings.HasPrefix(l.text[start:], "$["):
		return l.predicate(t, start)
	case c == '$' && l.is(start+1, nameStart) && l.is(start+1, classPart):
		return l.variable(t, start)
	case c > ' ' && c < 0x7F:
		t.Kind = Other
		return t, start + 1
	}
	t.Kind = Invalid
	return t, l.stray(start)
}

func (l *Lexer) quoted(t Token, start int) (Token, int) {
	body, _, closed := strings.Cut(l.text[start+1:], `"`)
	if !closed {
		line, _, _ := strings.Cut(body, "\n")
		l.log.Errorf(l.span(start, start+1), diag.Syntax, "this string has no closing quote").HintCurlyQuote(line)
		t.Kind = Invalid
		return t, start + 1 + len(body) - len(strings.TrimLeftFunc(body, func(r rune) bool { return r != ';' && r != '\n' && r != '\r' }))
	}
	t.Kind, t.Value = String, int32(l.alphabet.Intern(body))
	for i, r := range body {
		if r == utf8.RuneError && !strings.HasPrefix(body[i:], "\uFFFD") {
			l.legacyByte(start + 1 + i)
			t.Kind = Invalid
			break
		}
	}
	return t, start + len(body) + 2
}

func (l *Lexer) legacyByte(at int) {
	l.log.Errorf(l.span(at, at+1), diag.Encoding, "byte 0x%02X is not UTF-8", l.text[at]).
		Hintf("the file may be in Latin-1 or Mac Roman, which cannot be told apart; save it as UTF-8")
}

// stray reports a character that feature code has no use for, and skips the rest of its word.
func (l *Lexer) stray(start int) int {
	r, size := utf8.DecodeRuneInString(l.text[start:])
	at := l.span(start, start+size)
	switch {
	case r == utf8.RuneError && size == 1:
		l.legacyByte(start)
	case r == 0:
		l.log.Fatalf(at, diag.Encoding, "this is a binary file, not feature code")
	case source.Lookalike(string(r)) != "":
		l.log.Errorf(at, diag.Encoding, "%s", source.Lookalike(string(r)))
	default:
		l.log.Errorf(at, diag.Encoding, "unexpected character %q (%U)", r, r)
	}
	end := start + size
	for end < len(l.text) && (l.text[end] >= utf8.RuneSelf || l.is(end, namePart)) {
		end++
	}
	return end
}

// include = "include" "(" path ")"
//
// Without the parenthesis the word stays a name.
func (l *Lexer) include(t Token, at int) (Token, int) {
	open := l.skipBlanks(at)
	if !strings.HasPrefix(l.text[open:], "(") {
		return t, at
	}
	// A path may hold parentheses, as in "kern (copy).fea".
	depth, end := 0, open
	for ; end < len(l.text) && l.text[end] != ';'; end++ {
		switch l.text[end] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				t.Kind, t.Value = Include, int32(l.alphabet.Intern(strings.TrimSpace(l.text[open+1:end])))
				return t, end + 1
			}
		}
	}
	l.log.Errorf(l.span(open, open+1), diag.Syntax, `expected ")" after the name of the included file`)
	t.Kind = Invalid
	return t, end
}

func (l *Lexer) skipBlanks(at int) int {
	for {
		if at = l.skip(at, space); at < len(l.text) && ' ' < l.text[at] && l.text[at] < utf8.RuneSelf {
			return at
		}
		n := blank(l.text[at:])
		if n == 0 {
			return at
		}
		at += n
	}
}

// startsData reports whether a brace after tokens opens an anonymous block.
func startsData(tokens []Token) bool {
	n := len(tokens)
	if n < 2 || tokens[n-1].Kind != Name || tokens[n-2].Keyword() != KwAnon && tokens[n-2].Keyword() != KwAnonymous {
		return false
	}
	return n == 2 || tokens[n-3].Keyword() != KwVariation
}

// data reads an anonymous block's body and closing brace. The body starts on the
// line after the opening brace, and ends before the line "} tag;".
func (l *Lexer) data(t Token, at int, tag Token) (Token, int) {
	name := l.alphabet.Name(tag.Symbol())
	end := dataEnd(l.text, at, name)
	if end < 0 {
		l.log.Fatalf(tag.Span, diag.Syntax, `expected a line "} %s;" to end this anonymous block`, name)
		t.Kind = Invalid
		return t, len(l.text)
	}
	body := l.text[at : end-1]
	if eol := strings.IndexAny(body, "\r\n"); eol >= 0 {
		if first := strings.TrimSpace(body[:eol]); first == "" || first[0] == '#' {
			body = strings.TrimPrefix(strings.TrimPrefix(body[eol:], "\r"), "\n")
		}
	}
	t.Kind, t.Value = Data, int32(l.alphabet.Intern(strings.TrimRightFunc(body, isIndent)))
	return t, end
}

// dataEnd returns the offset after the brace of the next "} tag;", or -1.
func dataEnd(text string, from int, tag string) int {
	for {
		i := strings.IndexByte(text[from:], '}')
		if i < 0 {
			return -1
		}
		from += i + 1
		rest, named := strings.CutPrefix(strings.TrimLeftFunc(text[from:], isIndent), tag)
		if named && strings.HasPrefix(strings.TrimLeftFunc(rest, isIndent), ";") {
			return from
		}
	}
}

func isIndent(r rune) bool { return r != '\n' && r != '\r' && unicode.IsSpace(r) }
