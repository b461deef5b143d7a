package compile

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// The memory that one entry of a substitution comes to, by the time it is encoded.
const (
	substCost    = 48
	ligatureCost = 192
)

func (c *Compiler) substitution(s *syntax.Substitution) {
	if s.Exceptions != nil {
		c.ignore(s.Span, s.Exceptions, false)
	}
	p, ok := c.pattern(s.Items)
	if !ok || !c.noValues(s.Items) {
		return
	}
	if p.calls {
		switch {
		case s.Reverse:
			c.Log.Errorf(s.Span, diag.InvalidRule, "a reverse substitution cannot call lookups")
		case s.Keyword != lex.NoSymbol:
			c.Log.Errorf(s.Span, diag.InvalidRule, "a rule either calls lookups or has a replacement, not both")
		default:
			c.callingRule(layout.ContextSubst, s.Span, p)
		}
		return
	}
	kind, ok := c.substEntries(s, p.input())
	contextual := p.marked && (kind != layout.AlternateSubst || len(p.items) > 1) || s.Exceptions != nil
	if contextual || s.Reverse {
		ok = c.contextSets(p, ok) && ok
	}
	switch d := &c.draft; {
	case !ok:
	case s.Reverse:
		c.enter(layout.ReverseSubst, s.Span)
		c.addRule(s.Span, p)
		d.rules[len(d.rules)-1].Substs = slices.Clone(d.entries)
	case c.feature != nil && c.feature.tag == "aalt" && (kind == layout.SingleSubst || kind == layout.AlternateSubst):
		c.aalt.explicit = append(c.aalt.explicit, d.entries...)
	case contextual:
		c.enter(layout.ContextSubst, s.Span)
		d.calls = append(d.calls, layout.Call{Lookup: c.inlineSubsts(kind, s.Span)})
		c.addRule(s.Span, p)
	default:
		c.enter(kind, s.Span)
		c.addSubsts(s.Span)
		for i, set := range d.sets {
			c.mustMatch(set, s.Items[i].Span)
		}
	}
}

func (c *Compiler) noValues(items []syntax.Item) bool {
	for i := range items {
		if v := items[i].Value; v != nil {
			c.Log.Errorf(v.Span, diag.InvalidRule, "this rule cannot have a value record")
			return false
		}
	}
	return true
}

// substEntries puts the input's sets in draft.sets, and what the rule does in draft.entries.
func (c *Compiler) substEntries(s *syntax.Substitution, input []syntax.Item) (layout.Kind, bool) {
	d := &c.draft
	d.entries, d.sets, d.choices = d.entries[:0], d.sets[:0], d.choices[:0]
	sound := true
	var last layout.List
	resolve := func(g *syntax.Glyphs) {
		var ok bool
		last, ok = c.list(g)
		// An empty list of alternates can be encoded, and fontTools takes one.
		if ok = ok && (s.Keyword == lex.KwFrom && g == &s.Replacement[0] || c.notEmpty(g, last)); ok {
			d.choices = append(d.choices, c.pool.Glyphs(last))
		}
		sound = sound && ok
	}
	for i := range input {
		if resolve(&input[i].Glyphs); sound {
			d.sets = append(d.sets, c.pool.SetOf(last))
		}
	}
	for i := range s.Replacement {
		resolve(&s.Replacement[i])
	}
	if !sound {
		return 0, false
	}
	from, to := d.choices[:len(input)], d.choices[len(input):]
	if fault := substFault(s, from, to); fault != "" {
		c.Log.Errorf(s.Span, diag.InvalidRule, "%s", fault)
		return 0, false
	}
	switch {
	case s.Keyword == lex.KwFrom:
		if len(to[0]) == 0 {
			c.Log.Warnf(s.Replacement[0].Span, diag.NoEffect, "this class is empty, so the glyph has no alternates")
		}
		d.entries = append(d.entries, layout.Subst{From: layout.List(from[0][0]), To: last})
		return layout.AlternateSubst, true
	case len(from) > 1:
		return layout.LigatureSubst, c.ligatureEntries(s.Span, from, last)
	case s.Keyword == lex.NoSymbol:
		c.Log.Warnf(s.Span, diag.Dialect, `a rule without "by" deletes its glyph`).Hintf(`write "by NULL" if that is meant`)
	}
	if len(to) == 1 {
		return layout.SingleSubst, c.glyphEntries(s, from[0], to)
	}
	return layout.MultipleSubst, c.glyphEntries(s, from[0], to)
}

func substFault(s *syntax.Substitution, from, to [][]layout.Glyph) string {
	switch {
	case s.Reverse && s.Keyword == lex.KwFrom:
		return `a reverse substitution takes "by", not "from"`
	case s.Reverse && (len(from) != 1 || len(to) != 1):
		return "a reverse substitution replaces one glyph or class by one glyph or class"
	case s.Keyword == lex.KwFrom && (len(from) != 1 || len(from[0]) != 1):
		return `alternates are for one glyph, so only one may stand before "from"`
	case len(to) > math.MaxUint16 || s.Keyword == lex.KwFrom && len(to[0]) > math.MaxUint16:
		return "a replacement holds at most 65535 glyphs"
	case len(from) == 1:
		return ""
	case s.Keyword == lex.NoSymbol:
		return `this rule needs "by" and a replacement, or a lookup to call`
	case len(to) == 0:
		return "only one glyph at a time can be deleted"
	case len(to) > 1:
		return "several glyphs cannot be replaced by several glyphs in one rule"
	case len(to[0]) > 1:
		return "a ligature is one glyph, not a class"
	}
	return ""
}

// glyphEntries replaces each of from with its counterpart in each of to.
func (c *Compiler) glyphEntries(s *syntax.Substitution, from []layout.Glyph, to [][]layout.Glyph) bool {
	d := &c.draft
	for i, glyphs := range to {
		if len(glyphs) != 1 && len(glyphs) != len(from) {
			c.Log.Errorf(s.Replacement[i].Span, diag.InvalidRule, "this class has %d glyphs, but what it replaces has %d", len(glyphs), len(from))
			return false
		}
	}
	if !c.spend(s.Span, len(from), substCost+2*len(to)) {
		return false
	}
	repeats := len(c.pool.Members(d.sets[0])) < len(from)
	c.seen.Clear()
	for i, g := range from {
		d.words = d.words[:0]
		for _, glyphs := range to {
			d.words = append(d.words, glyphs[min(i, len(glyphs)-1)])
		}
		entry := layout.Subst{From: layout.List(g), To: c.pool.List(d.words)}
		if repeats {
			if j, ok := c.seen.Get(uint32(g)); ok {
				if d.entries[j] != entry {
					c.Log.Warnf(s.Span, diag.Overridden, "this rule replaces %s twice; the last replacement, %s, counts", c.spell(g), c.spell(d.words...))
				}
				d.entries[j] = entry
				continue
			}
			c.seen.Set(uint32(g), int32(len(d.entries)))
		}
		d.entries = append(d.entries, entry)
	}
	return true
}

func (c *Compiler) ligatureEntries(at source.Span, from [][]layout.Glyph, ligature layout.List) bool {
	d := &c.draft
	count := 1
	for i, set := range d.sets {
		from[i] = c.pool.Members(set)
		count = min(count*len(from[i]), maxExpansion)
	}
	if !c.spend(at, count, ligatureCost+4*len(from)) {
		return false
	}
	d.words = layout.Product(d.words, from, func(components []layout.Glyph) {
		d.entries = append(intern.Grow(d.entries, 1), layout.Subst{From: c.pool.List(components), To: ligature})
	})
	return true
}

// addSubsts adds draft.entries to the current lookup.
func (c *Compiler) addSubsts(at source.Span) {
	d := &c.draft
	d.substs, d.places = intern.Grow(d.substs, len(d.entries)), intern.Grow(d.places, len(d.entries))
	for _, entry := range d.entries {
		i, known := d.index.Get(uint32(entry.From))
		if !known {
			d.index.Set(uint32(entry.From), int32(len(d.substs)))
			d.substs, d.places = append(d.substs, entry), append(d.places, at)
			continue
		}
		if c.current.Kind == layout.AlternateSubst {
			c.Log.Errorf(at, diag.Conflict, "%s already has alternates in this lookup", c.spell(c.pool.Glyphs(entry.From)...)).
				Notef(d.places[i], "the other rule is here")
		} else if old := d.substs[i]; old != entry {
			c.Log.Errorf(at, diag.Conflict, `"%s" is already replaced by "%s" in this lookup`,
				c.spell(c.pool.Glyphs(old.From)...), c.spell(c.pool.Glyphs(old.To)...)).Notef(d.places[i], "the other rule is here")
			return
		}
	}
}

// closeSubsts keeps subtable breaks only among ligatures, where they change which rule is tried first.
func (c *Compiler) closeSubsts(l *lookup) {
	d := &c.draft
	substs, start := slices.Clone(d.substs), 0
	if l.Kind == layout.LigatureSubst {
		for _, end := range d.breaks {
			l.Subtables, start = append(l.Subtables, layout.Subtable{Substs: substs[start:end]}), end
		}
	}
	l.Subtables = append(l.Subtables, layout.Subtable{Substs: substs[start:]})
	if l.name == lex.NoSymbol && (l.Kind == layout.LigatureSubst || l.Kind == layout.MultipleSubst) {
		c.checkPromotion()
	}
}
