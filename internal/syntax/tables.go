package syntax

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

// table = "table" tag "{"
func (p *Parser) table() Statement {
	keyword := *p.take()
	tables := []string{"BASE", "GDEF", "head", "hhea", "name", "OS/2", "STAT", "vhea", "vmtx"}
	if t := p.peek(); !slices.Contains(tables, p.word()) && (t.Kind != lex.String || !slices.Contains(tables, p.Symbols.Name(t.Symbol()))) {
		p.unknownWord("one of the tables "+strings.Join(tables, ", "), tables...)
		return nil
	}
	s := &TableBegin{Tag: p.tag()}
	return p.open(keyword, s.Tag.Text, s)
}

func (p *Parser) tableStatement(table string) Statement {
	var s Statement
	switch table {
	case "BASE":
		s = p.baseStatement()
	case "GDEF":
		s = p.gdefStatement()
	case "STAT":
		s = p.statStatement()
	case "name":
		if p.oneOf(table, "nameid") != "" {
			s = &NameID{ID: p.anyInteger(), Name: p.nameString()}
		}
	case "vmtx":
		word := p.oneOf(table, "VertOriginY", "VertAdvanceY")
		m := &VerticalMetric{Origin: word == "VertOriginY", Glyphs: p.glyphOrClass()}
		m.Value, m.Masters = p.tableValue()
		s = m
	case "head":
		s = &Field{Name: p.oneOf(table, "FontRevision"), Numbers: []Number{p.decimal()}}
	case "hhea":
		s = p.numberField(p.oneOf(table, "CaretOffset", "CaretSlopeRise", "CaretSlopeRun", "Ascender", "Descender", "LineGap"))
	case "vhea":
		s = p.numberField(p.oneOf(table, "VertTypoAscender", "VertTypoDescender", "VertTypoLineGap", "CaretOffset", "CaretSlopeRise", "CaretSlopeRun"))
	case "OS/2":
		s = p.os2Field()
	}
	p.semicolon()
	return s
}

// oneOf reads the keyword of a statement in a table block.
func (p *Parser) oneOf(table string, words ...string) string {
	word := p.word()
	if !slices.Contains(words, word) {
		p.unknownWord("a statement of the "+table+" table", words...)
		return ""
	}
	p.take()
	return word
}

func (p *Parser) os2Field() Statement {
	s := &Field{Name: "FSType"}
	if p.acceptWord("fsType") {
		p.Log.Warnf(p.previous(), diag.Deprecated, "fsType is deprecated; write FSType")
	} else {
		s.Name = p.oneOf("OS/2", "FSType", "Panose", "UnicodeRange", "CodePageRange", "TypoAscender", "TypoDescender",
			"TypoLineGap", "winAscent", "winDescent", "XHeight", "CapHeight", "WeightClass", "WidthClass", "Vendor",
			"LowerOpSize", "UpperOpSize", "FamilyClass", "SubscriptXSize", "SubscriptYSize", "SubscriptXOffset", "SubscriptYOffset",
			"SuperscriptXSize", "SuperscriptYSize", "SuperscriptXOffset", "SuperscriptYOffset", "StrikeoutSize", "StrikeoutPosition")
	}
	switch s.Name {
	case "Vendor":
		s.Text = p.text()
	case "Panose":
		for range 10 {
			s.Numbers = append(s.Numbers, p.integer())
		}
	case "UnicodeRange", "CodePageRange":
		if p.peek().Kind != lex.Semicolon {
			s.Numbers = p.numbers(p.integer)
		}
	case "FamilyClass", "FSType":
		s.Numbers = []Number{p.anyInteger()}
	default:
		return p.numberField(s.Name)
	}
	return s
}

func (p *Parser) numberField(name string) *Field {
	n, masters := p.tableValue()
	return &Field{Name: name, Numbers: []Number{n}, Masters: masters}
}

func (p *Parser) gdefStatement() Statement {
	switch word := p.oneOf("GDEF", "GlyphClassDef", "Attach", "LigatureCaretByPos", "LigatureCaretByIndex", "LigatureCaretByDev"); word {
	case "GlyphClassDef":
		s := &GlyphClassDef{}
		for i := range s.Classes {
			if i > 0 {
				p.expect(lex.Comma, ",")
			}
			if kind := p.peek().Kind; kind != lex.Comma && kind != lex.Semicolon {
				s.Classes[i] = new(p.class())
			}
		}
		return s
	case "Attach":
		return &Attach{Glyphs: p.glyphOrClass(), Points: p.numbers(p.integer)}
	case "LigatureCaretByIndex":
		return &LigatureCaret{Glyphs: p.glyphOrClass(), Points: p.numbers(p.integer)}
	default:
		s := &LigatureCaret{Glyphs: p.glyphOrClass()}
		for more := true; more; more = p.atNumber() || p.peek().Kind == lex.LeftParen {
			if p.metric(); word == "LigatureCaretByDev" {
				s.Devices = append(s.Devices, p.device())
			}
		}
		s.Positions = p.metrics
		return s
	}
}

func (p *Parser) baseStatement() Statement {
	word := p.oneOf("BASE", "HorizAxis.BaseTagList", "HorizAxis.BaseScriptList", "HorizAxis.MinMax",
		"VertAxis.BaseTagList", "VertAxis.BaseScriptList", "VertAxis.MinMax")
	axis, field, _ := strings.Cut(word, ".")
	vertical := axis == "VertAxis"
	switch field {
	case "BaseTagList":
		s := &BaseTagList{Vertical: vertical}
		for more := true; more; more = p.peek().Kind == lex.String || p.peek().Kind == lex.Name && !strings.Contains(p.word(), "Axis.") {
			s.Tags = append(s.Tags, p.tag())
		}
		return s
	case "BaseScriptList":
		s := &BaseScriptList{Vertical: vertical}
		for more := true; more; more = p.accept(lex.Comma) {
			script := BaseScript{Script: p.tag(), Baseline: p.tag()}
			for more := true; more; more = p.atNumber() || p.peek().Kind == lex.LeftParen {
				script.Coords = append(script.Coords, p.baseCoord())
			}
			s.Scripts = append(s.Scripts, script)
		}
		return s
	}
	s := &BaseMinMax{Vertical: vertical, Script: p.tag(), Language: p.tag()}
	for more := true; more; more = p.accept(lex.Comma) {
		var extent BaseExtent
		if len(s.Extents) > 0 {
			extent.Feature = p.tag()
		}
		extent.Min = p.baseCoord()
		p.expect(lex.Comma, ",")
		extent.Max = p.baseCoord()
		s.Extents = append(s.Extents, extent)
	}
	return s
}

// baseCoord = metric | number (glyph number | device)
func (p *Parser) baseCoord() BaseCoord {
	var c BaseCoord
	if c.Value, c.Masters = p.tableValue(); c.Masters != nil {
		return c
	}
	if kind := p.peek().Kind; kind == lex.Less {
		c.Device = new(p.device())
	} else if isGlyph(kind) && p.ahead().Kind == lex.Number {
		c.Glyph, c.Point = new(p.glyphOrClass()), p.integer()
	}
	return c
}

func (p *Parser) statStatement() Statement {
	switch p.oneOf("STAT", "ElidedFallbackName", "ElidedFallbackNameID", "DesignAxis", "AxisValue") {
	case "ElidedFallbackName":
		return &ElidedFallbackName{Names: p.nameGroup()}
	case "ElidedFallbackNameID":
		return &ElidedFallbackName{ID: new(p.anyInteger())}
	case "DesignAxis":
		return &DesignAxis{Tag: p.tag(), Ordering: p.integer(), Names: p.nameGroup()}
	}
	s := &AxisValue{}
	if !p.body(func() { p.axisValueEntry(s) }) {
		p.abort()
	}
	return s
}

// axisValueEntry = nameEntry | "location" tag decimal [decimal [decimal]] ";" | "flag" flag {flag} ";"
func (p *Parser) axisValueEntry(s *AxisValue) {
	switch {
	case p.word() == "name":
		s.Names = p.nameEntry(s.Names)
		return
	case p.acceptWord("location"):
		location := AxisLocation{p.tag(), p.numbers(p.decimal)}
		if len(location.Values) > 3 {
			p.failf(location.Values[3].Span, diag.Syntax, "a location has at most three values")
		}
		s.Locations = append(s.Locations, location)
	case p.acceptWord("flag"):
		flags := []string{"OlderSiblingFontAttribute", "ElidableAxisValueName"}
		for more := true; more; more = p.peek().Kind == lex.Name {
			if i := slices.Index(flags, p.word()); i >= 0 {
				s.Flags |= 1 << i
				p.take()
			} else {
				p.unknownWord("a flag of an axis value", flags...)
			}
		}
	default:
		p.unknownWord(`"location", "name" or "flag"`, "location", "name", "flag")
	}
	p.semicolon()
}
