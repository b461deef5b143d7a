// Package syntax parses FeatureScript.
package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/source"
)

// Span is a stretch of the text, in bytes.
type Span struct{ Start, End uint32 }

// Problem is an error or a warning about the text.
type Problem struct {
	Span
	Message string
}

func (p *Problem) Error() string { return p.Message }

// failf ends the parse, which recovers the problem.
func failf(at Span, format string, args ...any) { panic(&Problem{at, fmt.Sprintf(format, args...)}) }

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	keywordToken
	numberToken
	stringToken
	signToken
	versionToken
)

// versionPlaceholder stands for the version in published copies of Onshape's library.
const versionPlaceholder = "✨"

type token struct {
	Span
	kind    tokenKind
	partner int32  // of an opening bracket: the token that closes it
	text    string // a string's value
}

func isKeyword(word string) bool {
	switch word {
	case "annotation", "as", "assert", "box", "break", "case", "catch", "const", "continue", "default", "do", "else",
		"enum", "export", "false", "for", "function", "if", "import", "in", "inf", "is", "new", "operator",
		"precondition", "predicate", "return", "returns", "switch", "throw", "true", "try", "type", "typecheck",
		"typeconvert", "undefined", "var", "while":
		return true
	}
	return false
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNamePart(c byte) bool { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

type lexer struct {
	text string
	at   int
}

func (l *lexer) from(start int) Span { return Span{uint32(start), uint32(l.at)} }

func (l *lexer) sees(offset int, is func(byte) bool) bool {
	return l.at+offset < len(l.text) && is(l.text[l.at+offset])
}

func (l *lexer) skip(is func(byte) bool) {
	for l.sees(0, is) {
		l.at++
	}
}

func (l *lexer) accept(chars string) bool {
	if l.at == len(l.text) || strings.IndexByte(chars, l.text[l.at]) < 0 {
		return false
	}
	l.at++
	return true
}

// tokens pairs the brackets, so that the parser can look past them in one step.
func (l *lexer) tokens() (tokens []token) {
	var open []int
	for {
		t := l.next()
		if tokens = append(tokens, t); t.kind == endToken {
			for _, i := range open {
				tokens[i].partner = int32(len(tokens) - 1)
			}
			return append(tokens, t, t) // Looking ahead needs no check.
		}
		switch {
		case t.kind != signToken:
		case strings.Contains("([{", t.text):
			open = append(open, len(tokens)-1)
		case strings.Contains(")]}", t.text) && len(open) > 0:
			tokens[open[len(open)-1]].partner, open = int32(len(tokens)-1), open[:len(open)-1]
		}
	}
}

func (l *lexer) skipBlanks() {
	for {
		rest := l.text[l.at:]
		switch r, size := utf8.DecodeRuneInString(rest); {
		case unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B':
			l.at += size
		case strings.HasPrefix(rest, "//"):
			l.skip(func(c byte) bool { return c != '\n' && c != '\r' })
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				failf(Span{uint32(l.at), uint32(l.at + 2)}, "this comment is not closed")
			}
			l.at += end + 4
		default:
			return
		}
	}
}

func (l *lexer) next() token {
	l.skipBlanks()
	start, kind := l.at, signToken
	switch {
	case l.at == len(l.text):
		kind = endToken
	case l.sees(0, isDigit) || l.text[l.at] == '.' && l.sees(1, isDigit):
		l.number()
		kind = numberToken
	case strings.HasPrefix(l.text[l.at:], versionPlaceholder):
		l.at, kind = l.at+len(versionPlaceholder), versionToken
	case l.sees(0, isNamePart) || l.text[l.at] == '@' && l.sees(1, isNamePart):
		l.at++
		if l.skip(isNamePart); isKeyword(l.text[start:l.at]) {
			kind = keywordToken
		} else {
			kind = nameToken
		}
	case l.accept(`"'`):
		text := l.quoted(start)
		return token{Span: l.from(start), kind: stringToken, text: text}
	default:
		l.sign()
	}
	return token{Span: l.from(start), kind: kind, text: l.text[start:l.at]}
}

func (l *lexer) number() {
	start := l.at
	if l.skip(isDigit); l.accept(".") {
		l.skip(isDigit)
	}
	if mantissa := l.at; l.accept("eE") {
		if l.accept("+-"); l.sees(0, isDigit) {
			l.skip(isDigit)
		} else {
			l.at = mantissa
		}
	}
	if l.sees(0, isNamePart) {
		l.skip(isNamePart)
		failf(l.from(start), "%.40s is not a decimal number", l.text[start:l.at])
	}
}

func (l *lexer) sign() {
	rest, start := l.text[l.at:], l.at
	for _, sign := range [...]string{
		"||=", "&&=", "??=", "||", "&&", "??", "==", "!=", "<=", ">=", "=>", "->", "::", "+=", "-=", "*=", "/=", "^=", "%=", "~=",
	} {
		if strings.HasPrefix(rest, sign) {
			l.at += len(sign)
			return
		}
	}
	if l.accept("()[]{},;:.?+-*/%^~!<>=") {
		return
	}
	r, size := utf8.DecodeRuneInString(rest)
	switch l.at += size; {
	case r == utf8.RuneError && size == 1:
		failf(l.from(start), "byte 0x%02X is not UTF-8; save the file as UTF-8", rest[0])
	case source.Lookalike(string(r)) != "":
		failf(l.from(start), "%s", source.Lookalike(string(r)))
	case r == '$':
		failf(l.from(start), "a variable has no dollar in FeatureScript")
	}
	failf(l.from(start), "unexpected character %q", r)
}

func (l *lexer) quoted(start int) string {
	var text []rune
	for !l.accept(l.text[start : start+1]) {
		r, size := utf8.DecodeRuneInString(l.text[l.at:])
		switch l.at += size; {
		case size == 0:
			failf(Span{uint32(start), uint32(start + 1)}, "this string has no closing quote")
		case r == utf8.RuneError && size == 1:
			failf(l.from(l.at-1), "byte 0x%02X is not UTF-8; save the file as UTF-8", l.text[l.at-1])
		case r == '\\':
			r = l.escape()
		}
		if n := len(text); n > 0 && utf16.DecodeRune(text[n-1], r) != unicode.ReplacementChar {
			text, r = text[:n-1], utf16.DecodeRune(text[n-1], r)
		}
		text = append(text, r)
	}
	return string(text)
}

func (l *lexer) escape() rune {
	const letters, values = `btnfr\"'`, "\b\t\n\f\r\\\"'"
	start := l.at - 1
	if l.accept(letters) {
		return rune(values[strings.IndexByte(letters, l.text[l.at-1])])
	}
	if l.accept("u") && l.at+4 <= len(l.text) {
		if code, err := strconv.ParseUint(l.text[l.at:l.at+4], 16, 16); err == nil {
			l.at += 4
			return rune(code)
		}
	}
	failf(Span{uint32(start), uint32(min(start+2, len(l.text)))}, `unknown escape; a backslash itself is written \\`)
	return 0
}

// HasName reports whether a name stands as a whole word in text, be it in a string or a comment.
func HasName(text, name string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r >= utf8.RuneSelf || !isNamePart(byte(r)) }) {
		if word == name {
			return true
		}
	}
	return false
}
