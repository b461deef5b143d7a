package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
)

// skipChecks finds rules that need a glyph that their lookup skips. That is known
// only at the end, when the glyph classes are.
type skipChecks struct {
	pending []skipCheck
	seen    intern.Marks[struct{}] // the sets of the current lookup
}

type skipCheck struct {
	lookup *lookup
	set    layout.Set
	at     source.Span
}

const skippingFlags = layout.IgnoreBaseGlyphs | layout.IgnoreLigatures | layout.IgnoreMarks |
	layout.UseMarkFilteringSet | layout.MarkAttachmentType

// mustMatch notes that a rule of the current lookup applies only at a glyph of set.
func (c *Compiler) mustMatch(set layout.Set, at source.Span) {
	if s := &c.skips; c.flags.Bits&skippingFlags != 0 && !s.seen.Has(uint32(set)) {
		s.add(c.current, set, at)
	}
}

func (s *skipChecks) add(l *lookup, set layout.Set, at source.Span) {
	s.seen.Set(uint32(set), struct{}{})
	s.pending = append(intern.Grow(s.pending, 1), skipCheck{l, set, at})
}

func (c *Compiler) skipsGlyph(flags layout.Flags, g layout.Glyph) bool {
	d := &c.gdef
	switch class := d.GlyphClasses[g]; {
	case class == layout.BaseGlyph:
		return flags.Bits&layout.IgnoreBaseGlyphs != 0
	case class == layout.LigatureGlyph:
		return flags.Bits&layout.IgnoreLigatures != 0
	case class != layout.MarkGlyph:
		return false
	case flags.Bits&layout.IgnoreMarks != 0:
		return true
	case flags.Bits&layout.UseMarkFilteringSet != 0:
		return !c.pool.Has(d.MarkGlyphSets[flags.MarkFilteringSet], g)
	}
	return flags.Bits&layout.MarkAttachmentType != 0 && d.MarkAttachClasses[g] != uint8(flags.Bits>>8)
}

// checkSkips leaves out lookups that only rules call: a call applies even at a skipped glyph.
func (c *Compiler) checkSkips() {
	for _, check := range c.skips.pending {
		glyphs := c.pool.Members(check.set)
		if check.lookup.inFeature && !slices.ContainsFunc(glyphs, func(g layout.Glyph) bool { return !c.skipsGlyph(check.lookup.Flags, g) }) {
			c.Log.Warnf(check.at, diag.Unreachable, "this rule can never apply, because its lookupflag skips %s", c.spell(glyphs...))
		}
	}
}

// checkIgnoreLigatures warns where makeotf, which infers ligatures from substitutions too, would skip more.
func (c *Compiler) checkIgnoreLigatures() {
	i := slices.IndexFunc(c.lookups, func(l *lookup) bool { return l.Flags.Bits&layout.IgnoreLigatures != 0 })
	if i < 0 || !c.gdef.inferred {
		return
	}
	for _, l := range c.lookups {
		for _, s := range l.Subtables {
			for _, subst := range s.Substs {
				if !c.pool.IsGlyph(subst.From) && c.gdef.GlyphClasses[subst.To] == 0 {
					c.Log.Warnf(c.lookups[i].span, diag.Dialect, "IgnoreLigatures has no effect on %s, since no GlyphClassDef makes it a ligature",
						c.spell(layout.Glyph(subst.To))).Hintf("list the ligatures in a GDEF table block")
					return
				}
			}
		}
	}
}
