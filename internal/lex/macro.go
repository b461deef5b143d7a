package lex

import (
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
)

// This file has what the expander needs of the text, beyond its tokens.

// mayCall reports whether the parenthesis at open follows a name of this text, and
// does not start a location.
func (l *Lexer) mayCall(tokens []Token, open int) bool {
	if len(tokens) == 0 {
		return false
	}
	name := &tokens[len(tokens)-1]
	if name.Kind != Name || name.Flags&Expanded != 0 || name.Pos < l.base || name.End > l.base+source.Pos(open) {
		return false
	}
	end := l.skip(open+1, namePart)
	return end == len(l.text) || l.text[end] != '='
}

// variable = "$" funcname
func (l *Lexer) variable(t Token, start int) (Token, int) {
	end := start + 1
	for l.is(end, classPart) && l.text[end] != '-' {
		end++
	}
	t.Kind, t.Value = Variable, int32(l.alphabet.Intern(l.text[start+1:end]))
	return t, end
}

func (l *Lexer) expression(t Token, start int) (Token, int) {
	end := expressionEnd(l.text, start)
	if t.Kind = Expression; end < 0 {
		l.log.Fatalf(l.span(start, start+2), diag.Syntax, `this "${" is not closed`)
		t.Kind, end = Invalid, len(l.text)
	}
	return t, end
}

// expressionEnd returns the offset after the ${…} at start, or -1. Inside, strings
// and comments are FeatureScript's.
func expressionEnd(text string, start int) int {
	for at, depth := start+1, 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"' || c == '\'':
			for at++; at < len(text) && text[at] != c; at++ {
				if text[at] == '\\' {
					at++
				}
			}
		case strings.HasPrefix(text[at:], "//"):
			at = skipText(text, at) - 1
		case strings.HasPrefix(text[at:], "/*"):
			comment, _, _ := strings.Cut(text[at+2:], "*/")
			at += len(comment) + 3
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				return at + 1
			}
		}
	}
	return -1
}

// Rewind goes back to a token of this text.
func (l *Lexer) Rewind(t Token) { l.at = int(t.Pos - l.base) }

// Peek returns the first byte of the next token, or zero at the end.
func (l *Lexer) Peek() byte {
	if at := l.nextToken(); at < len(l.text) {
		return l.text[at]
	}
	return 0
}

func (l *Lexer) nextToken() int {
	at := l.skipBlanks(l.at)
	for at < len(l.text) && l.text[at] == '#' {
		at = l.skipBlanks(l.afterComment(at))
	}
	return at
}

// skipText returns the end of the comment, string, ${…} or $[…] at start, or of a lone dollar.
func skipText(text string, start int) int {
	rest := text[start+1:]
	if text[start] == '$' && strings.HasPrefix(rest, "[") {
		end, _ := predicateEnd(text, start)
		return end
	}
	if text[start] == '$' && !strings.HasPrefix(rest, "{") {
		return start + 1
	}
	if text[start] == '$' {
		if end := expressionEnd(text, start); end >= 0 {
			return end
		}
		return len(text)
	}
	if text[start] == '"' {
		return start + 1 + strings.IndexByte(rest, '"') + 1 // only the quote, if it is not closed
	}
	// Going by stretches keeps a file with only one kind of line end linear.
	for at := start + 1; at < len(text); at += 256 {
		stretch := text[at:min(at+256, len(text))]
		line, _, ended := strings.Cut(stretch, "\n")
		if end := strings.IndexByte(line, '\r'); end >= 0 {
			return at + end
		} else if ended {
			return at + len(line)
		}
	}
	return len(text)
}

// SignsInParentheses reports which of "=" and ":" stand directly inside the
// parenthesis just read. They tell a variable value from a call's parameters. It also
// returns how many bytes it looked at. A named location, as in @Black:10, counts as both.
func (l *Lexer) SignsInParentheses() (equals, colon bool, passed int) {
	at := l.at
	for depth := 0; at < len(l.text) && depth >= 0; at++ {
		switch l.text[at] {
		case '#', '"', '$':
			at = skipText(l.text, at) - 1
		case '(', '[', '<':
			depth++
		case ')', ']', '>':
			depth--
		case '=':
			if depth == 0 {
				return true, colon, at - l.at
			}
		case '@':
			if end := l.skip(l.skip(at+1, classPart), space); depth == 0 && strings.HasPrefix(l.text[end:], ":") && !l.startsName(end) {
				return true, true, at - l.at
			}
		case ':':
			colon = colon || depth == 0
		case '{', ';':
			return false, colon, at - l.at
		}
	}
	return false, colon, at - l.at
}

// Block passes the braces that Peek has seen, without reading what is between them.
// If they are not closed, it passes the rest of the text.
func (l *Lexer) Block() (span source.Span, closed bool) {
	start := l.nextToken()
	for at, depth := start, 0; at < len(l.text); at++ {
		switch l.text[at] {
		case '#', '"', '$':
			at = skipText(l.text, at) - 1
		case '{':
			if tag := anonymousTag(l.text[start:at]); tag == "" {
				depth++
			} else if end := dataEnd(l.text, at, tag); end > 0 {
				at = end - 1
			} else {
				at = len(l.text)
			}
		case '}':
			if depth--; depth == 0 {
				l.at = at + 1
				return l.span(start, l.at), true
			}
		}
	}
	l.at = len(l.text)
	return l.span(start, start+1), false
}

// anonymousTag returns the tag if text ends with the header of an anonymous block.
func anonymousTag(text string) string {
	const longestHeader = 64
	if text = text[max(0, len(text)-longestHeader):]; !strings.Contains(text, "anon") {
		return ""
	}
	words := strings.Fields(text[strings.LastIndexAny(text, ";{})")+1:])
	if n := len(words); n >= 2 && (words[n-2] == "anon" || words[n-2] == "anonymous") {
		return words[n-1]
	}
	return ""
}

// HasSemicolon reports whether feature code has one outside its comments and strings.
func HasSemicolon(text string) bool {
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '#', '"':
			at = skipText(text, at) - 1
		case ';':
			return true
		}
	}
	return false
}

// WithoutComments returns feature code without its comments and its outer blanks.
func WithoutComments(text string) string {
	var kept strings.Builder
	for {
		at := strings.IndexAny(text, `#"$`)
		if at < 0 {
			kept.WriteString(text)
			return strings.TrimSpace(kept.String())
		}
		end := skipText(text, at)
		if text[at] != '#' {
			at = end
		}
		kept.WriteString(text[:at])
		text = text[end:]
	}
}
