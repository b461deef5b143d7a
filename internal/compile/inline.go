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
	claims  []claim
	index   intern.Index // of claims, by lookup and key
	wishes  []wish       // of one rule
}

// wish is what a rule needs its lookup to do with some glyphs.
type wish struct {
	key    layout.List
	result uint64
}

// claim is a wish that a lookup has granted.
type claim struct {
	lookup uint32
	key    layout.List
	result uint64
}

// What a claim, and a search for one, count for in the limit on expansion.
const claimCost, searchCost = 64, 4

// prefixResult says that the glyphs start a ligature, and so must not be one: the
// longer would be formed even where only the shorter's context matched.
const prefixResult = ^uint64(0)

func (s *inlineLookups) reset() {
	s.lookups, s.claims, s.index = s.lookups[:0], s.claims[:0], intern.Index{}
}

func claimHash(lookup int, key layout.List) uint32 {
	return uint32((uint64(lookup)<<32 | uint64(key)) * 0x9E3779B97F4A7C15 >> 32)
}

// granted returns what a lookup does with a key already.
func (s *inlineLookups) granted(lookup int, key layout.List) (result uint64, ok bool) {
	id, ok := s.index.Find(claimHash(lookup, key), func(id uint32) bool {
		return s.claims[id].key == key && s.claims[id].lookup == uint32(lookup)
	})
	if !ok {
		return 0, false
	}
	return s.claims[id].result, true
}

// firstWilling returns the index of the first lookup that contradicts no wish, or else their number.
func (s *inlineLookups) firstWilling(kind layout.Kind) (lookup, searches int) {
	// The wish that one lookup refuses is put to the next first, which is likely to refuse it too.
	for next, agreed := 0, 0; lookup < len(s.lookups); searches++ {
		if s.lookups[lookup].Kind != kind {
			lookup++
		} else if agreed == len(s.wishes) {
			break
		} else if result, ok := s.granted(lookup, s.wishes[next].key); ok && result != s.wishes[next].result {
			lookup, agreed = lookup+1, 0
		} else if agreed, next = agreed+1, next+1; next == len(s.wishes) {
			next = 0
		}
	}
	return lookup, searches
}

// inlineLookup returns a lookup that can grant the wishes, and calls add for each
// wish that is new to it.
func (c *Compiler) inlineLookup(kind layout.Kind, at source.Span, add func(to *layout.Subtable, w wish)) *layout.Lookup {
	s := &c.draft.inline
	chosen, searches := s.firstWilling(kind)
	if chosen == len(s.lookups) {
		s.lookups = append(s.lookups, c.newInlineLookup(kind, at))
		s.lookups[chosen].Subtables = make([]layout.Subtable, 1)
	}
	l, earlier := &s.lookups[chosen].Lookup, len(s.claims)
	for _, w := range s.wishes {
		if _, ok := s.granted(chosen, w.key); !ok {
			s.index.Add(claimHash(chosen, w.key), uint32(len(s.claims)))
			s.claims = append(intern.Grow(s.claims, 1), claim{uint32(chosen), w.key, w.result})
			add(&l.Subtables[0], w)
		}
	}
	c.spend(at, searches*searchCost+(len(s.claims)-earlier)*claimCost, 1)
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
