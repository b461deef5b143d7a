package lex

import (
	"math"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
)

// Byte classes.
const (
	space     = 1 << iota
	digit     // 0-9
	nameStart // may start a glyph name
	namePart  // may continue one
	classPart // may continue a class name
)

// Alphabet classifies bytes, and interns the names made of them. One serves all
// the lexers of a run.
type Alphabet struct {
	*Symbols
	classes [256]uint8
	signs   [256]Kind
}

// NewAlphabet returns the alphabet of feature code.
func NewAlphabet() *Alphabet {
	a := &Alphabet{Symbols: NewSymbols()}
	add := func(chars string, classes uint8) {
		for i := range len(chars) {
			a.classes[chars[i]] |= classes
		}
	}
	add(" \t\r\n\f\v", space)
	add(digits, digit|namePart|classPart)
	add(letters, nameStart|namePart|classPart)
	add(glyphStarts, nameStart|namePart)
	add(glyphParts, namePart)
	add("-", namePart|classPart)
	for i, sign := range []byte(signs) {
		a.signs[sign] = Semicolon + Kind(i)
	}
	return a
}

// Lexer reads one text.
type Lexer struct {
	// Comments, if it is set, gets each comment that Scan passes.
	Comments func(text string)

	alphabet *Alphabet
	log      *diag.List
	text     string
	base     source.Pos
	at       int
}

// New returns a lexer over text, whose first byte is at base.
func New(text string, base source.Pos, alphabet *Alphabet, log *diag.List) Lexer {
	return Lexer{alphabet: alphabet, log: log, text: text, base: base}
}

// Scan appends tokens until it has appended one that ends a run, or one that the
// expander must see, or until tokens is full. It is the hottest loop of the
// compiler, so the common tokens are made in place and the rest in rare.
func (l *Lexer) Scan(tokens []Token) []Token {
	text, at, a := l.text, l.at, l.alphabet
	for len(tokens) < cap(tokens) {
		for at < len(text) && a.classes[text[at]]&space != 0 {
			at++
		}
		t := Token{Span: source.Span{Pos: l.base + source.Pos(at)}}
		var c byte
		if at < len(text) {
			c = text[at]
		}
		start, stop := at, false
		switch class := a.classes[c]; {
		case class&nameStart != 0:
			for at++; at < len(text) && a.classes[text[at]]&namePart != 0; {
				at++
			}
			symbol := a.Intern(text[start:at])
			t.Kind, t.Value = Name, int32(symbol)
			if symbol == KwInclude {
				t, at = l.include(t, at)
				stop = true
			}
		case class&digit != 0 || c == '-' && l.is(at+1, digit):
			t, at = l.number(t, at)
		case a.signs[c] != EOF && (c != ':' || !l.startsName(at)):
			t.Kind = a.signs[c]
			at++
			stop = c == ';' || c == '{'
			if c == '{' && startsData(tokens) {
				t, at = l.data(t, at, tokens[len(tokens)-1])
			} else if c == '(' && l.mayCall(tokens, start) {
				t.Kind, stop = Opening, true
			}
		case c == '@' && l.is(at+1, classPart):
			at = l.skip(at+1, classPart)
			t.Kind, t.Value = Class, int32(a.Intern(text[start+1:at]))
		case c == '\\' && l.is(at+1, digit):
			t.Kind = CID
			t.Value, at = l.digits(at+1, 10)
		case c == '#':
			for at < len(text) && text[at] != '\n' && text[at] != '\r' {
				at++
			}
			if l.Comments != nil {
				l.Comments(text[start:at])
			}
			continue
		case at == len(text):
			stop = true
		default:
			if n := blank(text[at:]); n > 0 {
				at += n
				continue
			}
			t, at = l.rare(t, at)
			stop = t.Kind == Variable || t.Kind == Expression
		}
		t.End = l.base + source.Pos(at)
		tokens = append(tokens, t)
		if stop {
			break
		}
	}
	l.at = at
	return tokens
}

func (l *Lexer) is(at int, class uint8) bool {
	return at < len(l.text) && l.alphabet.classes[l.text[at]]&class != 0
}

func (l *Lexer) skip(at int, class uint8) int {
	for l.is(at, class) {
		at++
	}
	return at
}

func (l *Lexer) span(start, end int) source.Span {
	return source.Span{Pos: l.base + source.Pos(start), End: l.base + source.Pos(end)}
}

// startsName tells a glyph name that starts with a colon, which fontTools allows,
// from the colon that follows a location.
func (l *Lexer) startsName(colon int) bool {
	return l.is(colon+1, nameStart) && (colon == 0 || l.is(colon-1, space) || l.text[colon-1] == '[')
}

// number = ["-"] digits ["." [digits]] [unit] | "0x" hexdigits | "0" octaldigits
func (l *Lexer) number(t Token, at int) (Token, int) {
	text, start := l.text, at
	if text[at] == '-' {
		at++
	} else if text[at] == '0' && at+1 < len(text) && (text[at+1]|0x20 == 'x' || l.is(at+1, digit)) {
		if end := l.skip(at, digit); end == len(text) || text[end] != '.' {
			return l.radix(t, at)
		}
	}
	t.Kind = Number
	if t.Value, at = l.digits(at, 10); text[start] == '-' {
		t.Value = -t.Value
	}
	if !l.is(at, nameStart) {
		return t, at
	}
	if text[at] == '.' {
		at = l.skip(at+1, digit)
		t.Kind, t.Value = Float, int32(l.alphabet.Intern(text[start:at]))
	}
	if at+1 < len(text) && (text[at] == 'u' || text[at] == 'd' || text[at] == 'n') && (text[at+1] == ':' || text[at+1] == ',') {
		t.Unit = text[at]
		at++
	}
	return t, at
}

func (l *Lexer) radix(t Token, start int) (Token, int) {
	base, first := 8, start+1
	if l.text[first]|0x20 == 'x' {
		base, first = 16, first+1
	}
	value, at := l.digits(first, base)
	t.Kind, t.Value = Radix, value
	if at == first || l.is(at, digit) {
		at = l.skip(at, classPart)
		t.Kind = Invalid
		l.log.Errorf(l.span(start, at), diag.Syntax, "%s is not a number", l.text[start:at]).
			Hintf("a leading 0 starts an octal number, and 0x a hexadecimal one")
	}
	return t, at
}

func (l *Lexer) digits(at, base int) (int32, int) {
	var n int64
	for text := l.text; at < len(text); at++ {
		d := int(text[at] - '0')
		if d > 9 {
			d = int(text[at]|0x20-'a') + 10
		}
		if d >= base {
			break
		}
		n = min(n*int64(base)+int64(d), math.MaxInt32)
	}
	return int32(n), at
}
