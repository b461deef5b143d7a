package syntax

import (
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

func (p *Parser) text() string {
	if p.peek().Kind != lex.String {
		p.expected("a string in double quotes")
		return ""
	}
	return p.Symbols.Name(p.take().Symbol())
}

// nameString = [number [number number]] string
func (p *Parser) nameString() NameString {
	s := NameString{Span: p.peek().Span}
	if p.atNumber() {
		s.IDs = append(s.IDs, p.anyInteger())
	}
	if p.atNumber() {
		s.IDs = append(s.IDs, p.anyInteger(), p.anyInteger())
	}
	s.Text = p.text()
	s.End = p.previous().End
	return s
}

// nameEntry = "name" nameString ";"
func (p *Parser) nameEntry(names []NameString) []NameString {
	if !p.acceptWord("name") {
		p.unknownWord(`"name"`, "name")
	}
	name := p.nameString()
	if p.semicolon(); p.failed {
		return names
	}
	return append(names, name)
}

// nameGroup = "{" {nameEntry} "}"
func (p *Parser) nameGroup() (names []NameString) {
	if !p.body(func() { names = p.nameEntry(names) }) {
		p.abort()
	}
	return names
}

// cvParameters = "cvParameters" "{" {label nameGroup ";" | "Character" number ";"} "}"
func (p *Parser) cvParameters() Statement {
	p.take()
	s := &CVParameters{}
	p.body(func() {
		switch {
		case p.acceptWord("FeatUILabelNameID"):
			s.Label = append(s.Label, p.nameGroup()...)
		case p.acceptWord("FeatUITooltipTextNameID"):
			s.Tooltip = append(s.Tooltip, p.nameGroup()...)
		case p.acceptWord("SampleTextNameID"):
			s.SampleText = append(s.SampleText, p.nameGroup()...)
		case p.acceptWord("ParamUILabelNameID"):
			if names := p.nameGroup(); !p.failed {
				s.ParameterLabels = append(s.ParameterLabels, names)
			}
		case p.acceptWord("Character"):
			s.Characters = append(s.Characters, p.anyInteger())
		default:
			p.unknownWord("an entry of cvParameters",
				"FeatUILabelNameID", "FeatUITooltipTextNameID", "SampleTextNameID", "ParamUILabelNameID", "Character")
		}
		p.semicolon()
	})
	return s
}

// sizeParameters = "parameters" decimal number [decimal decimal]
func (p *Parser) sizeParameters() Statement {
	p.take()
	s := &SizeParameters{Numbers: []Number{p.decimal(), p.integer()}}
	if p.atNumber() || s.Numbers[1].Value != 0 {
		s.Numbers = append(s.Numbers, p.decimal(), p.decimal())
	}
	if p.atNumber() {
		p.failf(p.peek().Span, diag.Syntax, "the size feature has at most four parameters")
	}
	return s
}
