package syntax

import (
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// locationDefinition = "locationDef" location className ";"
func (p *Parser) locationDefinition() Statement {
	s := &LocationDefinition{Location: p.location()}
	if p.peek().Kind != lex.Class {
		p.expected("a name for the location, such as @Black")
	}
	s.Name = p.className()
	p.semicolon()
	return s
}

// place = className | location
//
// It reads the colon too.
func (p *Parser) place(m *Master) {
	if p.peek().Kind == lex.Class {
		m.Name = p.className()
	} else {
		m.Location = p.location()
	}
	p.expect(lex.Colon, ":")
}

// location = axis "=" position {"," axis "=" position}
func (p *Parser) location() []Coordinate {
	start := len(p.coordinates)
	for more := true; more; more = p.accept(lex.Comma) {
		axis := p.peek()
		if !p.accept(lex.Name) && !p.accept(lex.String) {
			p.expected("an axis, as in wght=700:-40")
		}
		p.expect(lex.Equals, "=")
		n := p.axisPosition()
		p.coordinates = append(p.coordinates, Coordinate{axis.To(n.Span), axis.Symbol(), n.Unit, n.Step, n.Value})
	}
	return p.coordinates[start:]
}

// position = decimal [unit ["+" | "-"] | ("+" | "-") unit]
//
// The lexer takes a unit only before a colon or a comma. Any other is a name.
func (p *Parser) axisPosition() Number {
	t := p.peek()
	n := p.decimal()
	if n.Unit, n.Step = t.Unit, t.Step; n.Unit != 0 || p.failed {
		return n
	}
	word, tokens := "", 1
	switch next := p.peek(); next.Kind {
	case lex.Name:
		word = p.word()
	case lex.Hyphen:
		word, tokens = "-"+p.Symbols.Name(p.ahead().Keyword()), 2
	}
	if unit, step, size := lex.CutUnit(word); size > 0 && size == len(word) {
		p.at += tokens
		n.Unit, n.Step, n.End = unit, step, p.previous().End
	}
	return n
}

// atWholeValue reports whether a list of masters starts here, and its first value is in angle brackets.
func (p *Parser) atWholeValue() bool {
	if p.peek().Kind != lex.LeftParen {
		return false
	}
	for i := p.at + 1; i < len(p.run)-1; i++ {
		switch kind := p.run[i].Kind; {
		case kind == lex.Colon:
			return p.run[i+1].Kind == lex.Less
		case kind == lex.RightParen, i == p.at+1 && kind != lex.Name && kind != lex.Class && kind != lex.String:
			return kind == lex.Less
		}
	}
	return false
}

// wholeValue = "(" whole {whole} ")"
// whole      = [place ":"] "<" number×n ">"
//
// It returns a metric for each of the n fields.
func (p *Parser) wholeValue(n int) []Metric {
	open, first := p.take().Span, len(p.masters)
	for more := true; more; more = !p.failed && !p.accept(lex.RightParen) {
		var m Master
		if p.peek().Kind != lex.Less && !p.atNumber() {
			p.place(&m)
		}
		p.expect(lex.Less, "<")
		for range n {
			m.Value = int32(p.integer().Value)
			p.masters = append(p.masters, m)
		}
		p.expect(lex.Greater, ">")
	}
	written, start := p.masters[first:], len(p.metrics)
	for field := range n {
		from := len(p.masters)
		for i := field; i < len(written); i += n {
			p.masters = append(p.masters, written[i])
		}
		p.metrics = append(p.metrics, Metric{Span: open.To(p.previous()), Masters: p.masters[from:]})
	}
	return p.metrics[start:]
}

// tableValue reads a metric of a table block. It has masters only if it is a list.
func (p *Parser) tableValue() (Number, []Master) {
	m := p.someMetrics(1)[0]
	return Number{Span: m.Span, Value: float64(m.Value)}, m.Masters
}

// quotedTag reads a string as a tag, without its padding.
func (p *Parser) quotedTag() (string, source.Span) {
	t := p.take()
	text := p.Symbols.Name(t.Symbol())
	word := strings.TrimRight(text, " ")
	if word == "" || len(text) > 4 || strings.ContainsFunc(word, func(r rune) bool { return r <= ' ' || r > '~' }) {
		p.failf(t.Span, diag.Syntax, "a tag has one to four printable ASCII characters, with spaces only at its end")
		return "", t.Span
	}
	return word, t.Span
}
