package layout

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/radix"
)

// Glyph is a glyph ID.
type Glyph = uint16

// List is a sequence of glyphs in a Pool. A list of one glyph has that glyph's number.
type List uint32

// Set is a List that is sorted and has no repeats.
type Set List

// Pool gives equal lists, values, anchors and devices equal numbers, so that
// lookups hold no pointers to them and compare them in one step.
type Pool struct {
	singles []Glyph
	lists   intern.Slices[Glyph]
	setOf   intern.Marks[Set]
	sorter  radix.Sorter
	scratch []Glyph

	values   intern.Slices[int32]
	formats  []valueFormat
	advances intern.Marks[Value]
	anchors  intern.Slices[int32]
	devices  intern.Slices[int32]
	regions  intern.Slices[uint16]
	numbers  []int32
}

// NewPool returns an empty pool for a font.
func NewPool(numGlyphs int) *Pool {
	p := &Pool{singles: make([]Glyph, numGlyphs), formats: make([]valueFormat, 1, 64)}
	for i := range p.singles {
		p.singles[i] = Glyph(i)
	}
	return p
}

// List returns the number of a sequence.
func (p *Pool) List(glyphs []Glyph) List {
	if len(glyphs) == 1 {
		return List(glyphs[0])
	}
	return List(p.lists.ID(glyphs)) + List(len(p.singles))
}

// Set returns the number of a set. It reorders glyphs.
func (p *Pool) Set(glyphs []Glyph) Set { return Set(p.List(p.sorter.Unique(glyphs))) }

// SetOf returns the set of a list's glyphs.
func (p *Pool) SetOf(l List) Set {
	if p.IsGlyph(l) {
		return Set(l)
	}
	key := uint32(l) - uint32(len(p.singles))
	s, ok := p.setOf.Get(key)
	if !ok {
		p.scratch = append(p.scratch[:0], p.Glyphs(l)...)
		s = p.Set(p.scratch)
		p.setOf.Set(key, s)
	}
	return s
}

// IsGlyph reports whether a list has exactly one glyph.
func (p *Pool) IsGlyph(l List) bool { return int(l) < len(p.singles) }

// Glyphs returns a list's glyphs, which the caller must not change.
func (p *Pool) Glyphs(l List) []Glyph {
	if p.IsGlyph(l) {
		return p.singles[l : l+1 : l+1]
	}
	return p.lists.At(uint32(l) - uint32(len(p.singles)))
}

// Members returns a set's glyphs, which the caller must not change.
func (p *Pool) Members(s Set) []Glyph { return p.Glyphs(List(s)) }

// Has reports whether a set has a glyph.
func (p *Pool) Has(s Set, g Glyph) bool {
	_, found := slices.BinarySearch(p.Members(s), g)
	return found
}

// Includes reports whether a set has every glyph of another.
func (p *Pool) Includes(s, part Set) bool {
	if s == part {
		return true
	}
	glyphs := p.Members(part)
	return len(glyphs) < len(p.Members(s)) && !slices.ContainsFunc(glyphs, func(g Glyph) bool { return !p.Has(s, g) })
}
