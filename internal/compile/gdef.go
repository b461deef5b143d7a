package compile

import (
	"cmp"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

type gdef struct {
	layout.GDEF
	classPlaces   intern.Marks[source.Span] // by glyph
	caretPlaces   intern.Marks[source.Span] // by glyph
	attachSets    []layout.Set
	attachPlaces  []source.Span
	glyphSetIndex intern.Marks[uint16] // by set
	inferred      bool
}

func (c *Compiler) glyphClassDef(s *syntax.GlyphClassDef) {
	d := &c.gdef
	names := [...]string{"a base glyph", "a ligature", "a mark", "a component"}
	for i, glyphs := range s.Classes {
		if glyphs == nil {
			continue
		}
		list, ok := c.list(glyphs)
		if !ok || !c.spend(glyphs.Span, len(c.pool.Glyphs(list)), 1) {
			continue
		}
		for _, g := range c.pool.Glyphs(list) {
			if d.GlyphClasses == nil {
				d.GlyphClasses = make([]uint8, c.Font.NumGlyphs())
			}
			if old := int(d.GlyphClasses[g]); old != 0 && old != i+1 {
				other, _ := d.classPlaces.Get(uint32(g))
				c.Log.Errorf(glyphs.Span, diag.Conflict, "%s cannot be both %s and %s", c.spell(g), names[old-1], names[i]).
					Notef(other, "it is made %s here", names[old-1])
				break
			}
			d.GlyphClasses[g] = uint8(i + 1)
			d.classPlaces.Set(uint32(g), glyphs.Span)
		}
	}
}

// inferGlyphClasses takes the classes from mark rules and mark classes if the source gives none.
func (c *Compiler) inferGlyphClasses() {
	d := &c.gdef
	if d.inferred = d.GlyphClasses == nil; !d.inferred {
		return
	}
	d.GlyphClasses = make([]uint8, c.Font.NumGlyphs())
	for _, l := range c.lookups {
		for _, a := range l.attachments {
			for _, rule := range a.rules {
				for _, g := range c.pool.Members(rule.bases) {
					d.GlyphClasses[g] = layout.BaseGlyph + uint8(l.Kind-layout.MarkBasePos)
				}
			}
		}
	}
	for _, m := range c.markClasses.all {
		for _, g := range m.glyphs {
			d.GlyphClasses[g] = layout.MarkGlyph
		}
	}
}

// gdefGlyphs resolves the glyphs that each get count things.
func (c *Compiler) gdefGlyphs(g *syntax.Glyphs, count int) []layout.Glyph {
	set, ok := c.set(g)
	if count > math.MaxInt16 {
		c.Log.Errorf(g.Span, diag.Overflow, "a glyph has at most %d points or carets", math.MaxInt16)
	} else if ok && c.spend(g.Span, len(c.pool.Members(set))*count, 16) {
		return c.pool.Members(set)
	}
	return nil
}

func (c *Compiler) attachPoints(s *syntax.Attach) {
	d := &c.gdef
	if d.AttachPoints == nil {
		d.AttachPoints = map[layout.Glyph][]uint16{}
	}
	points := make([]uint16, len(s.Points))
	for i, n := range s.Points {
		points[i] = uint16(c.contourPoint(n))
	}
	for _, g := range c.gdefGlyphs(&s.Glyphs, len(points)) {
		d.AttachPoints[g] = append(d.AttachPoints[g], points...)
	}
}

// ligatureCaret keeps a glyph's first statement by position and its first by index.
func (c *Compiler) ligatureCaret(s *syntax.LigatureCaret) {
	d := &c.gdef
	if d.Carets == nil {
		d.Carets = map[layout.Glyph][]layout.Caret{}
	}
	var carets []layout.Caret
	positions := make([]layout.Metric, len(s.Positions))
	c.metrics(positions, s.Positions, s.Devices)
	for _, m := range positions {
		carets = append(carets, layout.Caret{Metric: m, Point: layout.NoPoint})
	}
	for _, n := range s.Points {
		carets = append(carets, layout.Caret{Point: c.contourPoint(n)})
	}
	warned := false
	for _, g := range c.gdefGlyphs(&s.Glyphs, len(carets)) {
		key := 2*uint32(g) + uint32(min(1, len(s.Points)))
		if first, ok := d.caretPlaces.Get(key); ok {
			if !warned {
				warned = true
				c.Log.Warnf(s.Span, diag.Unreachable, "%s already has carets; the first count", c.spell(g)).Notef(first, "they are given here")
			}
			continue
		}
		d.caretPlaces.Set(key, s.Span)
		all := slices.Concat(d.Carets[g], carets)
		slices.SortStableFunc(all, func(a, b layout.Caret) int {
			return cmp.Or(cmp.Compare(a.Point, b.Point), cmp.Compare(a.Units, b.Units))
		})
		d.Carets[g] = slices.Compact(all)
	}
}
