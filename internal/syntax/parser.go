// Package syntax parses feature code, one statement at a time. It knows the
// grammar and where each statement may stand, but not what any name means.
//
// After a syntax error the parser moves to the end of the current run of tokens,
// which ends every loop of the statement without a check at each step. It then
// resumes at the next statement.
package syntax

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Tokens supplies runs: tokens up to one for which Ends holds.
type Tokens interface{ Run() []lex.Token }

// Config is what a Parser works with.
type Config struct {
	Files   *source.Set
	Symbols *lex.Symbols
	Log     *diag.List
	// IsGlyph tells a glyph that is named like a keyword from the start of the next
	// statement after a forgotten semicolon. It may be nil.
	IsGlyph func(lex.Symbol) bool
	// Unset reports a variable that is not set, and is not part of a tag either. It may be nil.
	Unset func(lex.Token)
}

// Parser reads statements.
type Parser struct {
	Config
	tokens Tokens
	run    []lex.Token
	at     int
	last   source.Span // of the previous run's last token

	failed bool
	resume int // where recovery starts in run

	blocks    []block
	abandoned []string // labels of the blocks that recovery closed

	// Storage that each statement reuses.
	substitution Substitution
	position     Position
	attachment   Attachment
	items        []Item
	glyphs       []Glyphs
	names        []Name
	values       []ValueRecord
	metrics      []Metric
	masters      []Master
	coordinates  []Coordinate
}

// New returns a parser of tokens.
func New(tokens Tokens, config Config) *Parser { return &Parser{Config: config, tokens: tokens} }

// Next returns the next statement, or nil at the end. The statement is valid
// until the next call.
func (p *Parser) Next() Statement {
	for !p.Log.Stopped() {
		p.items, p.glyphs, p.names, p.values = p.items[:0], p.glyphs[:0], p.names[:0], p.values[:0]
		p.metrics, p.masters, p.coordinates = p.metrics[:0], p.masters[:0], p.coordinates[:0]
		first := p.start()
		var s Statement
		switch {
		case first.Kind == lex.EOF && len(p.blocks) == 0:
			return nil
		case first.Kind == lex.EOF:
			return p.abandon(first)
		case first.Kind == lex.RightBrace:
			s = p.end()
		default:
			s = p.statement(first)
		}
		span := first.Span
		if p.failed {
			s = p.salvage(s)
			p.recover()
		} else if end := p.previous(); end.End > span.Pos {
			span.End = end.End
		}
		if s != nil {
			s.node().Span = span
			return s
		}
	}
	return nil
}

// start returns the first token of the next statement, passing stray semicolons.
func (p *Parser) start() lex.Token {
	for {
		if p.at == len(p.run) {
			if p.at > 0 {
				p.last = p.run[p.at-1].Span
			}
			p.run, p.at = p.tokens.Run(), 0
		}
		if p.run[p.at].Kind != lex.Semicolon {
			return p.run[p.at]
		}
		p.at++
	}
}

// salvage keeps what later statements depend on from one that failed.
func (p *Parser) salvage(s Statement) Statement {
	switch s := s.(type) {
	case *End:
		return s
	case *ClassDefinition:
		return &BrokenDefinition{Name: s.Name}
	case *MarkClassDefinition:
		for i := len(p.run) - 1; i >= 0; i-- {
			if t := p.run[i]; t.Kind == lex.Class {
				return &BrokenDefinition{Name: Name{t.Span, t.Symbol()}}
			}
		}
	}
	return nil
}

// recover moves past a failed statement, and past the block that it opens.
func (p *Parser) recover() {
	p.failed = false
	p.at = p.resume
	for depth := 0; ; p.at++ {
		if p.at == len(p.run) {
			if depth == 0 {
				return
			}
			p.start()
		}
		switch t := p.run[p.at]; {
		case t.Kind == lex.EOF, t.Kind == lex.RightBrace && depth == 0:
			return
		case t.Kind == lex.LeftBrace:
			depth++
		case t.Kind == lex.RightBrace:
			depth--
		}
	}
}

func (p *Parser) peek() *lex.Token { return &p.run[p.at] }

// ahead returns the token after the current one, or the last of the run.
func (p *Parser) ahead() *lex.Token { return &p.run[min(p.at+1, len(p.run)-1)] }

func (p *Parser) previous() source.Span {
	if p.at == 0 {
		return p.last
	}
	return p.run[p.at-1].Span
}

// take passes the current token, which must not end the run.
func (p *Parser) take() *lex.Token {
	p.at++
	return &p.run[p.at-1]
}

func (p *Parser) accept(kind lex.Kind) bool {
	if p.run[p.at].Kind != kind {
		return false
	}
	p.at++
	return true
}

func (p *Parser) acceptKeyword(keyword lex.Symbol) bool {
	if p.run[p.at].Keyword() != keyword {
		return false
	}
	p.at++
	return true
}

// word returns the text of the current token if it is a name.
func (p *Parser) word() string { return p.Symbols.Name(p.peek().Keyword()) }

func (p *Parser) acceptWord(word string) bool {
	if p.word() != word {
		return false
	}
	p.at++
	return true
}

func (p *Parser) expect(kind lex.Kind, sign string) {
	if !p.accept(kind) {
		p.expected(strconv.Quote(sign))
	}
}

// semicolon ends a statement. One that is missing before a new line is reported
// and assumed, so that neither statement is lost.
func (p *Parser) semicolon() {
	if p.failed || p.accept(lex.Semicolon) {
		return
	}
	if p.at > 0 && p.run[p.at-1].Flags&lex.EndsCall != 0 {
		p.run[p.at-1].Flags |= lex.EndsStatement
		return
	}
	t, previous := p.peek(), p.previous()
	if t.Kind == lex.Invalid || t.Kind == lex.Variable || t.Kind != lex.RightBrace && t.Kind != lex.EOF && !p.startsLine(t.Pos) {
		p.expected(`";"`)
		return
	}
	p.Log.Errorf(source.Span{Pos: previous.End, End: previous.End}, diag.Syntax, `expected ";" at the end of this statement`)
}

func (p *Parser) startsLine(pos source.Pos) bool {
	if pos == 0 {
		return false
	}
	reading := p.Files.Reading(pos)
	for i := int(reading.Offset(pos)) - 1; i >= 0; i-- {
		if c := reading.File.Text[i]; c != ' ' && c != '\t' {
			return c == '\n' || c == '\r'
		}
	}
	return true
}

// expected fails at the current token.
func (p *Parser) expected(what string) *diag.Diagnostic {
	t := p.peek()
	if t.Kind == lex.Variable && p.Unset != nil && !p.failed {
		p.Unset(*t)
		p.abort()
	} else if t.Kind == lex.Invalid {
		p.abort()
	}
	if p.failed {
		return &diag.Diagnostic{}
	}
	at := t.Span
	if t.Kind == lex.EOF {
		at = source.Span{Pos: p.previous().End, End: p.previous().End}
	}
	before := p.run[max(0, p.at-1)]
	d := p.failf(at, diag.Syntax, "expected %s, found %s", what, p.describe(t))
	if before.Kind == lex.String && before.End == t.Pos { // It has run on to the start of the next string.
		d.HintCurlyQuote(p.Symbols.Name(before.Symbol()))
	}
	return d
}

func (p *Parser) describe(t *lex.Token) string {
	switch t.Kind {
	case lex.EOF:
		return "the end of the file"
	case lex.String:
		return "a string"
	case lex.Data:
		return "an anonymous block"
	}
	if t.Flags&lex.Expanded != 0 {
		return fmt.Sprintf(`"%.60s"`, t.Text(p.Symbols, p.Files))
	}
	return fmt.Sprintf(`"%.60s"`, p.Files.Text(t.Span))
}

// failf reports the statement's first error.
func (p *Parser) failf(at source.Span, code diag.Code, format string, args ...any) *diag.Diagnostic {
	if p.failed {
		return &diag.Diagnostic{}
	}
	p.abort()
	return p.Log.Errorf(at, code, format, args...)
}

func (p *Parser) abort() {
	if !p.failed {
		p.failed, p.resume, p.at = true, p.at, len(p.run)-1
	}
}

// unknownWord fails at a token that is none of the words that may stand here.
func (p *Parser) unknownWord(what string, words ...string) {
	word, failed := p.word(), p.failed
	if d := p.expected(what); !failed && word != "" {
		p.Log.Suggest(d, "", word, slices.Values(words))
	}
}
