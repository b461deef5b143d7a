package lex

import (
	"strings"
	"unicode"

	"github.com/fealty/fealty/internal/source"
)

// This file reads statements that are not feature code, and so may not be tokens.

// AtLineStart reports whether a line ends before the next token.
func (l *Lexer) AtLineStart() bool { return strings.ContainsAny(l.text[l.at:l.nextToken()], "\r\n") }

// Word returns the name, class or variable that comes next, if any, and the first
// byte of what follows it.
func (l *Lexer) Word() (word string, next byte) {
	ahead := *l
	start := l.nextToken()
	switch ahead.at = start; {
	case l.is(start, nameStart):
		ahead.at = l.skip(start, namePart)
	case l.is(start+1, classPart) && (l.text[start] == '@' || l.text[start] == '$'):
		ahead.at = l.skip(start+1, classPart)
	}
	return l.text[start:ahead.at], ahead.Peek()
}

// Statement returns the text from the next token through the next semicolon outside
// braces, and whether there is one before the block or the text ends.
func (l *Lexer) Statement() (source.Span, bool) {
	start := l.nextToken()
	at := start
	for depth := 0; at < len(l.text) && depth >= 0; at++ {
		switch l.text[at] {
		case '#', '"', '$':
			at = skipText(l.text, at) - 1
		case '{':
			depth++
		case '}':
			depth--
		case ';':
			if depth == 0 {
				return l.span(start, at+1), true
			}
		}
	}
	return l.span(start, at), false
}

// Pass goes on after a span of this text.
func (l *Lexer) Pass(span source.Span) { l.at = int(span.End - l.base) }

// Flatten puts a statement on one line, with single spaces, no comments, and the text
// that value gives for each variable.
func Flatten(text string, value func(name string) (string, bool)) string {
	var flat strings.Builder
	for text = WithoutComments(text); text != ""; {
		end := strings.IndexFunc(text, func(r rune) bool { return r == '"' || r == '$' || unicode.IsSpace(r) })
		if end < 0 {
			end = len(text)
		}
		flat.WriteString(text[:end])
		text = text[end:]
		if rest := strings.TrimLeftFunc(text, unicode.IsSpace); len(rest) < len(text) || text == "" {
			if text = rest; rest != "" && rest != ";" {
				flat.WriteByte(' ')
			}
			continue
		}
		end = skipText(text, 0)
		part := text[:end]
		if part == "$" {
			end = len(text) - len(strings.TrimLeft(text[1:], letters+digits))
			part = text[:end]
			if replacement, ok := value(part[1:]); ok {
				part = replacement
			}
		}
		flat.WriteString(part)
		text = text[end:]
	}
	return flat.String()
}
