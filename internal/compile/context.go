package compile

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// pattern is a rule's glyph sequence, whose input is the marked part or else all of it.
type pattern struct {
	items         []syntax.Item
	start, end    int // of the input
	marked, calls bool
}

func (p *pattern) input() []syntax.Item { return p.items[p.start:p.end] }

func (c *Compiler) pattern(items []syntax.Item) (pattern, bool) {
	p := pattern{items: items, end: len(items)}
	if len(items) > math.MaxUint16 {
		c.Log.Errorf(items[0].Span, diag.Overflow, "a rule holds at most %d glyphs", math.MaxUint16)
		return p, false
	}
	for i := range items {
		switch item := &items[i]; {
		case !item.Marked:
			continue
		case !p.marked:
			p.marked, p.start = true, i
		case p.end != i:
			c.Log.Errorf(item.Span, diag.InvalidRule, "the marked glyphs of a rule must be next to each other").
				Notef(items[p.end].Span, "this is not marked")
			return p, false
		}
		p.end, p.calls = i+1, p.calls || len(items[i].Lookups) > 0
	}
	return p, true
}

// patternSets starts a rule: it puts the set of each item in draft.sets.
func (c *Compiler) patternSets(items []syntax.Item) bool {
	c.draft.sets, c.draft.calls = c.draft.sets[:0], c.draft.calls[:0]
	return c.appendSets(items)
}

func (c *Compiler) appendSets(items []syntax.Item) bool {
	sound := true
	for i := range items {
		set, ok := c.ruleSet(&items[i].Glyphs)
		c.draft.sets, sound = append(c.draft.sets, set), sound && ok
	}
	return sound
}

// contextSets is patternSets where draft.sets may have the input's sets already.
func (c *Compiler) contextSets(p pattern, hasInput bool) bool {
	d := &c.draft
	var input []layout.Set
	if hasInput {
		input = d.keptSets.Copy(d.sets)
	}
	before := c.patternSets(p.items[:p.start])
	d.sets = append(d.sets, input...)
	return c.appendSets(p.items[p.end:]) && before
}

// addRule adds the rule of draft.sets and draft.calls to the current lookup.
func (c *Compiler) addRule(at source.Span, p pattern) {
	d := &c.draft
	d.rules = append(intern.Grow(d.rules, 1), layout.Rule{
		Sets: d.keptSets.Copy(d.sets), Backtrack: p.start, Input: p.end - p.start, Calls: d.keptCalls.Copy(d.calls),
	})
	d.places = append(intern.Grow(d.places, 1), at)
	for i, set := range d.sets {
		c.mustMatch(set, p.items[i].Span)
	}
	// The encoder lists a rule under each glyph that it can start with.
	c.spend(at, len(c.pool.Members(d.sets[p.start])), 1)
}

// callingRule compiles a rule that names its lookups.
func (c *Compiler) callingRule(kind layout.Kind, at source.Span, p pattern) {
	d := &c.draft
	sound := c.patternSets(p.items)
	c.enter(kind, at)
	var resizing *syntax.Name
	for position := range p.end - p.start {
		item, shifted := &p.items[p.start+position], resizing
		for i, name := range item.Lookups {
			callee := c.callee(kind, name)
			if callee == nil || !sound {
				continue
			}
			if shifted != nil {
				c.warnOfShift(name, *shifted)
				shifted, resizing = nil, nil
			}
			if p.start+position+1 < p.end && c.resizes(callee, d.sets[p.start+position]) {
				resizing = &item.Lookups[i]
			}
			d.calls = append(d.calls, layout.Call{Position: position, Lookup: &callee.Lookup})
		}
	}
	if len(d.calls) > math.MaxUint16 {
		c.Log.Errorf(at, diag.Overflow, "a rule calls at most %d lookups", math.MaxUint16)
	} else if sound {
		c.addRule(at, p)
	}
}

// callee returns nil for an empty lookup, or after an error.
func (c *Compiler) callee(caller layout.Kind, name syntax.Name) *lookup {
	found := c.namedLookup(name)
	if found == nil || found.lookup == nil {
		return nil
	}
	text := c.Symbols.Name(name.Symbol)
	if found.lookup.Kind.Positions() != caller.Positions() {
		format := "%s is a positioning lookup and cannot be called from a substitution"
		if caller.Positions() {
			format = "%s is a substitution lookup and cannot be called from a positioning rule"
		}
		c.Log.Errorf(name.Span, diag.WrongTable, format, text).Notef(found.name.Span, "it is defined here")
		return nil
	}
	if found.lookup.Kind == layout.ReverseSubst {
		c.Log.Warnf(name.Span, diag.NoEffect, "%s is a reverse substitution, which HarfBuzz does not apply when a rule calls it", text).
			Notef(found.name.Span, "it is defined here")
	}
	if found == c.block {
		c.Log.Warnf(name.Span, diag.Dialect, "the lookup %s calls itself, which fontTools refuses and shapers cut short", text)
	}
	return found.lookup
}

func (c *Compiler) ignore(at source.Span, patterns [][]syntax.Item, position bool) {
	kind := layout.ContextSubst
	if position {
		kind = layout.ContextPos
	}
	for _, items := range patterns {
		p, ok := c.pattern(items)
		if !ok || !c.noValues(items) {
			continue
		}
		place := items[0].To(items[len(items)-1].Span)
		if p.calls {
			c.Log.Errorf(place, diag.InvalidRule, "an ignore rule cannot call lookups")
			continue
		}
		if !p.marked {
			if p.end = 1; len(items) > 1 {
				c.Log.Warnf(place, diag.Dialect, "nothing is marked here, so only the first glyph is taken as marked")
			}
		}
		if c.patternSets(items) {
			c.enter(kind, at)
			c.addRule(place, p)
		}
	}
}

// closeRules joins neighbours that differ only in their one input.
func (c *Compiler) closeRules(l *lookup) {
	d := &c.draft
	rules, places := d.rules[:0], d.places[:0]
	for i := 0; i < len(d.rules); {
		r, end := d.rules[i], i+1
		for end < len(d.rules) && l.Kind != layout.ReverseSubst && r.Input == 1 &&
			slices.Equal(r.Calls, d.rules[end].Calls) && layout.SameContext(&r, &d.rules[end]) {
			end++
		}
		if end > i+1 {
			d.words = d.words[:0]
			for _, other := range d.rules[i:end] {
				d.words = append(d.words, c.pool.Members(other.Sets[r.Backtrack])...)
			}
			r.Sets[r.Backtrack] = c.pool.Set(d.words)
		}
		rules, places, i = append(rules, r), append(places, d.places[i]), end
	}
	l.Subtables, l.places = []layout.Subtable{{Rules: slices.Clone(rules)}}, slices.Clone(places)
}
