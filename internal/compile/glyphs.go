package compile

import (
	"iter"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// glyphScope resolves the names of glyphs and classes. Classes are global.
type glyphScope struct {
	glyphOf    []int32 // by symbol: the glyph plus one, noGlyph, or zero if not looked up yet
	classes    intern.Marks[class]
	classNames []lex.Symbol
	glyphs     []layout.Glyph // of the class being read
}

const noGlyph = -1

type class struct {
	list   layout.List
	mark   *markClass // in place of list
	broken bool       // its definition was reported, so its uses are not
}

// IsGlyph reports whether the font has a glyph of that name.
func (c *Compiler) IsGlyph(name lex.Symbol) bool { return c.glyphNamed(name) != noGlyph }

func (c *Compiler) glyphNamed(name lex.Symbol) int32 {
	if int(name) < len(c.glyphOf) && c.glyphOf[name] > 0 {
		return c.glyphOf[name] - 1
	}
	return c.findGlyph(name)
}

func (c *Compiler) findGlyph(name lex.Symbol) int32 {
	if missing := int(name) + 1 - len(c.glyphOf); missing > 0 {
		c.glyphOf = intern.Grow(c.glyphOf, missing)
		c.glyphOf = c.glyphOf[:cap(c.glyphOf)]
	}
	g, ok := c.Font.GlyphID(c.Symbols.Name(name))
	if !ok {
		return noGlyph
	}
	c.glyphOf[name] = int32(g) + 1
	return int32(g)
}

// glyph resolves a name or a CID.
func (c *Compiler) glyph(t *lex.Token) (layout.Glyph, bool) {
	if t.Kind == lex.CID {
		g, ok := c.Font.GlyphOfCID(int(t.Value))
		if !ok {
			c.Log.Errorf(t.Span, diag.UnknownGlyph, "the font has no glyph with CID %d", t.Value)
		}
		return g, ok
	}
	g := c.glyphNamed(t.Symbol())
	if g == noGlyph {
		c.unknownGlyph(t.Span, c.Symbols.Name(t.Symbol()))
	}
	return layout.Glyph(g), g != noGlyph
}

func (c *Compiler) unknownGlyph(at source.Span, name string) {
	d := c.Log.Errorf(at, diag.UnknownGlyph, `the font has no glyph named "%.100s"`, name)
	c.Log.Suggest(d, "", name, func(yield func(string) bool) {
		for g := range c.Font.NumGlyphs() {
			if !yield(c.Font.GlyphName(uint16(g))) {
				return
			}
		}
	})
}

func (c *Compiler) names(symbols []lex.Symbol) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, symbol := range symbols {
			if !yield(c.Symbols.Name(symbol)) {
				return
			}
		}
	}
}

// spell writes glyphs for a message.
func (c *Compiler) spell(glyphs ...layout.Glyph) string {
	const most = 8
	if len(glyphs) == 0 {
		return "NULL"
	}
	names := make([]string, 0, most+1)
	for _, g := range glyphs[:min(len(glyphs), most)] {
		names = append(names, c.Font.GlyphName(g))
	}
	if len(glyphs) > most {
		names = append(names, "…")
	}
	return strings.Join(names, " ")
}

func (c *Compiler) class(name syntax.Name) (class, bool) {
	found, ok := c.classes.Get(uint32(name.Symbol))
	if !ok {
		text := c.Symbols.Name(name.Symbol)
		d := c.Log.Errorf(name.Span, diag.UnknownClass, "the class @%s is not defined", text)
		c.Log.Suggest(d, "@", text, c.names(c.classNames))
	}
	return found, ok && !found.broken
}

func className(t *lex.Token) syntax.Name { return syntax.Name{Span: t.Span, Symbol: t.Symbol()} }

// list resolves a glyph or class, in the order written. On failure it has reported why.
func (c *Compiler) list(g *syntax.Glyphs) (layout.List, bool) {
	if g.Bracketed {
		ok := c.readClass(g)
		return c.pool.List(c.glyphs), ok
	}
	t := &g.Tokens[0]
	if t.Kind != lex.Class {
		glyph, ok := c.glyph(t)
		return layout.List(glyph), ok
	}
	found, ok := c.class(className(t))
	if found.mark != nil {
		return c.wholeMarkClass(found.mark, t.Span), ok
	}
	return found.list, ok
}

// set is list without order.
func (c *Compiler) set(g *syntax.Glyphs) (layout.Set, bool) {
	if g.Bracketed {
		ok := c.readClass(g)
		return c.pool.Set(c.glyphs), ok
	}
	list, ok := c.list(g)
	if !ok {
		return 0, false
	}
	return c.pool.SetOf(list), true
}

// ruleList is list for a rule, where a class may not be empty.
func (c *Compiler) ruleList(g *syntax.Glyphs) (layout.List, bool) {
	list, ok := c.list(g)
	return list, ok && c.notEmpty(g, list)
}

func (c *Compiler) ruleSet(g *syntax.Glyphs) (layout.Set, bool) {
	set, ok := c.set(g)
	return set, ok && c.notEmpty(g, layout.List(set))
}

func (c *Compiler) notEmpty(g *syntax.Glyphs, list layout.List) bool {
	if len(c.pool.Glyphs(list)) == 0 {
		c.Log.Errorf(g.Span, diag.InvalidRule, "this class is empty, and a rule needs at least one glyph here")
		return false
	}
	return true
}

// readClass puts the glyphs of a class in brackets in c.glyphs.
func (c *Compiler) readClass(g *syntax.Glyphs) bool {
	c.glyphs = intern.Grow(c.glyphs[:0], len(g.Tokens))
	sound := true
	for i := 0; i < len(g.Tokens); i++ {
		t := &g.Tokens[i]
		switch {
		case i+1 < len(g.Tokens) && g.Tokens[i+1].Kind == lex.Hyphen:
			sound = c.readRange(t, &g.Tokens[i+2]) && sound
			i += 2
		case t.Kind == lex.Class:
			sound = c.readMembers(t) && sound
		case t.Kind == lex.CID:
			glyph, ok := c.glyph(t)
			c.glyphs, sound = append(c.glyphs, glyph), sound && ok
		default:
			if glyph := c.glyphNamed(t.Symbol()); glyph != noGlyph {
				c.glyphs = append(c.glyphs, layout.Glyph(glyph))
			} else {
				sound = c.readHyphenated(t) && sound
			}
		}
	}
	if !sound {
		c.glyphs = c.glyphs[:0]
	}
	return sound
}

func (c *Compiler) readMembers(t *lex.Token) bool {
	found, ok := c.class(className(t))
	if !ok {
		return false
	}
	members := c.pool.Glyphs(found.list)
	if found.mark != nil {
		members = found.mark.glyphs
	}
	// A list may repeat glyphs, but one that doubles itself should stop before it takes much memory.
	const longest = 1 << 22
	if len(c.glyphs)+len(members) > longest {
		c.Log.Fatalf(t.Span, diag.Limit, "this class expands to more than the limit of %d glyphs", longest)
		return false
	}
	if !c.spend(t.Span, len(members), 4) {
		return false
	}
	c.glyphs = append(intern.Grow(c.glyphs, len(members)), members...)
	return true
}

func (c *Compiler) defineClass(s *syntax.ClassDefinition) {
	list, ok := c.list(&s.Glyphs)
	if old, _ := c.classes.Get(uint32(s.Name.Symbol)); old.mark != nil {
		c.Log.Warnf(s.Name.Span, diag.Dialect, "@%s was a mark class, and is a glyph class from here on", c.Symbols.Name(s.Name.Symbol)).
			Notef(old.mark.name.Span, "the mark class is defined here")
	}
	c.setClass(s.Name.Symbol, class{list: list, broken: !ok})
}

func (c *Compiler) defineBrokenClass(name syntax.Name) {
	if old, _ := c.classes.Get(uint32(name.Symbol)); old.mark == nil {
		c.setClass(name.Symbol, class{broken: true})
	}
}

func (c *Compiler) setClass(name lex.Symbol, value class) {
	if !c.classes.Has(uint32(name)) {
		c.classNames = append(c.classNames, name)
	}
	c.classes.Set(uint32(name), value)
}
