package format

import (
	"strings"

	"github.com/fealty/fealty/internal/lex"
)

const (
	indentation = "    "
	maxLevel    = 32 // keeps the output linear in the input
)

// block is an open brace.
type block struct {
	level     int // of its closing brace
	statement int // the level of the statement that it is part of
	inline    bool
}

type printer struct {
	strings.Builder
	document
	blocks          []block
	line, statement int  // the levels of the current line, and of the statement's first
	breakDue        bool // before the next piece that is no comment
}

func render(d document) string {
	p := printer{document: d}
	for i := range len(d.pieces) - 1 {
		p.print(i)
	}
	if p.Len() > 0 {
		p.WriteString(d.lineEnd)
	}
	return p.String()
}

func (p *printer) print(i int) {
	this := &p.pieces[i]
	if i > 0 {
		if breaks := p.breaksBefore(i); breaks > 0 {
			p.line = p.level(this)
			for range breaks {
				p.WriteString(p.lineEnd)
			}
			for range min(p.line, maxLevel) {
				p.WriteString(indentation)
			}
		} else if spaceBetween(&p.pieces[i-1], this) {
			p.WriteByte(' ')
		}
	}
	p.WriteString(this.text)
	if this.kind == comment {
		return
	}
	if p.breakDue = false; this.starts {
		p.statement = p.line
	}
	switch n := len(p.blocks); this.kind {
	case lex.Semicolon, verbatim:
		p.breakDue = true
	case lex.LeftBrace:
		b := block{p.statement, p.statement, isInline(p.pieces[i+1:])}
		if this.enclosed {
			b.level = p.line
		}
		p.blocks, p.breakDue = append(p.blocks, b), !b.inline
	case lex.RightBrace:
		if n > 0 {
			p.statement, p.blocks = p.blocks[n-1].statement, p.blocks[:n-1]
		}
	}
}

// isInline reports whether the block that starts with pieces is a value on one line.
func isInline(pieces []piece) bool {
	for i := range pieces {
		switch p := &pieces[i]; {
		case p.breaks > 0, p.kind == lex.Semicolon, p.kind == verbatim, p.kind == lex.LeftBrace:
			return false
		case p.kind == lex.RightBrace:
			return true
		}
	}
	return false
}

func (p *printer) breaksBefore(i int) uint8 {
	previous, this := &p.pieces[i-1], &p.pieces[i]
	switch n := len(p.blocks); {
	case this.kind == comment, previous.kind == comment:
		return this.breaks
	case this.kind == lex.Semicolon && (!this.starts || this.breaks == 0):
		return 0
	case this.kind == lex.LeftBrace && previous.kind == verbatim:
		return this.breaks
	case (this.kind == lex.LeftBrace || this.kind == lex.Data) && !this.starts && !this.enclosed:
		return 0
	case p.breakDue, this.kind == lex.RightBrace && n > 0 && !p.blocks[n-1].inline:
		return max(1, this.breaks)
	}
	return this.breaks
}

// level returns the indentation of a line that starts with this.
func (p *printer) level(this *piece) int {
	inner := 0
	if n := len(p.blocks); n > 0 {
		inner = p.blocks[n-1].level + 1
	}
	switch {
	case this.kind == lex.RightBrace:
		return max(0, inner-1)
	case this.role == laterPart:
		return inner + 1
	case this.starts && this.kind == lex.LeftBrace:
		return max(inner, p.statement)
	case this.starts:
		return inner
	case this.kind == lex.RightBracket, this.kind == lex.RightParen, this.kind == lex.LeftBrace && !this.enclosed:
		return p.statement
	}
	return p.statement + 1
}

// spaceBetween decides for two pieces of a line. Where touching may have a meaning,
// it keeps what the author wrote.
func spaceBetween(a, b *piece) bool {
	switch {
	case b.kind == comment:
		return true
	case b.kind == lex.Semicolon:
		return false
	case b.inParens:
		return b.spaced
	case b.kind == lex.LeftBrace, b.kind == lex.Data, a.kind == lex.Data, a.kind == lex.RightBrace && b.kind == lex.Name:
		return true
	case b.role != ordinary && b.role != rule:
		return b.spaced
	case a.text == "$", a.text == `\`, strings.HasPrefix(b.text, ":"):
		return b.spaced
	case a.kind == lex.LeftBracket, a.kind == lex.Less, b.kind == lex.RightBracket, b.kind == lex.Greater,
		b.kind == lex.Quote && b.role == rule:
		return false
	case b.kind == lex.Comma:
		return b.spaced && !a.spaced && mayBeUnit(a.text)
	case a.kind == lex.Equals, b.kind == lex.Equals:
		return b.spaced || b.role == ordinary && (a.kind == lex.Class || a.kind == lex.Equals && b.kind != lex.Number && b.kind != lex.Float)
	case a.kind == lex.RightBracket, a.kind == lex.Greater, a.kind == lex.Comma, a.kind == lex.Quote && b.role == rule,
		b.kind == lex.LeftBracket, b.kind == lex.Less:
		return true
	}
	return b.spaced
}

// mayBeUnit reports whether a comma could make word part of a number before it.
func mayBeUnit(word string) bool {
	_, _, size := lex.CutUnit(word)
	return size == len(word)
}
