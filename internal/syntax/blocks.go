package syntax

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// block is an open feature, variation, lookup or table block.
type block struct {
	keyword lex.Symbol
	label   string
	span    source.Span
}

// open reads the brace that ends a block's header. A block opens even if its
// header has a fault, so that its contents are checked too.
func (p *Parser) open(keyword lex.Token, label string, begin Statement) Statement {
	if !p.failed && p.peek().Kind != lex.LeftBrace {
		p.unknownWord(`"{"`, "useExtension")
	}
	if p.failed && p.peek().Kind != lex.LeftBrace {
		return nil
	}
	p.failed = false
	p.blocks = append(p.blocks, block{keyword.Symbol(), strings.TrimRight(label, " "), keyword.To(p.previous())})
	p.at++
	return begin
}

// opensBlock reports whether the statement at the current token ends in a brace.
func (p *Parser) opensBlock() bool { return p.run[len(p.run)-1].Kind == lex.LeftBrace }

// abandon closes the innermost block, whose end is missing before next.
func (p *Parser) abandon(next lex.Token) Statement {
	b := p.blocks[len(p.blocks)-1]
	p.blocks = p.blocks[:len(p.blocks)-1]
	p.abandoned = append(p.abandoned, b.label)
	if next.Kind == lex.EOF {
		p.Log.Errorf(b.span, diag.Syntax, `this block is not closed; expected "} %s;"`, b.label)
	} else {
		p.Log.Errorf(next.Span, diag.Syntax, `expected "} %s;" before %s`, b.label, p.describe(&next)).
			Notef(b.span, "this block is still open")
	}
	return &End{Node{next.Span}}
}

// end = "}" label ";"
func (p *Parser) end() Statement {
	brace := *p.take()
	start := p.at
	label, span := p.glued()
	matches := func(b block) bool { return b.label == label }
	n := len(p.blocks)
	switch {
	case n > 0 && matches(p.blocks[n-1]):
	case slices.ContainsFunc(p.blocks, matches):
		p.at = start - 1
		return p.abandon(brace)
	case slices.Contains(p.abandoned, label):
		p.semicolon()
		return nil
	case n == 0:
		p.failf(brace.Span, diag.Syntax, `this "}" closes no block`)
		return nil
	case p.blocks[n-1].label == "": // its header was reported
	case label == "":
		p.expected(`"` + p.blocks[n-1].label + `" after "}"`)
	default:
		p.Log.Errorf(span, diag.Syntax, `expected "%s" after "}", found "%s"`, p.blocks[n-1].label, label).
			Notef(p.blocks[n-1].span, "the block starts here")
	}
	p.blocks = p.blocks[:n-1]
	p.semicolon()
	return &End{}
}

// body = "{" {statement} "}"
//
// It parses a small block whole, and reports whether all of it was sound.
func (p *Parser) body(statement func()) bool {
	if p.failed || p.peek().Kind != lex.LeftBrace {
		p.expected(`"{"`)
		return false
	}
	p.at++
	sound := true
	for {
		switch t := p.start(); t.Kind {
		case lex.EOF:
			p.expected(`"}"`)
			return false
		case lex.RightBrace:
			p.at++
			return sound
		}
		if statement(); p.failed {
			sound = false
			p.recover()
		}
	}
}

// feature = ("feature" tag | "variation" tag name) ["useExtension"] "{"
func (p *Parser) feature() Statement {
	keyword := *p.take()
	s := &FeatureBegin{Tag: p.tag()}
	if keyword.Symbol() == lex.KwVariation {
		s.ConditionSet = p.name("the name of a conditionset")
	}
	s.UseExtension = p.acceptKeyword(lex.KwUseExtension)
	return p.open(keyword, s.Tag.Text, s)
}

// lookup = "lookup" name (";" | ["useExtension"] "{")
func (p *Parser) lookup() Statement {
	keyword := *p.take()
	name := p.name("the name of a lookup")
	if p.endsReference() {
		p.semicolon()
		return &LookupReference{Name: name}
	}
	return p.open(keyword, p.Symbols.Name(name.Symbol), &LookupBegin{Name: name, UseExtension: p.acceptKeyword(lex.KwUseExtension)})
}

func (p *Parser) endsReference() bool {
	t := p.peek()
	return !p.opensBlock() || t.Kind == lex.RightBrace || startsStatement(t.Keyword())
}

// conditionset = "conditionset" name "{" {tag position position ";"} "}" name ";"
func (p *Parser) conditionSet() Statement {
	p.take()
	s := &ConditionSet{Name: p.name("the name of a conditionset")}
	p.body(func() {
		c := Condition{p.tag(), p.axisPosition(), p.axisPosition()}
		if p.semicolon(); !p.failed {
			s.Conditions = append(s.Conditions, c)
		}
	})
	if !p.failed && !p.acceptKeyword(s.Name.Symbol) {
		p.expected(`"` + p.Symbols.Name(s.Name.Symbol) + `" after "}"`)
	}
	p.semicolon()
	return s
}

// anonymous = ("anon" | "anonymous") tag "{" data "}" tag ";"
func (p *Parser) anonymous() Statement {
	p.take()
	tag := p.tag()
	if p.peek().Kind != lex.Data {
		p.expected(`"{"`)
		return nil
	}
	body := p.take()
	s := &Anonymous{Tag: strings.TrimRight(tag.Text, " "), Data: p.Symbols.Name(body.Symbol()), TagSpan: tag.Span, Body: body.Span}
	p.tag()
	p.semicolon()
	return s
}
