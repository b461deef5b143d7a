package layout

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

func substFrom(s *Subst) uint32 { return uint32(s.From) }
func substGlyph(s *Subst) Glyph { return Glyph(s.From) }

func substDelta(s *Subst) uint32 { return uint32(Glyph(s.To - s.From)) }

// singleSubst gives the glyphs that share a delta, as small capitals tend to, a
// subtable without a list of substitutes where that clearly pays.
func (e *encoder) singleSubst(substs []Subst) {
	const gain, most = 48, 3
	substs = sortedBy(e, substs, substFrom)
	var apart []uint32
	if 2*len(substs) > gain && e.contexts.spread == 0 {
		runs(sortedBy(e, substs, substDelta), func(a, b *Subst) bool { return substDelta(a) == substDelta(b) }, func(run []Subst) {
			ranges := 1
			for i := 1; i < len(run); i++ {
				if run[i].From != run[i-1].From+1 {
					ranges++
				}
			}
			if len(apart) < most && len(run) < len(substs) && 2*len(run) > gain+12*ranges {
				apart = append(apart, substDelta(&run[0]))
				e.singleSubstTables(run)
			}
		})
	}
	if apart != nil {
		substs = slices.DeleteFunc(slices.Clone(substs), func(s Subst) bool { return slices.Contains(apart, substDelta(&s)) })
	}
	e.singleSubstTables(substs)
}

func (e *encoder) singleSubstTables(substs []Subst) {
	split(e, substs, func(substs []Subst) pack.Node {
		coverage := coverageOf(e, substs, substGlyph)
		delta := Glyph(substs[0].To - substs[0].From)
		if !slices.ContainsFunc(substs, func(s Subst) bool { return Glyph(s.To-s.From) != delta }) {
			e.g.U16(1)
			e.g.Offset16(coverage)
			e.g.U16(int(delta))
			return e.g.End()
		}
		e.g.U16(2)
		e.g.Offset16(coverage)
		return e.substitutes(substs)
	}, nil)
}

// substitutes ends the open node with a glyph for each of substs.
func (e *encoder) substitutes(substs []Subst) pack.Node {
	e.words = e.words[:0]
	for _, s := range substs {
		e.words = append(e.words, Glyph(s.To))
	}
	return e.wordList(e.words)
}

// sequenceSubst writes multiple and alternate substitutions, which look alike.
func (e *encoder) sequenceSubst(substs []Subst) {
	items := make([]glyphNode, len(substs))
	for i, s := range sortedBy(e, substs, substFrom) {
		items[i] = glyphNode{glyph: Glyph(s.From), node: e.wordList(e.Glyphs(s.To))}
	}
	e.byGlyph(items, nil)
}

// ligatureSubst writes all of a lookup's subtables as one: within each, longer
// ligatures come first.
func (e *encoder) ligatureSubst(subtables []Subtable) {
	var ligatures []pack.Node
	var firsts []Glyph
	for i := range subtables {
		substs := subtables[i].Substs
		for _, key := range e.sorter.Order(len(substs), func(i int) uint32 {
			return uint32(math.MaxUint16 - len(e.Glyphs(substs[i].From)))
		}) {
			s := substs[key.Index()]
			components := e.Glyphs(s.From)
			e.g.U16(int(s.To), len(components))
			e.g.U16s(components[1:])
			ligatures, firsts = append(ligatures, e.g.End()), append(firsts, components[0])
		}
	}
	e.byGlyphLists(e.sorter.Order(len(firsts), func(i int) uint32 { return uint32(firsts[i]) }), ligatures)
}

// reverseSubst gives neighbours with one context one subtable.
func (e *encoder) reverseSubst(rules []Rule) {
	runs(rules, SameContext, func(run []Rule) {
		var substs []Subst
		for i := range run {
			substs = append(substs, run[i].Substs...)
		}
		substs = slices.CompactFunc(sortedBy(e, substs, substFrom), func(a, b Subst) bool { return a.From == b.From })
		e.reverseRule(&run[0], e.setGlyphs(&run[0]), substs)
	})
}

func (e *encoder) reverseRule(r *Rule, sets [][]Glyph, substs []Subst) {
	if e.hopeless() {
		return
	}
	sets[r.Backtrack] = nil
	coverages := e.setCoverages(sets)
	input := coverageOf(e, substs, substGlyph)
	slices.Reverse(coverages[:r.Backtrack])
	e.g.U16(1)
	e.g.Offset16(input)
	for _, part := range [][]pack.Node{coverages[:r.Backtrack], coverages[r.Backtrack+1:]} {
		e.g.U16(len(part))
		e.g.Offset16(part...)
	}
	if e.emit(e.substitutes(substs)) {
		return
	}
	i := toHalve(sets)
	if half := len(substs) / 2; half > 0 && (i < 0 || 2*len(substs)+e.g.Weight(input) >= coverageSize(sets[i])) {
		e.reverseRule(r, sets, substs[:half])
		e.reverseRule(r, sets, substs[half:])
		return
	}
	e.halve(sets, i, func(sets [][]Glyph) { e.reverseRule(r, sets, substs) })
}
