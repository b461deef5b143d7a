package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

type markClass struct {
	name    syntax.Name
	glyphs  []layout.Glyph
	anchors []layout.Anchor

	usedAt source.Span // its first use since it last grew
	list   layout.List
	listed int  // how many glyphs list has
	late   bool // it grew after it stood for its glyphs

	user  *attachments // the last subtable that it is in
	index uint16       // its class there
}

type markClasses struct {
	all     []*markClass
	members map[markMember]source.Span
}

type markMember struct {
	class *markClass
	glyph layout.Glyph
}

func (c *Compiler) defineMarks(s *syntax.MarkClassDefinition) {
	list, ok := c.ruleList(&s.Glyphs)
	anchor := c.anchor(&s.Anchor)
	if !ok {
		c.defineBrokenClass(s.Name)
		return
	}
	name := c.Symbols.Name(s.Name.Symbol)
	old, defined := c.classes.Get(uint32(s.Name.Symbol))
	m := old.mark
	if m == nil {
		if defined && !old.broken {
			c.Log.Warnf(s.Name.Span, diag.Dialect, "@%s was a glyph class, and is a mark class from here on", name)
		}
		m = &markClass{name: s.Name}
		c.markClasses.all = append(c.markClasses.all, m)
		c.setClass(s.Name.Symbol, class{mark: m})
	}
	if m.usedAt.Pos != 0 {
		c.Log.Warnf(s.Span, diag.Dialect, "@%s grows after it was used; the earlier rules get these marks too", name).
			Notef(m.usedAt, "it is used here")
		m.usedAt, m.late = source.Span{}, m.late || m.listed > 0
	}
	if c.markClasses.members == nil {
		c.markClasses.members = map[markMember]source.Span{}
	}
	glyphs := c.pool.Glyphs(list)
	if !c.spend(s.Span, len(glyphs), 64) {
		return
	}
	for _, g := range glyphs {
		if other, ok := c.markClasses.members[markMember{m, g}]; ok {
			c.Log.Errorf(s.Glyphs.Span, diag.Conflict, "%s is already in the mark class @%s", c.spell(g), name).
				Notef(other, "it is added here")
			return
		}
		c.markClasses.members[markMember{m, g}] = s.Glyphs.Span
		m.glyphs, m.anchors = append(m.glyphs, g), append(m.anchors, anchor)
	}
}

func (m *markClass) use(at source.Span) {
	if m.usedAt.Pos == 0 {
		m.usedAt = at
	}
}

func (c *Compiler) markClass(name syntax.Name) *markClass {
	found, ok := c.class(name)
	if ok && found.mark == nil {
		c.Log.Errorf(name.Span, diag.InvalidRule, "@%s is a glyph class, not a mark class", c.Symbols.Name(name.Symbol)).
			Hintf("a mark class is made by markClass statements")
	}
	return found.mark
}

// wholeMarkClass returns a mark class's glyphs, with those that join it later if they are known.
func (c *Compiler) wholeMarkClass(m *markClass, at source.Span) layout.List {
	m.use(at)
	glyphs := m.glyphs
	if whole, ok := c.MarkClasses[c.Symbols.Name(m.name.Symbol)]; ok {
		glyphs = whole
	}
	if m.listed != len(glyphs) && c.spend(at, len(glyphs), 4) {
		m.list, m.listed = c.pool.List(glyphs), len(glyphs)
	}
	return m.list
}

// LateMarkClasses returns the mark classes that grew after they had stood for their
// glyphs. If there are any, the source must be compiled again with them in the
// Config, since statements are not kept.
func (c *Compiler) LateMarkClasses() map[string][]uint16 {
	if !slices.ContainsFunc(c.markClasses.all, func(m *markClass) bool { return m.late }) {
		return nil
	}
	late := map[string][]uint16{}
	for _, m := range c.markClasses.all {
		if m.late {
			late[c.Symbols.Name(m.name.Symbol)] = m.glyphs
		}
	}
	return late
}
