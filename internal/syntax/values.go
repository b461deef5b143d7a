package syntax

import (
	"math"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

func (p *Parser) name(what string) Name {
	if p.peek().Kind != lex.Name {
		p.expected(what)
		return Name{}
	}
	t := p.take()
	return Name{t.Span, t.Symbol()}
}

func (p *Parser) className() Name {
	if p.peek().Kind != lex.Class {
		p.expected("a class name such as @TOP")
		return Name{}
	}
	t := p.take()
	return Name{t.Span, t.Symbol()}
}

// glued reads a word of tokens that touch, since a tag may hold signs that a name may not.
func (p *Parser) glued() (string, source.Span) {
	if p.peek().Kind == lex.String {
		return p.quotedTag()
	}
	var word string
	span := p.peek().Span
	for n := 0; n == 0 || p.peek().Pos == span.End; n++ {
		t := p.peek()
		switch {
		case t.Kind == lex.Name, t.Kind == lex.Escaped && t.Flags&lex.Expanded != 0:
			t.Kind = lex.Name
			word += p.Symbols.Name(t.Symbol())
		case t.Kind == lex.Quote, t.Kind == lex.Colon, t.Kind == lex.Variable, (t.Kind == lex.Number || t.Kind == lex.Radix) && n > 0,
			t.Kind == lex.Other && strings.Contains("$%&?`|", p.Files.Text(t.Span)):
			word += p.Files.Text(t.Span)
		default:
			return word, span
		}
		if span.End = p.take().End; n > 8 {
			break
		}
	}
	return word, span
}

func (p *Parser) tag() Tag {
	first := p.at
	word, span := p.glued()
	for _, t := range p.run[first:p.at] {
		if t.Kind == lex.Variable && len(word) <= 4 {
			p.Log.Warnf(t.Span, diag.UnknownVariable, "the variable %s is not set, so it is read as part of the tag %q", p.Files.Text(t.Span), word)
		}
	}
	switch {
	case word == "":
		p.expected("a tag")
		return Tag{span, "    "}
	case len(word) > 4:
		p.failf(span, diag.Syntax, "the tag %.60q is longer than four characters", word)
		return Tag{span, word}
	}
	return Tag{span, word + "    "[len(word):]}
}

// integer reads a decimal integer.
func (p *Parser) integer() Number {
	t := p.peek()
	if t.Kind == lex.Float && t.Flags&lex.Computed != 0 {
		// Halves go up, as in fontTools. The token changes, so that it prints as it was taken.
		value, _ := strconv.ParseFloat(p.Symbols.Name(t.Symbol()), 64)
		t.Kind, t.Value = lex.Number, int32(max(-math.MaxInt32, min(math.Floor(value+0.5), math.MaxInt32)))
	}
	if !p.accept(lex.Number) {
		d := p.expected("a whole decimal number")
		if t.Kind == lex.Radix {
			d.Hintf("a number here has no leading 0 or 0x")
		}
		return Number{}
	}
	return Number{Span: t.Span, Value: float64(t.Value)}
}

// anyInteger also reads hexadecimal and octal.
func (p *Parser) anyInteger() Number {
	if t := p.peek(); p.accept(lex.Radix) {
		return Number{Span: t.Span, Value: float64(t.Value)}
	}
	return p.integer()
}

// decimal reads a decimal number with or without a fraction.
func (p *Parser) decimal() Number {
	switch t := p.peek(); {
	case p.accept(lex.Float):
		// The lexer checked the form; too many digits give an infinity, which no range holds.
		value, _ := strconv.ParseFloat(p.Symbols.Name(t.Symbol()), 64)
		return Number{Span: t.Span, Value: value, Fraction: true}
	case t.Kind != lex.Number:
		p.expected("a number")
		return Number{}
	}
	return p.integer()
}

func (p *Parser) atNumber() bool {
	kind := p.peek().Kind
	return kind == lex.Number || kind == lex.Radix || kind == lex.Float
}

// numbers reads one or more of what read reads.
func (p *Parser) numbers(read func() Number) []Number {
	numbers := []Number{read()}
	for p.atNumber() {
		numbers = append(numbers, read())
	}
	return numbers
}

func (p *Parser) glyphOrClass() (g Glyphs) {
	p.glyphsInto(&g)
	return g
}

// class = className | "[" … "]"
func (p *Parser) class() Glyphs {
	if kind := p.peek().Kind; kind != lex.Class && kind != lex.LeftBracket {
		p.expected("a glyph class")
		return Glyphs{}
	}
	return p.glyphOrClass()
}

func isGlyph(kind lex.Kind) bool { return kind == lex.Name || kind == lex.Escaped || kind == lex.CID }

// glyphs = glyph | className | "[" {glyph ["-" glyph] | className} "]"
func (p *Parser) glyphsInto(g *Glyphs) {
	first := p.peek()
	if isGlyph(first.Kind) || first.Kind == lex.Class {
		g.Span, g.Tokens = first.Span, p.run[p.at:p.at+1]
		p.at++
		return
	}
	if !p.accept(lex.LeftBracket) {
		p.expected("a glyph or a glyph class")
		return
	}
	start := p.at
	for {
		switch kind := p.peek().Kind; {
		case kind == lex.Class:
			p.at++
		case isGlyph(kind):
			if p.at++; p.accept(lex.Hyphen) {
				if !isGlyph(p.peek().Kind) {
					p.expected("the last glyph of the range")
					return
				}
				p.at++
			}
		case kind == lex.RightBracket:
			*g = Glyphs{first.To(p.peek().Span), p.run[start:p.at], true}
			p.at++
			return
		default:
			p.expected(`a glyph, a class name or "]"`)
			return
		}
	}
}

// metric   = number | "(" master {master} ")"
// master   = [place ":"] number
func (p *Parser) metric() {
	t := p.peek()
	if p.accept(lex.Number) {
		p.metrics = append(p.metrics, Metric{Span: t.Span, Value: t.Value})
		return
	}
	if !p.accept(lex.LeftParen) {
		p.metrics = append(p.metrics, Metric{Span: t.Span, Value: int32(p.integer().Value)})
		return
	}
	first := len(p.masters)
	for more := true; more; more = !p.failed && !p.accept(lex.RightParen) {
		var m Master
		if !p.atNumber() {
			p.place(&m)
		}
		m.Value = int32(p.integer().Value)
		p.masters = append(p.masters, m)
	}
	p.metrics = append(p.metrics, Metric{Span: t.To(p.previous()), Masters: p.masters[first:]})
}

func (p *Parser) someMetrics(n int) []Metric {
	start := len(p.metrics)
	for range n {
		p.metric()
	}
	return p.metrics[start:]
}

// valueRecord = metric | wholeValue | "<" ("NULL" | name | metric×4 [device×4]) ">"
func (p *Parser) valueRecord() *ValueRecord {
	p.values = append(p.values, ValueRecord{Span: p.peek().Span})
	v := &p.values[len(p.values)-1]
	if p.atWholeValue() {
		v.Metrics = p.wholeValue(4)
	} else if !p.accept(lex.Less) {
		v.Metrics = p.someMetrics(1)
	} else {
		switch {
		case p.acceptKeyword(lex.KwNull):
		case p.peek().Kind == lex.Name:
			v.Name = p.take().Symbol()
		default:
			v.Metrics = p.someMetrics(4)
			v.Devices = p.devices(4)
		}
		p.expect(lex.Greater, ">")
	}
	v.End = p.previous().End
	return v
}

// anchor = "<" "anchor" ("NULL" | name | wholeValue | metric×2 ["contourpoint" number | device×2]) ">"
func (p *Parser) anchor() Anchor {
	a := Anchor{Span: p.peek().Span}
	if !p.accept(lex.Less) || !p.acceptKeyword(lex.KwAnchor) {
		p.unknownWord("an anchor such as <anchor 250 500>", "anchor")
	}
	switch {
	case p.acceptKeyword(lex.KwNull):
	case p.peek().Kind == lex.Name:
		a.Name = p.take().Symbol()
	default:
		if p.anchorCoordinates(&a); a.Point == nil {
			a.Devices = p.devices(2)
		}
	}
	p.expect(lex.Greater, ">")
	a.End = p.previous().End
	return a
}

func (p *Parser) anchorCoordinates(a *Anchor) {
	if p.atWholeValue() {
		a.Metrics = p.wholeValue(2)
	} else {
		a.Metrics = p.someMetrics(2)
	}
	if p.acceptKeyword(lex.KwContourpoint) {
		a.Point = new(p.integer())
	}
}

// devices reads n devices or none.
func (p *Parser) devices(n int) []Device {
	if p.peek().Kind != lex.Less {
		return nil
	}
	devices := make([]Device, n)
	for i := range devices {
		devices[i] = p.device()
	}
	return devices
}

// device = "<" "device" ("NULL" | number number {"," number number}) ">"
func (p *Parser) device() Device {
	d := Device{Span: p.peek().Span}
	if !p.accept(lex.Less) || !p.acceptKeyword(lex.KwDevice) {
		p.unknownWord("a device such as <device 11 -1> or <device NULL>", "device")
	}
	for more := !p.acceptKeyword(lex.KwNull); more; more = p.accept(lex.Comma) {
		d.Numbers = append(d.Numbers, p.integer(), p.integer())
	}
	p.expect(lex.Greater, ">")
	d.End = p.previous().End
	return d
}
