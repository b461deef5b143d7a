package lex

import (
	"math"
	"unicode/utf8"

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
	plainSign // is a token whatever stands around it
	suffix    // may start a fraction or a unit after digits
)

// Alphabet classifies bytes, and interns the names made of them. One serves all
// the lexers of a run.
type Alphabet struct {
	*Symbols
	// Variable is what #ifdef VARIABLE tests.
	Variable bool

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
	add(";}[])<>,='", plainSign)
	add("-", namePart|classPart)
	add(letters+glyphStarts+"-", suffix)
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
	branches int // of #ifdef and #ifndef, that are being read
}

// New returns a lexer over text, whose first byte is at base.
func New(text string, base source.Pos, alphabet *Alphabet, log *diag.List) Lexer {
	return Lexer{alphabet: alphabet, log: log, text: text, base: base}
}

// Scan appends tokens until it has appended one that ends a run, or one that the
// expander must see, or until tokens is full. It is the hottest loop of the
// compiler, so the commonest tokens are made in place and the rest in other.
func (l *Lexer) Scan(tokens []Token) []Token {
	text, at, a := l.text, l.at, l.alphabet
	for stop := false; !stop && len(tokens) < cap(tokens); {
		var c byte
		for ; uint(at) < uint(len(text)); at++ {
			if a.classes[text[at]]&space == 0 {
				c = text[at]
				break
			}
		}
		start, kind, value := at, a.signs[c], int32(0)
		switch class := a.classes[c]; {
		case class&nameStart != 0:
			at = a.run(text, at+1, namePart)
			kind, value = Name, int32(a.internAt(text, start, at))
			if Symbol(value) == KwInclude {
				kind = EOF
			}
		case class&plainSign != 0:
			at, stop = at+1, c == ';'
		case class&digit != 0 || c == '-':
			value, at, kind = a.plainNumber(text, at)
		case c == '@' && l.is(at+1, classPart):
			at = a.run(text, at+2, classPart)
			kind, value = Class, int32(a.internAt(text, start+1, at))
		default:
			kind = EOF
		}
		if kind == EOF {
			tokens, at, stop = l.other(tokens, start)
			continue
		}
		tokens = tokens[:len(tokens)+1]
		tokens[len(tokens)-1] = Token{Span: l.span(start, at), Value: value, Kind: kind}
	}
	l.at = at
	return tokens
}

// run returns the end of the bytes of a class.
func (a *Alphabet) run(text string, at int, class uint8) int {
	for uint(at) < uint(len(text)) && a.classes[text[at]]&class != 0 {
		at++
	}
	return at
}

// plainNumber reads a short decimal integer without a unit, or else gives the kind EOF.
func (a *Alphabet) plainNumber(text string, start int) (value int32, at int, kind Kind) {
	first, sign := start, int32(1)
	if text[start] == '-' {
		first, sign = start+1, -1
	}
	for at = first; uint(at) < uint(len(text)) && text[at]-'0' <= 9; at++ {
		value = 10*value + int32(text[at]-'0')
	}
	if at == first || at == len(text) || at-first > 9 || at-first > 1 && text[first] == '0' || a.classes[text[at]]&suffix != 0 {
		return 0, start, EOF
	}
	return sign * value, at, Number
}

// other appends the token at start, unless it is a comment or a blank, and reports whether Scan must stop.
func (l *Lexer) other(tokens []Token, start int) (_ []Token, at int, stop bool) {
	text, a := l.text, l.alphabet
	t := Token{Span: l.span(start, start)}
	if start == len(text) {
		return append(tokens, t), start, true
	}
	switch c := text[start]; {
	case a.classes[c]&digit != 0 || c == '-' && l.is(start+1, digit):
		t, at = l.number(t, start)
	case a.signs[c] != EOF && (c != ':' || !l.startsName(start)):
		t.Kind, at, stop = a.signs[c], start+1, c == '{'
		if c == '{' && startsData(tokens) {
			t, at = l.data(t, at, tokens[len(tokens)-1])
		} else if c == '(' && l.mayCall(tokens, start) {
			t.Kind, stop = Opening, true
		} else if c == '(' && l.startsLocation(start) {
			t.Kind, stop = Location, true
		}
	case c == '\\' && l.is(start+1, digit):
		t.Kind = CID
		t.Value, at = l.digits(start+1, 10)
	case c == '#':
		if at = skipText(text, start); l.Comments != nil {
			l.Comments(text[start:at])
		}
		return tokens, l.conditional(start, at), false
	case a.classes[c]&nameStart != 0:
		t.Kind, t.Value, stop = Name, int32(KwInclude), true
		t, at = l.include(t, start+len("include"))
	case (c <= ' ' || c >= utf8.RuneSelf) && blank(text[start:]) > 0:
		return tokens, start + blank(text[start:]), false
	default:
		t, at = l.rare(t, start)
		stop = t.Kind == Variable || t.Kind == Expression || t.Kind == Predicate
	}
	t.End = l.base + source.Pos(at)
	return append(tokens, t), at, stop
}

func (l *Lexer) is(at int, class uint8) bool {
	return at < len(l.text) && l.alphabet.classes[l.text[at]]&class != 0
}

func (l *Lexer) skip(at int, class uint8) int { return l.alphabet.run(l.text, at, class) }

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
	if !l.is(at, suffix) {
		return t, at
	}
	if text[at] == '.' {
		at = l.skip(at+1, digit)
		t.Kind, t.Value = Float, int32(l.alphabet.Intern(text[start:at]))
	}
	// Elsewhere the letter may be a glyph, so the parser decides.
	if unit, step, size := CutUnit(text[at:]); size > 0 && at+size < len(text) && (text[at+size] == ':' || text[at+size] == ',') {
		t.Unit, t.Step, at = unit, step, at+size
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
