package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/syntax"
)

func (c *Compiler) cursive(s *syntax.Attachment, contextual bool) {
	d := &c.draft
	if len(s.Clauses) != 2 {
		c.Log.Errorf(s.Span, diag.InvalidRule, "a cursive rule has two anchors, the entry and the exit")
		return
	}
	entry, exit := c.anchor(&s.Clauses[0].Anchor), c.anchor(&s.Clauses[1].Anchor)
	p, ok := c.attachmentPattern(s, s.Items)
	switch {
	case !ok:
	case !contextual:
		c.enter(layout.CursivePos, s.Span)
		c.mustMatch(d.sets[0], s.Items[0].Span)
		c.addEntryExits(s, entry, exit)
	case !s.Items[s.Base].Marked:
		c.Log.Errorf(s.Items[s.Base].Span, diag.InvalidRule, "this rule has a context, so what it attaches must be marked with a quote")
	default:
		c.enter(layout.ContextPos, s.Span)
		d.calls = append(d.calls, layout.Call{Position: s.Base - p.start, Lookup: c.inlineCursive(s.Span, d.sets[s.Base], entry, exit)})
		c.addRule(s.Span, p)
	}
}

func (c *Compiler) addEntryExits(s *syntax.Attachment, entry, exit layout.Anchor) {
	d := &c.draft
	glyphs, warned := c.pool.Members(d.sets[0]), false
	if !c.spend(s.Span, len(glyphs), 24) {
		return
	}
	for _, g := range glyphs {
		record := layout.EntryExit{Glyph: g, Entry: entry, Exit: exit}
		i, known := d.index.Get(uint32(g))
		if !known {
			d.index.Set(uint32(g), int32(len(d.entryExits)))
			d.entryExits, d.places = append(d.entryExits, record), append(d.places, s.Span)
			continue
		}
		if d.entryExits[i] != record && !warned {
			warned = true
			c.Log.Warnf(s.Span, diag.Overridden, "%s gets cursive anchors twice; the last count", c.spell(g)).
				Notef(d.places[i], "the earlier rule is here")
		}
		d.entryExits[i], d.places[i] = record, s.Span
	}
}

// closeEntryExits ends a subtable. Glyphs join only within one.
func (c *Compiler) closeEntryExits(l *lookup) {
	if d := &c.draft; len(d.entryExits) > 0 {
		l.Subtables = append(l.Subtables, layout.Subtable{EntryExits: slices.Clone(d.entryExits)})
		d.entryExits, d.places = d.entryExits[:0], d.places[:0]
		d.index.Clear()
	}
}
