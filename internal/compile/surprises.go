package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// checkPromotion warns if the draft's substitutions would act on each other in
// makeotf, which starts a lookup at each change of rule type.
func (c *Compiler) checkPromotion() {
	d := &c.draft
	isSingle := func(s layout.Subst) bool { return c.pool.IsGlyph(s.From) && c.pool.IsGlyph(s.To) }
	c.seen.Clear() // the glyphs that earlier runs of one type make or replace
	for start, i := 0, 0; i < len(d.substs); i++ {
		if isSingle(d.substs[i]) != isSingle(d.substs[start]) {
			for ; start < i; start++ {
				s := d.substs[start]
				for _, g := range c.pool.Glyphs(s.To) {
					c.seen.Set(uint32(g), int32(start))
				}
				if c.pool.IsGlyph(s.From) {
					c.seen.Set(uint32(s.From), int32(start))
				}
			}
		}
		if start == 0 {
			continue
		}
		for _, g := range c.pool.Glyphs(d.substs[i].From) {
			if earlier, ok := c.seen.Get(uint32(g)); ok {
				c.Log.Warnf(d.places[i], diag.Dialect, "this rule shares a lookup with an earlier one of another type, so it does not see what that does to %s", c.spell(g)).
					Notef(d.places[earlier], "in makeotf this rule would apply first, in a lookup of its own").
					Hintf("put each in a lookup block to apply one after the other")
				return
			}
		}
	}
}

// resizes reports whether a lookup can change the number of glyphs at one of set.
func (c *Compiler) resizes(l *lookup, set layout.Set) bool {
	if l.Kind != layout.LigatureSubst && l.Kind != layout.MultipleSubst {
		return false
	}
	if l.resizes == nil {
		var glyphs []layout.Glyph
		for _, s := range l.Subtables {
			for _, subst := range s.Substs {
				if !c.pool.IsGlyph(subst.From) || !c.pool.IsGlyph(subst.To) {
					glyphs = append(glyphs, c.pool.Glyphs(subst.From)[0])
				}
			}
		}
		l.resizes = new(c.pool.Set(glyphs))
	}
	few, many := set, *l.resizes
	if len(c.pool.Members(few)) > len(c.pool.Members(many)) {
		few, many = many, few
	}
	return slices.ContainsFunc(c.pool.Members(few), func(g layout.Glyph) bool { return c.pool.Has(many, g) })
}

func (c *Compiler) warnOfShift(later, resizing syntax.Name) {
	c.Log.Warnf(later.Span, diag.IndexShift, "%s may miss this glyph: positions are counted after %s has changed the number of glyphs",
		c.Symbols.Name(later.Symbol), c.Symbols.Name(resizing.Symbol)).Notef(resizing.Span, "this lookup joins, adds or deletes glyphs")
}

// checkExclusions warns where exclude_dflt leaves a language with no feature. It then
// gets no record, as in fontTools, and shapers fall back to the very rules it excludes.
func (t *tableBuilder) checkExclusions() {
	for _, f := range t.features {
		for _, s := range f.named {
			if s.excluded.Pos == 0 || !hasNoFeature(t.uses[s.system]) {
				continue
			}
			fallback := f.byIndex[t.systemOf[system{t.systems[s.system].script, layout.DefaultLanguage}]]
			if len(t.appendIndices(nil, fallback.inherited, fallback.own)) > 0 {
				t.Log.Warnf(s.excluded, diag.NoEffect, "exclude_dflt leaves this language with no feature, so shapers give it the script's default rules").
					Hintf("give the language a rule of the same table, in any feature")
			}
		}
	}
}

// checkDefaultScript warns where DFLT has features for some language only. As in
// fontTools, it then gets no default language, which OpenType requires of it.
func (t *tableBuilder) checkDefaultScript() {
	if index, ok := t.systemOf[system{defaultScript, layout.DefaultLanguage}]; ok && !hasNoFeature(t.uses[index]) {
		return
	}
	var at source.Span
	var language string
	for _, f := range t.features {
		f.eachSystem(func(index int, inherited, own []*lookup) {
			if s := t.systems[index]; at.Pos == 0 && s.script == defaultScript && len(t.appendIndices(nil, inherited, own)) > 0 {
				at, language = f.span, s.language
			}
		})
	}
	if at.Pos != 0 {
		t.Log.Warnf(at, diag.LanguageSystem, "the script DFLT has rules for the language %s but none of the same table for dflt, so browsers refuse the font", trim(language)).
			Hintf("put a script statement, such as script latn, before the language statement")
	}
}
