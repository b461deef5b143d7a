package lex

import (
	"strings"

	"github.com/fealty/fealty/internal/diag"
)

// This file has what the syntax of the Glyphs editor needs of the text.

// startsLocation reports whether the parenthesis at open starts one like (wght:900).
func (l *Lexer) startsLocation(open int) bool {
	at := l.skip(open+1, space)
	if !l.is(at, nameStart) {
		return false
	}
	at = l.skip(l.skip(at, classPart), space)
	return at < len(l.text) && l.text[at] == ':'
}

// predicate reads $[…].
func (l *Lexer) predicate(t Token, start int) (Token, int) {
	end, closed := predicateEnd(l.text, start)
	if t.Kind = Predicate; !closed {
		l.log.Fatalf(l.span(start, start+2), diag.Syntax, `this "$[" is not closed`)
		t.Kind = Invalid
	}
	return t, end
}

// predicateEnd returns the offset after the $[…] at start, or else the end of the text.
func predicateEnd(text string, start int) (end int, closed bool) {
	for at, depth := start+1, 0; at < len(text); at++ {
		switch c := text[at]; c {
		case '"', '\'':
			quoted, _, _ := strings.Cut(text[at+1:], text[at:at+1])
			at += len(quoted) + 1
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return at + 1, true
			}
		}
	}
	return len(text), false
}

// directive returns the word of a comment that is a conditional directive, and the word after it.
func directive(comment string) (word, name string) {
	if !strings.HasPrefix(comment, "#if") && !strings.HasPrefix(comment, "#e") {
		return "", ""
	}
	words := append(strings.FieldsFunc(comment, func(r rune) bool { return r == '#' || r == ';' || r <= ' ' }), "")
	return words[0], words[1]
}

// conditional acts on the comment from start to end, and returns where reading goes on.
func (l *Lexer) conditional(start, end int) int {
	switch word, name := directive(l.text[start:end]); {
	case (word == "ifdef" || word == "ifndef") && name == "VARIABLE":
		if (word == "ifdef") != l.alphabet.Variable {
			return l.skipBranch(start, end)
		}
		l.branches++
	case word == "endif" && l.branches > 0:
		l.branches--
	case word == "else" && l.branches > 0:
		l.refuseElse(start)
	}
	return end
}

// afterComment is conditional for looking ahead: it changes and reports nothing.
func (l *Lexer) afterComment(start int) int {
	end := skipText(l.text, start)
	if !strings.HasPrefix(l.text[start:end], "#if") {
		return end
	}
	ahead := *l
	ahead.log = &diag.List{}
	return ahead.conditional(start, end)
}

// refuseElse keeps both branches, or neither, from being compiled without a word.
func (l *Lexer) refuseElse(at int) {
	l.log.Errorf(l.span(at, at+len("#else")), diag.Syntax, "#ifdef and #ifndef have no #else").
		Hintf("write #endif, and then the opposite test")
}

// skipBranch passes the code up to #endif or, as in Glyphs, to the end of the enclosing block.
func (l *Lexer) skipBranch(start, end int) int {
	for at, braces, branches := end, 0, 1; at < len(l.text); at++ {
		switch l.text[at] {
		case '"', '$':
			at = skipText(l.text, at) - 1
		case '{':
			braces++
		case '}':
			if braces--; braces < 0 {
				return at
			}
		case '#':
			next := skipText(l.text, at)
			switch word, _ := directive(l.text[at:next]); word {
			case "ifdef", "ifndef":
				branches++
			case "else":
				l.refuseElse(at)
			case "endif":
				if branches--; branches == 0 {
					return next
				}
			}
			at = next - 1
		}
	}
	l.log.Warnf(l.span(start, end), diag.NoEffect, "there is no #endif, so all that follows is left out")
	return len(l.text)
}
