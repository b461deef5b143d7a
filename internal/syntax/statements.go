package syntax

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

// startsStatement reports whether a keyword can only be the first of a statement.
func startsStatement(keyword lex.Symbol) bool {
	switch keyword {
	case lex.KwSub, lex.KwSubstitute, lex.KwRsub, lex.KwReversesub, lex.KwPos, lex.KwPosition, lex.KwEnum,
		lex.KwEnumerate, lex.KwIgnore, lex.KwLookupflag, lex.KwSubtable, lex.KwScript, lex.KwLanguage,
		lex.KwLanguagesystem, lex.KwMarkClass, lex.KwAnchorDef, lex.KwValueRecordDef, lex.KwFeature, lex.KwLookup,
		lex.KwTable:
		return true
	}
	return false
}

func (p *Parser) statement(first lex.Token) Statement {
	var inside lex.Symbol
	if n := len(p.blocks); n > 0 {
		inside = p.blocks[n-1].keyword
	}
	switch keyword := first.Keyword(); {
	case first.Kind == lex.Class:
		return p.classDefinition()
	case inside != lex.NoSymbol && p.startsOuterBlock(keyword, inside):
		return p.abandon(first)
	case inside == lex.KwTable:
		return p.tableStatement(p.blocks[len(p.blocks)-1].label)
	case keyword == lex.KwLookup:
		return p.lookup()
	case keyword == lex.KwMarkClass:
		return p.markClass()
	case keyword == lex.KwAnchorDef:
		return p.anchorDefinition()
	case keyword == lex.KwValueRecordDef:
		return p.valueDefinition()
	case inside == lex.NoSymbol:
		return p.topStatement(first)
	}
	return p.blockStatement(first)
}

// startsOuterBlock reports whether the current statement opens a block that
// cannot stand inside the open one, whose end must then be missing.
func (p *Parser) startsOuterBlock(keyword, inside lex.Symbol) bool {
	switch keyword {
	case lex.KwFeature, lex.KwVariation, lex.KwTable, lex.KwConditionset:
	case lex.KwLookup:
		if inside == lex.KwFeature || inside == lex.KwVariation {
			return false
		}
	default:
		return false
	}
	return p.opensBlock() && !slices.ContainsFunc(p.run[p.at+1:], func(t lex.Token) bool { return t.Kind == lex.RightBrace })
}

func (p *Parser) topStatement(first lex.Token) Statement {
	switch keyword := first.Keyword(); keyword {
	case lex.KwFeature, lex.KwVariation:
		return p.feature()
	case lex.KwLanguagesystem:
		p.take()
		s := &LanguageSystem{Script: p.tag(), Language: p.tag()}
		p.semicolon()
		return s
	case lex.KwTable:
		return p.table()
	case lex.KwConditionset:
		return p.conditionSet()
	case lex.KwAnon, lex.KwAnonymous:
		return p.anonymous()
	default:
		if p.acceptWord("locationDef") {
			return p.locationDefinition()
		}
		if startsStatement(keyword) {
			p.failf(first.Span, diag.Misplaced, "%s must stand in a feature or lookup block", p.describe(&first))
		}
	}
	p.unknownStatement("feature", "lookup", "table", "languagesystem", "variation", "conditionset", "anonymous", "locationDef")
	return nil
}

func (p *Parser) unknownStatement(words ...string) {
	if !p.failed && p.acceptKeyword(lex.KwInclude) {
		p.expected(`"(" and the name of a file`)
	}
	p.unknownWord("a statement", append(words, "markClass", "anchorDef", "valueRecordDef", "include")...)
}

func (p *Parser) blockStatement(first lex.Token) Statement {
	var s Statement
	switch first.Keyword() {
	case lex.KwPos, lex.KwPosition, lex.KwEnum, lex.KwEnumerate:
		s = p.positionRule()
	case lex.KwSub, lex.KwSubstitute, lex.KwRsub, lex.KwReversesub, lex.KwExcept:
		s = p.substitutionRule()
	case lex.KwIgnore:
		s = p.ignoreRule()
	case lex.KwLookupflag:
		s = p.lookupFlag()
	case lex.KwSubtable:
		p.take()
		s = &Subtable{}
	case lex.KwScript:
		p.take()
		s = &Script{Tag: p.tag()}
	case lex.KwLanguage:
		s = p.language()
	case lex.KwFeature:
		p.take()
		s = &FeatureReference{Tag: p.tag()}
	case lex.KwFeatureNames:
		p.take()
		s = &FeatureNames{Names: p.nameGroup()}
	case lex.KwCvParameters:
		s = p.cvParameters()
	case lex.KwParameters:
		s = p.sizeParameters()
	case lex.KwSizemenuname:
		p.take()
		s = &SizeMenuName{Name: p.nameString()}
	case lex.KwLanguagesystem, lex.KwAnon, lex.KwAnonymous:
		p.failf(first.Span, diag.Misplaced, "%s must stand outside all blocks", p.describe(&first))
	default:
		if p.word() == "locationDef" {
			p.failf(first.Span, diag.Misplaced, "%s must stand outside all blocks", p.describe(&first))
		}
		p.unknownStatement("sub", "substitute", "rsub", "reversesub", "pos", "position", "enum", "enumerate", "ignore",
			"lookup", "lookupflag", "subtable", "script", "language", "feature", "featureNames", "cvParameters",
			"parameters", "sizemenuname")
	}
	p.semicolon()
	return s
}

// classDefinition = class "=" (class | "[" … "]") ";"
func (p *Parser) classDefinition() Statement {
	s := &ClassDefinition{Name: p.className()}
	p.expect(lex.Equals, "=")
	s.Glyphs = p.class()
	p.semicolon()
	return s
}

// markClass = "markClass" glyphs anchor class ";"
func (p *Parser) markClass() Statement {
	p.take()
	s := &MarkClassDefinition{Glyphs: p.glyphOrClass(), Anchor: p.anchor(), Name: p.className()}
	p.semicolon()
	return s
}

// anchorDefinition = "anchorDef" metric metric ["contourpoint" number] name ";"
func (p *Parser) anchorDefinition() Statement {
	p.take()
	s := &AnchorDefinition{}
	s.Anchor.Span = p.peek().Span
	p.anchorCoordinates(&s.Anchor)
	s.Name = p.name("a name for the anchor")
	p.semicolon()
	return s
}

// valueDefinition = "valueRecordDef" valueRecord name ";"
func (p *Parser) valueDefinition() Statement {
	p.take()
	s := &ValueDefinition{Value: p.valueRecord(), Name: p.name("a name for the value record")}
	p.semicolon()
	return s
}

// language = "language" tag {tag} ["exclude_dflt" | "include_dflt"] ["required"]
func (p *Parser) language() Statement {
	p.take()
	s := &Language{Tags: []Tag{p.tag()}}
	for word := p.word(); p.peek().Kind == lex.String || word != "" && len(word) <= 4 && !startsStatement(p.peek().Keyword()); word = p.word() {
		s.Tags = append(s.Tags, p.tag())
	}
	switch word := p.word(); word {
	case "excludeDFLT", "includeDFLT":
		p.Log.Warnf(p.peek().Span, diag.Deprecated, "%s is deprecated; write %s_dflt", word, word[:len("exclude")])
		fallthrough
	case "exclude_dflt", "include_dflt":
		s.Exclude = word[0] == 'e'
		p.take()
	}
	s.Required = p.acceptWord("required")
	if t := p.peek(); t.Kind == lex.Name && !p.startsLine(t.Pos) {
		p.unknownWord(`";"`, "exclude_dflt", "include_dflt", "required")
	}
	return s
}

// lookupFlag = "lookupflag" (number | flag {flag})
func (p *Parser) lookupFlag() Statement {
	p.take()
	s := &LookupFlag{}
	if kind := p.peek().Kind; kind == lex.Number || kind == lex.Radix {
		s.Bits = p.anyInteger()
		return s
	}
	flags := []string{"RightToLeft", "IgnoreBaseGlyphs", "IgnoreLigatures", "IgnoreMarks", "UseMarkFilteringSet", "MarkAttachmentType"}
	const filteringSet, attachment = 4, 5
	for seen := 0; seen == 0 || p.peek().Kind == lex.Name && !startsStatement(p.peek().Keyword()); {
		flag := slices.Index(flags, p.word())
		if flag < 0 {
			p.unknownWord("a lookup flag", flags...)
			break
		}
		if t := p.take(); seen&(1<<flag) != 0 {
			p.failf(t.Span, diag.Syntax, "%s may be given only once", flags[flag])
		}
		seen |= 1 << flag
		switch flag {
		case filteringSet:
			s.FilteringSet = new(p.class())
		case attachment:
			s.MarkAttachment = new(p.class())
		default:
			s.Bits.Value += float64(int(1) << flag)
		}
	}
	return s
}
