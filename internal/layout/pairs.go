package layout

import (
	"slices"
	"sort"

	"github.com/fealty/fealty/internal/pack"
)

// pairFormat is the value formats of both glyphs.
type pairFormat struct{ first, second valueFormat }

func (f pairFormat) size() int { return f.first.size() + f.second.size() }

// pairFormat keeps a second value of zeros, which makes the pair consume its second glyph.
func (e *encoder) pairFormat(p *Pair) pairFormat {
	f := pairFormat{e.formats[p.Value1], e.formats[p.Value2]}
	if f.second == 0 && p.Value2 != 0 {
		f.second = xAdvanceFormat
	}
	if f == (pairFormat{}) {
		f.first = xAdvanceFormat
	}
	return f
}

// glyphPairs groups pairs by format. A pair that one subtable lacks falls through to the next.
func (e *encoder) glyphPairs(pairs []Pair) {
	format := e.pairFormat(&pairs[0])
	if !slices.ContainsFunc(pairs, func(p Pair) bool { return e.pairFormat(&p) != format }) {
		e.uniformPairs(pairs)
		return
	}
	pairs = sortedBy(e, pairs, func(p *Pair) uint32 {
		f := e.pairFormat(p)
		return uint32(f.first)<<8 | uint32(f.second)
	})
	runs(pairs, func(a, b *Pair) bool { return e.pairFormat(a) == e.pairFormat(b) }, e.uniformPairs)
}

func (e *encoder) uniformPairs(pairs []Pair) {
	format := e.pairFormat(&pairs[0])
	var items []glyphNode
	runs(pairs, func(a, b *Pair) bool { return a.First == b.First }, func(run []Pair) {
		items = append(items, glyphNode{glyph: run[0].First, node: e.pairSet(run, format)})
	})
	e.byGlyph(items, func(item glyphNode) {
		start := sort.Search(len(pairs), func(i int) bool { return pairs[i].First >= item.glyph })
		end := sort.Search(len(pairs), func(i int) bool { return pairs[i].First > item.glyph })
		e.sharedPairSet([]Glyph{item.glyph}, pairs[start:end], format)
	}, int(format.first), int(format.second))
}

// sharedPairSet pairs each of firsts with the second glyphs of pairs.
func (e *encoder) sharedPairSet(firsts []Glyph, pairs []Pair, format pairFormat) {
	const overhead = 64 // a header and a coverage of one glyph
	set := e.pairSet(pairs, format)
	if half := len(pairs) / 2; half > 0 && e.g.Size(set)+overhead > e.g.Limit() {
		e.sharedPairSet(firsts, pairs[:half], format)
		e.sharedPairSet(firsts, pairs[half:], format)
		return
	}
	items := make([]glyphNode, len(firsts))
	for i, g := range firsts {
		items[i] = glyphNode{glyph: g, node: set}
	}
	e.byGlyph(items, nil, int(format.first), int(format.second))
}

func (e *encoder) pairSet(pairs []Pair, format pairFormat) pack.Node {
	e.g.U16(len(pairs))
	for i := range pairs {
		p := &pairs[i]
		e.g.U16(int(p.Second))
		e.value(p.Value1, format.first)
		e.value(p.Value2, format.second)
	}
	return e.g.End()
}
