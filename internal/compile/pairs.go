package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// pairDraft is the pairs of the current lookup. Repeats are found by sorting them
// at the end, which is cheaper than a table.
type pairDraft struct {
	glyphs  []placedPair
	classes []placedPair // of the open subtable
	firsts  pairSide
	seconds pairSide
	// covered has the first glyphs of earlier subtables, each with a rule that has it.
	covered intern.Marks[source.Span]
}

type placedPair struct {
	layout.Pair
	at         source.Span
	enumerated bool
}

// pairSide is the disjoint classes on one side of a subtable.
type pairSide struct {
	sets   []layout.Set
	places []source.Span
	index  intern.Marks[uint16] // by set
	owner  intern.Marks[uint16] // by glyph
}

// overlap returns a glyph that set shares with a different class.
func (s *pairSide) overlap(pool *layout.Pool, set layout.Set) (layout.Glyph, bool) {
	if !s.index.Has(uint32(set)) {
		for _, g := range pool.Members(set) {
			if s.owner.Has(uint32(g)) {
				return g, true
			}
		}
	}
	return 0, false
}

func (s *pairSide) placeOf(g layout.Glyph) source.Span {
	owner, _ := s.owner.Get(uint32(g))
	return s.places[owner]
}

func (s *pairSide) add(pool *layout.Pool, set layout.Set, at source.Span) uint16 {
	index, ok := s.index.Get(uint32(set))
	if !ok {
		index = uint16(len(s.sets))
		s.sets, s.places = append(s.sets, set), append(s.places, at)
		s.index.Set(uint32(set), index)
		for _, g := range pool.Members(set) {
			s.owner.Set(uint32(g), index)
		}
	}
	return index
}

func (s *pairSide) take() []layout.Set {
	sets := slices.Clone(s.sets)
	s.sets, s.places = s.sets[:0], s.places[:0]
	s.index.Clear()
	s.owner.Clear()
	return sets
}

func (c *Compiler) pair(s *syntax.Position) {
	a, b := &s.Items[0], &s.Items[1]
	first, hasFirst := c.ruleSet(&a.Glyphs)
	second, hasSecond := c.ruleSet(&b.Glyphs)
	p := placedPair{at: s.Span, enumerated: s.Enumerate}
	switch {
	case a.Value != nil:
		p.Value1, p.Value2 = c.value(a.Value), c.value(b.Value)
	case b.Value != nil:
		p.Value1 = c.value(b.Value)
	default:
		c.warnOfNoValue(s.Span)
	}
	if !hasFirst || !hasSecond {
		return
	}
	c.enter(layout.PairPos, s.Span)
	c.mustMatch(first, a.Span)
	c.mustMatch(second, b.Span)
	if !s.Enumerate && (!a.IsGlyph() || !b.IsGlyph()) {
		c.addClassPair(p, first, second)
		return
	}
	firsts, seconds := c.pool.Members(first), c.pool.Members(second)
	if !c.spend(s.Span, len(firsts)*len(seconds), 64) {
		return
	}
	d := &c.draft.pairs
	d.glyphs = intern.Grow(d.glyphs, len(firsts)*len(seconds))
	for _, p.First = range firsts {
		for _, p.Second = range seconds {
			d.glyphs = append(d.glyphs, p)
		}
	}
}

// addClassPair starts a new subtable if a class overlaps one of the open subtable.
func (c *Compiler) addClassPair(p placedPair, first, second layout.Set) {
	d := &c.draft.pairs
	var cause *pairSide
	shared, overlaps := d.firsts.overlap(c.pool, first)
	if cause = &d.firsts; !overlaps {
		shared, overlaps = d.seconds.overlap(c.pool, second)
		cause = &d.seconds
	}
	var other source.Span
	if overlaps {
		other = cause.placeOf(shared)
		c.closeClassPairs(c.current)
	}
	if !d.firsts.index.Has(uint32(first)) {
		c.spend(p.at, len(c.pool.Members(first)), 4)
		if warning := c.checkCovered(p.at, first); warning != nil && overlaps {
			warning.Notef(other, "a new subtable starts because a different class here also has %s", c.spell(shared))
		}
	}
	p.First, p.Second = d.firsts.add(c.pool, first, p.at), d.seconds.add(c.pool, second, p.at)
	d.classes = append(intern.Grow(d.classes, 1), p)
}

func (c *Compiler) checkCovered(at source.Span, first layout.Set) *diag.Diagnostic {
	for _, g := range c.pool.Members(first) {
		if earlier, ok := c.draft.pairs.covered.Get(uint32(g)); ok {
			return c.Log.Warnf(at, diag.Unreachable, "class pairs that start with %s can never match in this subtable", c.spell(g)).
				Notef(earlier, "an earlier subtable has this rule, and so takes every pair that starts with %s", c.spell(g))
		}
	}
	return nil
}

func (c *Compiler) closeClassPairs(l *lookup) {
	d := &c.draft.pairs
	if len(d.classes) == 0 {
		return
	}
	for i, set := range d.firsts.sets {
		for _, g := range c.pool.Members(set) {
			if !d.covered.Has(uint32(g)) {
				d.covered.Set(uint32(g), d.firsts.places[i])
			}
		}
	}
	pairs := c.distinctPairs(d.classes, func(earlier, later *placedPair) *placedPair {
		c.Log.Warnf(later.at, diag.Overridden, "this class pair is given twice; the last counts, where makeotf takes the first").
			Notef(earlier.at, "the earlier rule is here")
		return later
	})
	l.Subtables = append(l.Subtables, layout.Subtable{
		Pairs: pairs, Classes: &layout.PairClasses{Firsts: d.firsts.take(), Seconds: d.seconds.take()},
	})
	d.classes = d.classes[:0]
}

// closePairs puts glyph pairs first, so that they win over class pairs wherever they stand.
func (c *Compiler) closePairs(l *lookup) {
	d := &c.draft.pairs
	c.closeClassPairs(l)
	d.covered.Clear()
	if len(d.glyphs) == 0 {
		return
	}
	pairs := c.distinctPairs(d.glyphs, func(earlier, later *placedPair) *placedPair {
		// Exceptions before an enumerated class are how kerning is meant to be written.
		if !later.enumerated {
			c.Log.Warnf(later.at, diag.Unreachable, `the pair "%s" is given twice; the first counts`, c.spell(later.First, later.Second)).
				Notef(earlier.at, "the first rule is here")
		}
		return earlier
	})
	l.Subtables = slices.Insert(l.Subtables, 0, layout.Subtable{Pairs: pairs})
	d.glyphs = d.glyphs[:0]
}

// distinctPairs sorts pairs, and lets choose decide between two that differ only in value.
func (c *Compiler) distinctPairs(pairs []placedPair, choose func(earlier, later *placedPair) *placedPair) []layout.Pair {
	distinct := make([]layout.Pair, 0, len(pairs))
	var kept *placedPair
	for _, key := range c.sorter.Order(len(pairs), func(i int) uint32 { return uint32(pairs[i].First)<<16 | uint32(pairs[i].Second) }) {
		p := &pairs[key.Index()]
		if kept == nil || kept.First != p.First || kept.Second != p.Second {
			kept, distinct = p, append(distinct, p.Pair)
		} else if kept.Pair != p.Pair {
			kept = choose(kept, p)
			distinct[len(distinct)-1] = kept.Pair
		}
	}
	return distinct
}
