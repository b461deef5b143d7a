package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

func hasValue(item syntax.Item) bool { return !item.Value.IsNull() }

func (c *Compiler) position(s *syntax.Position) {
	if len(s.Items) == 2 && !s.Items[0].Marked && !s.Items[1].Marked {
		c.pair(s)
		return
	}
	p, ok := c.pattern(s.Items)
	switch {
	case !ok:
	case s.Enumerate:
		c.Log.Errorf(s.Span, diag.InvalidRule, "only a pair can be enumerated")
	case p.calls && slices.ContainsFunc(s.Items, hasValue):
		c.Log.Errorf(s.Span, diag.InvalidRule, "a rule either calls lookups or has value records, not both")
	case p.calls:
		c.callingRule(layout.ContextPos, s.Span, p)
	case p.marked:
		c.inlinePosition(s.Span, p)
	case c.patternSets(s.Items):
		if len(s.Items) > 1 {
			c.Log.Warnf(s.Span, diag.Dialect, "nothing is marked here, so each glyph is positioned wherever it stands")
		} else if s.Items[0].Value == nil {
			c.warnOfNoValue(s.Span)
		}
		c.enter(layout.SinglePos, s.Span)
		for i, set := range c.draft.sets {
			c.mustMatch(set, s.Items[i].Span)
			c.addAdjustments(s.Span, set, c.value(s.Items[i].Value))
		}
	}
}

func (c *Compiler) warnOfNoValue(at source.Span) {
	c.Log.Warnf(at, diag.NoEffect, "this rule has no value record, so it moves nothing")
}

func (c *Compiler) addAdjustments(at source.Span, set layout.Set, value layout.Value) {
	d := &c.draft
	glyphs := c.pool.Members(set)
	if !c.spend(at, len(glyphs), 16) {
		return
	}
	if value == 0 {
		value = c.pool.Advance(0)
	}
	for _, g := range glyphs {
		if i, known := d.index.Get(uint32(g)); !known {
			d.index.Set(uint32(g), int32(len(d.adjustments)))
			d.adjustments, d.places = append(d.adjustments, layout.Adjustment{Glyph: g, Value: value}), append(d.places, at)
		} else if d.adjustments[i].Value != value {
			c.Log.Errorf(at, diag.Conflict, "%s already has another position in this lookup", c.spell(g)).
				Notef(d.places[i], "the other rule is here")
			return
		}
	}
}

// inlinePosition compiles a contextual rule with value records. If one glyph is
// marked, its record may stand after a later glyph.
func (c *Compiler) inlinePosition(at source.Span, p pattern) {
	d := &c.draft
	sound := c.patternSets(p.items)
	var late *syntax.ValueRecord
	for i := range p.items {
		switch v := p.items[i].Value; {
		case v.IsNull() || p.start <= i && i < p.end:
		case i < p.start || late != nil || p.end-p.start > 1 || hasValue(p.items[p.start]):
			c.Log.Errorf(v.Span, diag.InvalidRule, "this value record follows a glyph that is not marked").
				Hintf("only a rule with one marked glyph and one value record may put it after a later glyph")
			return
		default:
			late = v
		}
	}
	if !sound {
		return
	}
	if !slices.ContainsFunc(p.items, func(item syntax.Item) bool { return item.Value != nil }) {
		c.warnOfNoValue(at)
	}
	c.enter(layout.ContextPos, at)
	for i := p.start; i < p.end; i++ {
		record := p.items[i].Value
		if late != nil {
			record = late
		}
		if value := c.value(record); value != 0 {
			d.calls = append(d.calls, layout.Call{Position: i - p.start, Lookup: c.inlineAdjustment(at, d.sets[i], value)})
		}
	}
	c.addRule(at, p)
}
