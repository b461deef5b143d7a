package syntax

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

// atGlyphs reports whether a rule's glyph sequence goes on at the current token.
func (p *Parser) atGlyphs() bool {
	switch t := p.peek(); t.Kind {
	case lex.Name:
		keyword := t.Symbol()
		if keyword > lex.KwVariation {
			return true
		}
		if startsStatement(keyword) {
			return keyword != lex.KwLookup && p.IsGlyph != nil && p.IsGlyph(keyword)
		}
		return keyword != lex.KwBy && keyword != lex.KwFrom
	case lex.Class:
		return p.ahead().Kind != lex.Equals
	case lex.Escaped, lex.CID, lex.LeftBracket:
		return true
	}
	return false
}

// pattern = item {item}
// item    = glyphs ["'"] [valueRecord] {"lookup" name}
func (p *Parser) pattern() []Item {
	start := len(p.items)
	if !p.atGlyphs() {
		p.expected("a glyph or a glyph class")
	}
	p.moreItems()
	return p.items[start:]
}

func (p *Parser) moreItems() {
	for p.atGlyphs() {
		p.items = append(p.items, Item{})
		item := &p.items[len(p.items)-1]
		p.glyphsInto(&item.Glyphs)
		item.Marked = p.accept(lex.Quote)
		switch p.peek().Kind {
		case lex.Less:
			if p.ahead().Keyword() == lex.KwAnchor {
				return
			}
			fallthrough
		case lex.Number, lex.LeftParen, lex.Float, lex.Radix:
			item.Value = p.valueRecord()
		}
		if p.peek().Keyword() == lex.KwLookup {
			p.calls(item)
		}
	}
}

func (p *Parser) calls(item *Item) {
	start := len(p.names)
	for p.peek().Keyword() == lex.KwLookup {
		if !item.Marked {
			if !p.startsLine(p.peek().Pos) {
				p.failf(p.peek().Span, diag.InvalidRule, "a lookup can follow only a marked glyph or class").
					Hintf("mark it with a quote, as in a' lookup NAME")
			}
			return
		}
		p.take()
		p.names = append(p.names, p.name("the name of a lookup"))
	}
	item.Lookups = p.names[start:]
}

// patterns = pattern {"," pattern}
func (p *Parser) patterns() [][]Item {
	patterns := [][]Item{p.pattern()}
	for p.accept(lex.Comma) {
		patterns = append(patterns, p.pattern())
	}
	return patterns
}

// substitutionRule = ["except" patterns] ("sub" | "rsub") pattern
//
//	["by" ("NULL" | glyphs {glyphs}) | "from" class]
func (p *Parser) substitutionRule() Statement {
	s := &p.substitution
	*s = Substitution{}
	if p.acceptKeyword(lex.KwExcept) {
		p.Log.Warnf(p.previous(), diag.Deprecated, `"except" is deprecated; write "ignore sub"`)
		s.Exceptions = p.patterns()
		if !p.acceptKeyword(lex.KwSub) && !p.acceptKeyword(lex.KwSubstitute) {
			p.expected(`"sub"`)
		}
	} else {
		keyword := p.take().Symbol()
		s.Reverse = keyword == lex.KwRsub || keyword == lex.KwReversesub
	}
	s.Items = p.pattern()
	switch {
	case p.acceptKeyword(lex.KwFrom):
		s.Keyword = lex.KwFrom
		p.glyphs = append(p.glyphs, p.class())
	case p.acceptKeyword(lex.KwBy):
		s.Keyword = lex.KwBy
		if p.acceptKeyword(lex.KwNull) {
			break
		}
		if !p.atGlyphs() {
			p.expected(`a glyph, a glyph class or NULL after "by"`)
		}
		for p.atGlyphs() {
			p.glyphs = append(p.glyphs, Glyphs{})
			p.glyphsInto(&p.glyphs[len(p.glyphs)-1])
		}
		if t := p.peek(); t.Kind == lex.Quote {
			p.failf(t.Span, diag.InvalidRule, "a replacement cannot be marked")
		}
	}
	s.Replacement = p.glyphs
	return s
}

// ignoreRule = "ignore" ("sub" | "pos") patterns
func (p *Parser) ignoreRule() Statement {
	p.take()
	s := &Ignore{Position: p.acceptKeyword(lex.KwPos) || p.acceptKeyword(lex.KwPosition)}
	if !s.Position && !p.acceptKeyword(lex.KwSub) && !p.acceptKeyword(lex.KwSubstitute) {
		p.expected(`"sub" or "pos" after "ignore"`)
	}
	s.Patterns = p.patterns()
	return s
}

// positionRule = ["enum"] "pos" pattern | attachmentRule
func (p *Parser) positionRule() Statement {
	s := &p.position
	first := p.take()
	s.Enumerate = first.Symbol() == lex.KwEnum || first.Symbol() == lex.KwEnumerate
	if s.Enumerate && !p.acceptKeyword(lex.KwPos) && !p.acceptKeyword(lex.KwPosition) {
		p.expected(`"pos" after "enum"`)
	}
	s.Items = p.pattern()
	if p.peek().Kind == lex.Less && p.ahead().Keyword() == lex.KwAnchor {
		if s.Enumerate {
			p.failf(first.Span, diag.InvalidRule, "only a pair can be enumerated")
		}
		return p.attachmentRule()
	}
	if keyword := s.attachmentKeyword(); keyword != lex.NoSymbol && p.IsGlyph != nil && !p.IsGlyph(keyword) {
		p.expected("an anchor")
	}
	return s
}

func (s *Position) attachmentKeyword() lex.Symbol {
	if len(s.Items) == 0 {
		return lex.NoSymbol
	}
	return attachmentKeyword(&s.Items[0])
}

func attachmentKeyword(item *Item) lex.Symbol {
	if !item.Bracketed && !item.Marked && len(item.Tokens) == 1 {
		switch keyword := item.Tokens[0].Keyword(); keyword {
		case lex.KwCursive, lex.KwBase, lex.KwLigature, lex.KwMark:
			return keyword
		}
	}
	return lex.NoSymbol
}

// attachmentRule = "pos" {item} ("cursive" | "base" | "ligature" | "mark") item {item}
//
//	clause {clause | "ligComponent"} {item}
//
// clause = anchor ["mark" class ["'"]]
//
// The keywords are valid glyph names, so the items before the first anchor were
// read as a pattern, and the keyword is picked out of them here.
func (p *Parser) attachmentRule() Statement {
	s := &p.attachment
	*s = Attachment{Clauses: s.Clauses[:0], Components: 1}
	for s.Base = 0; s.Base < len(p.items)-1; s.Base++ {
		if s.Keyword = attachmentKeyword(&p.items[s.Base]); s.Keyword != lex.NoSymbol {
			break
		}
	}
	if s.Keyword == lex.NoSymbol {
		p.failf(p.peek().Span, diag.Syntax, `expected "cursive", "base", "ligature" or "mark", and a glyph, before this anchor`)
		return nil
	}
	p.items = slices.Delete(p.items, s.Base, s.Base+1)
	s.After = len(p.items)
	for {
		if s.Keyword == lex.KwLigature && p.acceptKeyword(lex.KwLigComponent) {
			s.Components++
		} else if p.peek().Kind == lex.Less {
			p.clause(s)
		} else {
			break
		}
	}
	if t := p.peek(); t.Keyword() == lex.KwLigComponent {
		p.failf(t.Span, diag.Syntax, `only a "pos ligature" rule has components`)
	}
	p.moreItems()
	s.Items = p.items
	return s
}

func (p *Parser) clause(s *Attachment) {
	clause := Clause{Anchor: p.anchor(), Component: s.Components - 1}
	if s.Keyword != lex.KwCursive {
		if p.acceptKeyword(lex.KwMark) {
			clause.Class = p.className()
			clause.Marked = p.accept(lex.Quote)
		} else if clause.Anchor.Name != lex.NoSymbol || clause.Anchor.Metrics != nil {
			p.expected(`"mark" and a mark class`)
		}
	}
	s.Clauses = append(s.Clauses, clause)
}
