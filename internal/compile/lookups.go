package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

type lookup struct {
	layout.Lookup
	name        lex.Symbol
	span        source.Span   // of its first rule
	places      []source.Span // of its contextual rules
	attachments []*attachments
	inFeature   bool
	resizes     *layout.Set // the glyphs where it changes the text's length, once asked for
}

// namedLookup is a lookup block.
type namedLookup struct {
	name      syntax.Name
	lookup    *lookup // nil while the block has no rule
	extension bool
	mixed     bool // reported already
}

type lookupScope struct {
	lookups     []*lookup // in the order of their first rules
	named       intern.Marks[*namedLookup]
	lookupNames []lex.Symbol

	block   *namedLookup // the open one, or nil
	current *lookup      // the one that the next rule may join, or nil
	draft   draft
	flags   layout.Flags
	// referred is the last lookup that the feature referred to, if no flag was set since.
	referred *namedLookup
}

// draft is the rules of the current lookup. Its memory serves one lookup after another.
type draft struct {
	breaks      []int         // where `subtable` cuts substs
	places      []source.Span // of each subst, rule, adjustment or entryExit
	index       intern.Marks[int32]
	substs      []layout.Subst
	rules       []layout.Rule
	adjustments []layout.Adjustment
	entryExits  []layout.EntryExit
	pairs       pairDraft
	inline      inlineLookups

	entries []layout.Subst // of one rule
	sets    []layout.Set
	calls   []layout.Call
	choices [][]layout.Glyph
	words   []layout.Glyph

	keptSets  intern.Arena[layout.Set]
	keptCalls intern.Arena[layout.Call]
}

// join returns the kind of a lookup that has rules of both kinds, or zero if none can.
// Single substitutions are promoted to multiple or ligature ones.
func join(a, b layout.Kind) layout.Kind {
	a, b = min(a, b), max(a, b)
	if a == b || a == layout.SingleSubst && (b == layout.MultipleSubst || b == layout.LigatureSubst) {
		return b
	}
	return 0
}

// enter makes current a lookup that a rule of the kind can join.
func (c *Compiler) enter(kind layout.Kind, at source.Span) {
	old := c.current
	if old != nil && old.Flags == c.flags {
		if joined := join(old.Kind, kind); joined != 0 {
			old.Kind = joined
			return
		}
	}
	if old != nil && c.block != nil && !c.block.mixed {
		c.block.mixed = true
		if old.Flags == c.flags {
			c.Log.Errorf(at, diag.MixedLookup, "a lookup block holds rules of one type, and this one is %s", kind).
				Notef(old.span, "the lookup is %s", old.Kind)
		} else {
			c.Log.Errorf(at, diag.MixedLookup, "a lookup block has one lookupflag, and this rule has another").
				Notef(old.span, "this rule has the first")
		}
	}
	if old == nil && c.block != nil && c.block.lookup != nil {
		c.Log.Warnf(at, diag.Dialect, "a statement before this rule splits the block, so the name %s means only the rules from here on",
			c.Symbols.Name(c.block.name.Symbol)).Notef(c.block.lookup.span, "this rule is in another lookup").
			Hintf("put script, language and lookup statements outside the block")
	}
	c.closeLookup()
	c.current = c.newLookup(kind, at)
	if c.block != nil {
		c.block.lookup, c.current.name, c.current.Extension = c.current, c.block.name.Symbol, c.block.extension
	}
	if c.feature != nil {
		c.checkFeatureRule(at)
		c.addToFeature(c.current)
	}
}

func (c *Compiler) newLookup(kind layout.Kind, at source.Span) *lookup {
	l := &lookup{Lookup: layout.Lookup{Kind: kind, Flags: c.flags}, span: at}
	c.lookups = append(c.lookups, l)
	return l
}

func (c *Compiler) checkFeatureRule(at source.Span) {
	switch c.feature.tag {
	case "size":
		c.Log.Errorf(at, diag.Misplaced, "the size feature cannot have rules")
	case "aalt":
		c.Log.Warnf(at, diag.NoEffect, "the aalt feature takes only single and alternate substitutions")
	}
	if r := c.referred; r != nil && r.lookup != nil && r.lookup.Flags != c.flags {
		c.Log.Warnf(at, diag.Dialect, "this rule does not take the flags of the lookup %s before it, as it would in makeotf", c.Symbols.Name(r.name.Symbol)).
			Hintf("add a lookupflag statement to say which flags are meant")
	}
	c.referred = nil
}

// closeLookup moves the draft into the current lookup, which takes no more rules.
func (c *Compiler) closeLookup() {
	l, d := c.current, &c.draft
	if l == nil {
		return
	}
	switch l.Kind {
	case layout.SingleSubst, layout.MultipleSubst, layout.AlternateSubst, layout.LigatureSubst:
		c.closeSubsts(l)
	case layout.ContextSubst, layout.ContextPos, layout.ReverseSubst:
		c.closeRules(l)
	case layout.SinglePos:
		l.Subtables = []layout.Subtable{{Adjustments: slices.Clone(d.adjustments)}}
	case layout.PairPos:
		c.closePairs(l)
	case layout.CursivePos:
		c.closeEntryExits(l)
	}
	d.breaks, d.places, d.substs, d.rules, d.adjustments = d.breaks[:0], d.places[:0], d.substs[:0], d.rules[:0], d.adjustments[:0]
	d.index.Clear()
	d.inline.reset()
	c.skips.seen.Clear()
	c.current = nil
}

func (c *Compiler) breakSubtable(s *syntax.Subtable) {
	if !c.allowedInFeature(s.Span, "a subtable statement", "aalt", "size") {
		return
	}
	if c.current == nil {
		c.Log.Warnf(s.Span, diag.NoEffect, "no rule of this lookup comes before this subtable statement")
		return
	}
	switch l, d := c.current, &c.draft; l.Kind {
	case layout.SingleSubst, layout.LigatureSubst:
		d.breaks = append(d.breaks, len(d.substs))
	case layout.ContextSubst, layout.ContextPos:
		d.inline.reset()
	case layout.PairPos:
		c.closeClassPairs(l)
	case layout.CursivePos:
		c.closeEntryExits(l)
	case layout.MarkBasePos, layout.MarkLigPos, layout.MarkMarkPos:
		l.attachments = append(l.attachments, &attachments{})
	}
}

func (c *Compiler) beginLookup(s *syntax.LookupBegin) {
	c.closeLookup()
	c.allowedInFeature(s.Span, "a lookup block", "aalt", "size")
	c.block = &namedLookup{name: s.Name, extension: s.UseExtension}
	if old, ok := c.named.Get(uint32(s.Name.Symbol)); ok && s.Name.Symbol != lex.NoSymbol {
		c.Log.Errorf(s.Name.Span, diag.Redefined, "the lookup %s is already defined", c.Symbols.Name(s.Name.Symbol)).
			Notef(old.name.Span, "the first definition is here")
	}
	c.named.Set(uint32(s.Name.Symbol), c.block)
	c.lookupNames = append(c.lookupNames, s.Name.Symbol)
}

// endLookup leaves the block's flags in force inside a feature, as both fontTools and makeotf do.
func (c *Compiler) endLookup() {
	c.closeLookup()
	if c.block = nil; c.feature == nil {
		c.flags = layout.Flags{}
	}
}

func (c *Compiler) namedLookup(name syntax.Name) *namedLookup {
	found, ok := c.named.Get(uint32(name.Symbol))
	if !ok {
		text := c.Symbols.Name(name.Symbol)
		d := c.Log.Errorf(name.Span, diag.UnknownLookup, "the lookup %s is not defined before this point", text)
		c.Log.Suggest(d, "", text, c.names(c.lookupNames))
	}
	return found
}

func (c *Compiler) referToLookup(s *syntax.LookupReference) {
	found := c.namedLookup(s.Name)
	if found == nil || !c.allowedInFeature(s.Span, "a lookup", "size") {
		return
	}
	if c.feature == nil {
		c.Log.Warnf(s.Span, diag.NoEffect, "a reference to a lookup does nothing outside a feature")
		return
	}
	c.closeLookup()
	if c.referred = found; found.lookup != nil {
		c.addToFeature(found.lookup)
	}
}
