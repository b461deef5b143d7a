package macro

import (
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

const (
	indent    = "    "
	maxIndent = 8 // or stray braces would make the text quadratic
	lineWidth = 100
	// marker starts the comments where ufo2ft and Glyphs insert generated code.
	marker = "# Automatic Code"
)

// Printer hands runs to the parser, and writes them as plain feature code. It
// writes each after the parser has seen it, since only the parser knows where a
// semicolon was left out or a fraction was rounded.
type Printer struct {
	x       *Expander
	run     []lex.Token
	markers []string

	text      []byte
	lineStart int // in text
	depth     int
	previous  lex.Token
	blank     bool // a blank line is due
}

// NewPrinter is New for a source that is to be printed.
func NewPrinter(main *source.File, config Config) *Printer {
	p := &Printer{}
	config.Comments = func(text string) {
		if strings.HasPrefix(text, marker) {
			p.markers = append(p.markers, strings.TrimSpace(text))
		}
	}
	p.x = New(main, config)
	return p
}

// ReportUnset is Expander.ReportUnset.
func (p *Printer) ReportUnset(t lex.Token) { p.x.ReportUnset(t) }

// Run is Expander.Run.
func (p *Printer) Run() []lex.Token {
	p.flush()
	p.run = p.x.Run()
	return p.run
}

// Text returns all that has been read.
func (p *Printer) Text() []byte {
	p.flush()
	return p.text
}

func (p *Printer) flush() {
	for _, comment := range p.markers {
		p.write(comment)
		p.endLine()
	}
	for _, t := range p.run {
		p.token(t)
	}
	p.run, p.markers = nil, nil
}

func (p *Printer) lineIsEmpty() bool { return len(p.text) == p.lineStart }

func (p *Printer) write(text string) {
	if p.lineIsEmpty() {
		if p.blank && len(p.text) > 0 {
			p.endLine()
		}
		p.text, p.blank = append(p.text, strings.Repeat(indent, min(p.depth, maxIndent))...), false
	}
	p.text = append(p.text, text...)
}

func (p *Printer) endLine() {
	p.text = append(p.text, '\n')
	p.lineStart = len(p.text)
}

func (p *Printer) token(t lex.Token) {
	switch t.Kind {
	case lex.EOF:
	case lex.Semicolon:
		p.endStatement()
	case lex.Data:
		p.write(" {\n" + p.x.Alphabet.Name(t.Symbol()))
		if last := p.text[len(p.text)-1]; last != '\n' && last != '\r' {
			p.endLine()
		}
		p.lineStart = len(p.text) // or a long body would wrap the tag, which must follow its brace
		p.write("}")
	case lex.RightBrace:
		p.depth, p.blank = max(0, p.depth-1), false
		p.write("}")
	default:
		p.word(t)
	}
	if t.Kind == lex.LeftBrace {
		p.endLine()
		p.depth++
	} else if t.Flags&lex.EndsStatement != 0 {
		p.endStatement()
	}
	p.previous = t
}

func (p *Printer) endStatement() {
	if p.lineIsEmpty() {
		return
	}
	p.blank = p.text[p.lineStart] == '}'
	p.write(";")
	p.endLine()
}

func (p *Printer) word(t lex.Token) {
	text := t.Text(p.x.Alphabet.Symbols, p.x.Files)
	if name := strings.TrimPrefix(text, `\`); t.Flags&lex.Expanded != 0 && (t.Kind == lex.Name || t.Kind == lex.Escaped) && !lex.IsGlyphName(name) {
		p.x.Log.Errorf(t.Span, diag.InvalidValue, "the name of the glyph %.100q cannot be written in feature code", name)
	}
	switch keyword := t.Keyword(); {
	case p.lineIsEmpty():
		p.blank = p.blank || p.depth == 0 && (keyword == lex.KwFeature || keyword == lex.KwLookup || keyword == lex.KwTable || keyword == lex.KwVariation)
	case !spaced(p.previous, t):
	case len(p.text)-p.lineStart+len(text) >= lineWidth && t.Kind != lex.LeftBrace:
		p.endLine()
		p.write(indent)
	default:
		p.write(" ")
	}
	p.write(text)
}

// spaced reports whether a space goes between two tokens.
func spaced(a, b lex.Token) bool {
	switch a.Kind {
	case lex.LeftBracket, lex.LeftParen, lex.Less:
		return false
	case lex.Equals, lex.Colon:
		if b.Kind == lex.Number || b.Kind == lex.Float {
			return false
		}
	}
	switch b.Kind {
	case lex.RightBracket, lex.RightParen, lex.Greater, lex.Comma, lex.Colon, lex.Quote:
		return false
	case lex.Equals:
		return a.Kind == lex.Class
	}
	// The parts of a tag must touch.
	return a.End != b.Pos || (a.Flags|b.Flags)&lex.Expanded != 0 || !inTag(a) || !inTag(b)
}

func inTag(t lex.Token) bool {
	switch t.Kind {
	case lex.Name, lex.Number, lex.Radix, lex.Other, lex.Variable, lex.Quote, lex.Colon:
		return true
	}
	return false
}

// spell writes tokens on one line.
func (x *Expander) spell(tokens []lex.Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && spaced(tokens[i-1], t) {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text(x.Alphabet.Symbols, x.Files))
	}
	return text.String()
}
