package regex

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	octal       = "01234567"
	decimal     = octal + "89"
	hexadecimal = decimal + "abcdefABCDEF"
)

// escape reads what follows a backslash outside a class.
func (p *parser) escape() *node {
	python := p.dialect == Python
	switch {
	case p.accept("A"):
		return assertion(textStart)
	case p.accept("z"), python && p.accept("Z"):
		return assertion(func(m *machine, at int) bool { return at == len(m.text) })
	case p.accept("Z"):
		return assertion(lineEnd(p.flags &^ multiline))
	case p.accept("b"), p.accept("B"):
		return assertion(wordBoundary(p.wordCharacters(), p.text[p.at-1] == 'b'))
	case !python && p.accept("G"):
		return assertion(func(m *machine, at int) bool { return at == m.lastEnd })
	case !python && p.accept("R"):
		return &node{kind: choiceNode, children: []*node{
			{children: []*node{p.literal('\r'), p.literal('\n')}}, p.oneOf(isVerticalSpace),
		}}
	case !python && p.accept("k<"):
		return p.backReference(p.groupOf(p.groupName(">")))
	}
	if digits := p.groupNumber(); digits != "" && python {
		return p.backReference(p.groupOf(digits))
	} else if group, ok := number(digits); ok { // In Java the group may come later.
		return p.backReference(group)
	}
	r, has := p.escapedCharacters()
	if has != nil {
		return p.oneOf(has)
	}
	return p.literal(r)
}

// groupNumber reads the digits of a back-reference, if that is what follows.
func (p *parser) groupNumber() string {
	start := p.at
	isOctal := p.sees("0") || p.dialect == Python && len(p.run(octal, 3)) == 3
	if p.at = start; isOctal {
		return ""
	}
	digits := p.run(decimal, 2)
	if n, _ := strconv.Atoi(digits); p.dialect != Python && len(digits) == 2 && n >= p.groups {
		p.at--
	}
	return p.text[start:p.at]
}

// escapedCharacters returns one character, or else a class.
func (p *parser) escapedCharacters() (rune, predicate) {
	r, python := p.next(), p.dialect == Python
	if has := p.shorthand(unicode.ToLower(r)); has != nil && r < utf8.RuneSelf {
		if unicode.IsUpper(r) {
			has = not(has)
		}
		return 0, has
	}
	switch i := strings.IndexRune("afnrtvb", r); {
	case i >= 0 && (python || r != 'b'):
		return rune("\a\f\n\r\t\v\b"[i]), nil
	case r == 'e' && !python:
		return 0x1B, nil
	case r == 'c' && !python:
		return p.next() ^ 64, nil
	case r == 'x' && !python && p.accept("{"):
		return p.codePoint(p.until("}"), 16, 1), nil
	case r == 'x':
		return p.codePoint(p.run(hexadecimal, 2), 16, 2), nil
	case r == 'u':
		r = p.codePoint(p.run(hexadecimal, 4), 16, 4)
		if !python && utf16.IsSurrogate(r) && p.accept(`\u`) {
			r = utf16.DecodeRune(r, p.codePoint(p.run(hexadecimal, 4), 16, 4))
		}
		return r, nil
	case r == 'U' && python:
		return p.codePoint(p.run(hexadecimal, 8), 16, 8), nil
	case python && strings.ContainsRune(octal, r):
		if r = p.codePoint(string(r)+p.run(octal, 2), 8, 1); r > 0o377 {
			p.failf(`an octal escape is at most \377`)
		}
		return r, nil
	case r == 'N' && python:
		p.failf(`\N{…} is not supported: write the character, or \u and its number`)
	case r == '0':
		return p.codePoint(p.run("0123", 1)+p.run(octal, 2), 8, 1), nil
	case r != '_' && isASCIIWord(r):
		p.at -= 2
		p.failf(`unknown escape \%c`, r)
	}
	return r, nil
}

func (p *parser) codePoint(digits string, base, fewest int) rune {
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || len(digits) < fewest || n > unicode.MaxRune {
		p.failf("this escape is not a character")
	}
	return rune(n)
}

// shorthand returns the class of an escape's letter, or nil.
func (p *parser) shorthand(letter rune) predicate {
	wide, python := p.flags&unicodeClasses != 0, p.dialect == Python
	switch {
	case letter == 'w':
		return p.wordCharacters()
	case letter == 'd' && wide:
		return unicode.IsDigit
	case letter == 'd':
		return between('0', '9')
	case letter == 's' && wide:
		return func(r rune) bool { return unicode.IsSpace(r) || python && 0x1C <= r && r <= 0x1F }
	case letter == 's':
		return among(" \t\n\v\f\r")
	case python:
		return nil
	case letter == 'h':
		return func(r rune) bool { return r == '\t' || r == 0x180E || unicode.Is(unicode.Zs, r) }
	case letter == 'v':
		return isVerticalSpace
	case letter == 'p' && p.accept("{"):
		return p.property(p.until("}"))
	case letter == 'p':
		return p.property(string(p.next()))
	}
	return nil
}

func (p *parser) wordCharacters() predicate {
	switch {
	case p.flags&unicodeClasses == 0:
		return isASCIIWord
	case p.dialect == Python:
		return isUnicodeWord
	}
	return isJavaWord
}
