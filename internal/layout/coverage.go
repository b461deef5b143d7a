package layout

import "github.com/fealty/fealty/internal/pack"

func countRanges(glyphs []Glyph) int {
	ranges := min(1, len(glyphs))
	for i := 1; i < len(glyphs); i++ {
		if glyphs[i] != glyphs[i-1]+1 {
			ranges++
		}
	}
	return ranges
}

func coverageSize(glyphs []Glyph) int { return 4 + min(2*len(glyphs), 6*countRanges(glyphs)) }

// coverage writes sorted glyphs in the smaller format.
func (e *encoder) coverage(glyphs []Glyph) pack.Node {
	if ranges := countRanges(glyphs); 3*ranges < len(glyphs) {
		e.g.U16(2, ranges)
		for start, i := 0, 1; i <= len(glyphs); i++ {
			if i == len(glyphs) || glyphs[i] != glyphs[i-1]+1 {
				e.g.U16(int(glyphs[start]), int(glyphs[i-1]), start)
				start = i
			}
		}
	} else {
		e.g.U16(1, len(glyphs))
		e.g.U16s(glyphs)
	}
	n := e.g.End()
	e.g.PlaceLate(n) // Windows 7 needs a ligature subtable's coverage after its ligatures.
	return n
}

func (e *encoder) setCoverage(s Set) pack.Node {
	n, ok := e.coverages.Get(uint32(s))
	if !ok {
		n = e.coverage(e.Members(s))
		e.coverages.Set(uint32(s), n)
	}
	return n
}

// coverageOf writes the coverage of items that are sorted by glyph.
func coverageOf[T any](e *encoder, items []T, glyph func(*T) Glyph) pack.Node {
	e.glyphs = e.glyphs[:0]
	for i := range items {
		e.glyphs = append(e.glyphs, glyph(&items[i]))
	}
	return e.coverage(e.glyphs)
}

// classMap is a ClassDef in the making.
type classMap struct {
	glyphs  []Glyph  // those with a class other than zero
	classes []uint16 // by glyph
}

func (m *classMap) reset(numGlyphs int) {
	if m.classes == nil {
		m.classes = make([]uint16, numGlyphs)
	}
	for _, g := range m.glyphs {
		m.classes[g] = 0
	}
	m.glyphs = m.glyphs[:0]
}

// add puts glyphs that have no class yet in one other than zero.
func (m *classMap) add(glyphs []Glyph, class int) {
	m.glyphs = append(m.glyphs, glyphs...)
	for _, g := range glyphs {
		m.classes[g] = uint16(class)
	}
}

func (m *classMap) startsRange(i int) bool {
	return i == 0 || m.glyphs[i] != m.glyphs[i-1]+1 || m.classes[m.glyphs[i]] != m.classes[m.glyphs[i-1]]
}

// sizes returns the bytes of formats 1 and 2. The glyphs are sorted.
func (m *classMap) sizes() (array, ranges int) {
	array, ranges = 6, 4
	if n := len(m.glyphs); n > 0 {
		array += 2 * (int(m.glyphs[n-1]-m.glyphs[0]) + 1)
	}
	for i := range m.glyphs {
		if m.startsRange(i) {
			ranges += 6
		}
	}
	return array, ranges
}

func (e *encoder) classDefSize(m *classMap) int {
	m.glyphs = e.sorter.Unique(m.glyphs)
	array, ranges := m.sizes()
	return min(array, ranges)
}

// classDef writes m in the smaller format.
func (e *encoder) classDef(m *classMap) pack.Node {
	m.glyphs = e.sorter.Unique(m.glyphs)
	array, ranges := m.sizes()
	if array < ranges {
		first, last := int(m.glyphs[0]), int(m.glyphs[len(m.glyphs)-1])
		e.g.U16(1, first)
		return e.wordList(m.classes[first : last+1])
	}
	e.g.U16(2, (ranges-4)/6)
	for start, i := 0, 1; i <= len(m.glyphs); i++ {
		if i == len(m.glyphs) || m.startsRange(i) {
			e.g.U16(int(m.glyphs[start]), int(m.glyphs[i-1]), int(m.classes[m.glyphs[start]]))
			start = i
		}
	}
	return e.g.End()
}
