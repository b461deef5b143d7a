package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
)

// inlineLookups are the unnamed lookups behind the current lookup's inline rules.
// A rule shares the first that does not contradict it.
type inlineLookups struct {
	lookups []*lookup
	latest  intern.Marks[int32] // by key: its latest claim, plus one
	claims  []claim
	wishes  []wish // of one rule
	refused intern.Marks[struct{}]
}

// wish is what a rule needs its lookup to do with some glyphs.
type wish struct {
	key    layout.List
	result uint64
}

// claim is a wish that a lookup has granted.
type claim struct {
	result           uint64
	lookup, previous int32
}

// prefixResult says that the glyphs start a ligature, and so must not be one: the
// longer would be formed even where only the shorter's context matched.
const prefixResult = ^uint64(0)

func (s *inlineLookups) reset() {
	s.lookups, s.claims = s.lookups[:0], s.claims[:0]
	s.latest.Clear()
}

// inlineLookup returns a lookup that can grant the wishes, and calls add for each
// wish that is new to it.
func (c *Compiler) inlineLookup(kind layout.Kind, at source.Span, add func(to *layout.Subtable, w wish)) *layout.Lookup {
	s := &c.draft.inline
	s.refused.Clear()
	steps := 0
	for _, w := range s.wishes {
		for i, _ := s.latest.Get(uint32(w.key)); i > 0; i = s.claims[i-1].previous {
			if steps++; s.claims[i-1].result != w.result {
				s.refused.Set(uint32(s.claims[i-1].lookup), struct{}{})
			}
		}
	}
	c.spend(at, steps/8, 1)
	chosen := 0
	for chosen < len(s.lookups) && (s.lookups[chosen].Kind != kind || s.refused.Has(uint32(chosen))) {
		chosen++
	}
	if chosen == len(s.lookups) {
		s.lookups = append(s.lookups, c.newInlineLookup(kind, at))
		s.lookups[chosen].Subtables = make([]layout.Subtable, 1)
	}
	l := &s.lookups[chosen].Lookup
	for _, w := range s.wishes {
		latest, _ := s.latest.Get(uint32(w.key))
		i := latest
		for i > 0 && int(s.claims[i-1].lookup) != chosen {
			i = s.claims[i-1].previous
		}
		if i == 0 {
			s.claims = append(intern.Grow(s.claims, 1), claim{w.result, int32(chosen), latest})
			s.latest.Set(uint32(w.key), int32(len(s.claims)))
			add(&l.Subtables[0], w)
		}
	}
	s.wishes = s.wishes[:0]
	return l
}

func (c *Compiler) newInlineLookup(kind layout.Kind, at source.Span) *lookup {
	l := c.newLookup(kind, at)
	l.Extension = c.current.Extension
	return l
}

// inlineSubsts returns a lookup that has draft.entries.
func (c *Compiler) inlineSubsts(kind layout.Kind, at source.Span) *layout.Lookup {
	s := &c.draft.inline
	s.wishes = intern.Grow(s.wishes, len(c.draft.entries))
	var previous []layout.Glyph
	for _, entry := range c.draft.entries {
		s.wishes = append(intern.Grow(s.wishes, 1), wish{entry.From, uint64(entry.To)})
		components := c.pool.Glyphs(entry.From)
		for n := len(components) - 1; n >= 2 && c.spend(at, 1, substCost+2*n); n-- {
			if previous != nil && slices.Equal(previous[:n], components[:n]) {
				break
			}
			s.wishes = append(intern.Grow(s.wishes, 1), wish{c.pool.List(components[:n]), prefixResult})
		}
		previous = components
	}
	return c.inlineLookup(kind, at, func(to *layout.Subtable, w wish) {
		if w.result != prefixResult {
			to.Substs = append(intern.Grow(to.Substs, 1), layout.Subst{From: w.key, To: layout.List(w.result)})
		}
	})
}

func (c *Compiler) wishForEach(at source.Span, set layout.Set, result uint64) {
	if glyphs := c.pool.Members(set); c.spend(at, len(glyphs), 8) {
		for _, g := range glyphs {
			c.draft.inline.wishes = append(c.draft.inline.wishes, wish{layout.List(g), result})
		}
	}
}

func (c *Compiler) inlineAdjustment(at source.Span, set layout.Set, value layout.Value) *layout.Lookup {
	c.wishForEach(at, set, uint64(value))
	return c.inlineLookup(layout.SinglePos, at, func(to *layout.Subtable, w wish) {
		to.Adjustments = append(intern.Grow(to.Adjustments, 1), layout.Adjustment{Glyph: layout.Glyph(w.key), Value: value})
	})
}

func (c *Compiler) inlineCursive(at source.Span, set layout.Set, entry, exit layout.Anchor) *layout.Lookup {
	c.wishForEach(at, set, uint64(entry)<<32|uint64(exit))
	return c.inlineLookup(layout.CursivePos, at, func(to *layout.Subtable, w wish) {
		to.EntryExits = append(to.EntryExits, layout.EntryExit{Glyph: layout.Glyph(w.key), Entry: entry, Exit: exit})
	})
}
