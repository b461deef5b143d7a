package layout

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/pack"
)

// row is the first glyphs that are kerned alike. It stays even if it has no cells,
// since it hides later subtables.
type row struct {
	glyphs []Glyph
	cells  []Pair // those with a value other than zero
}

// matrix is one subtable of class pairs in the model. It may be split by rows only:
// a subtable claims every pair whose first glyph it covers.
type matrix struct {
	*encoder
	seconds  []Set
	consumes bool // the second glyph, in every part
}

func (e *encoder) classPairs(s *Subtable) {
	m := matrix{e, s.Classes.Seconds, slices.ContainsFunc(s.Pairs, func(p Pair) bool { return p.Value2 != 0 })}
	rows := m.distinctRows(s)
	if !e.clustered {
		m.emitRows(rows)
		return
	}
	for _, part := range m.clusters(rows) {
		m.emitRows(part)
	}
}

func (m *matrix) distinctRows(s *Subtable) []row {
	var rows []row
	var known intern.Slices[uint32]
	var key []uint32
	cells := make([]Pair, 0, len(s.Pairs))
	runs(s.Pairs, func(a, b *Pair) bool { return a.First == b.First }, func(run []Pair) {
		start := len(cells)
		key = key[:0]
		for _, p := range run {
			if m.formats[p.Value1]|m.formats[p.Value2] != 0 {
				cells, key = append(cells, p), append(key, uint32(p.Second), uint32(p.Value1), uint32(p.Value2))
			}
		}
		glyphs := m.Members(s.Classes.Firsts[run[0].First])
		if id := known.ID(key); int(id) < len(rows) {
			rows[id].glyphs, cells = append(rows[id].glyphs, glyphs...), cells[:start]
		} else {
			rows = append(rows, row{glyphs, cells[start:]})
		}
	})
	return rows
}

func (m *matrix) format(rows []row) (f pairFormat) {
	for _, r := range rows {
		for _, p := range r.cells {
			f.first |= m.formats[p.Value1]
			f.second |= m.formats[p.Value2]
		}
	}
	if m.consumes && f.second == 0 {
		f.second = xAdvanceFormat
	}
	if f == (pairFormat{}) {
		f.first = xAdvanceFormat
	}
	return f
}

// columns gives second classes that the rows treat alike one column. Column zero
// has those that they do not kern.
func (m *matrix) columns(rows []row) (columnOf []int32, count int) {
	type heir struct {
		row            int // plus one
		value1, value2 Value
		column, next   int32
	}
	// Each row refines the columns: cells that differ leave their column for one of its heirs.
	columnOf = make([]int32, len(m.seconds))
	heirs, youngest := make([]heir, 1, 2*len(m.seconds)), make([]int32, 1, 2*len(m.seconds))
	for i, r := range rows {
		for _, p := range r.cells {
			old := columnOf[p.Second]
			h := youngest[old]
			for heirs[h].row == i+1 && (heirs[h].value1 != p.Value1 || heirs[h].value2 != p.Value2) {
				h = heirs[h].next
			}
			if heirs[h].row != i+1 {
				h = int32(len(heirs))
				heirs = append(intern.Grow(heirs, 1), heir{i + 1, p.Value1, p.Value2, h, youngest[old]})
				youngest = append(intern.Grow(youngest, 1), 0)
				youngest[old] = h
			}
			columnOf[p.Second] = heirs[h].column
		}
	}
	numbers := youngest
	clear(numbers)
	count = 1
	for second, h := range columnOf {
		if h != 0 && numbers[h] == 0 {
			numbers[h] = int32(count)
			count++
		}
		columnOf[second] = numbers[h]
	}
	return columnOf, count
}

func (m *matrix) emitRows(rows []row) {
	if m.hopeless() {
		return
	}
	format := m.format(rows)
	columnOf, columns := m.columns(rows)
	size := len(rows) * columns * format.size()
	if size < m.g.Limit() && columns <= math.MaxUint16 {
		table := m.table(rows, format, columnOf, columns)
		if m.emit(table) {
			return
		}
		size = m.g.Size(table)
	}
	if len(rows) == 1 {
		m.spellOut(rows[0], format)
		return
	}
	// A part has fewer columns than the whole, so fewer parts may do than the size suggests:
	// far fewer, if the matrix is sparse.
	const mostParts = 16
	parts := min(mostParts, max(2, m.parts(size, len(rows))*2/3))
	for i := range parts {
		m.emitRows(rows[len(rows)*i/parts : len(rows)*(i+1)/parts])
	}
}

// spellOut writes a row that is too long for a subtable as glyph pairs, and then
// an empty row that hides later subtables as the row did.
func (m *matrix) spellOut(r row, format pairFormat) {
	if len(r.cells) == 0 {
		m.failed = true
		return
	}
	var pairs []Pair
	for _, p := range r.cells {
		for _, p.Second = range m.Members(m.seconds[p.Second]) {
			pairs = append(pairs, p)
		}
	}
	pairs = sortedBy(m.encoder, pairs, func(p *Pair) uint32 { return uint32(p.Second) })
	m.sharedPairSet(m.sorter.Unique(slices.Clone(r.glyphs)), pairs, format)
	m.emitRows([]row{{glyphs: r.glyphs}})
}

func (m *matrix) table(rows []row, format pairFormat, columnOf []int32, columns int) pack.Node {
	// The largest row takes class 0, which the ClassDef need not list.
	rows = slices.Clone(rows)
	m.glyphs = m.glyphs[:0]
	for i, r := range rows {
		if m.glyphs = append(m.glyphs, r.glyphs...); len(r.glyphs) > len(rows[0].glyphs) {
			rows[0], rows[i] = r, rows[0]
		}
	}
	coverage := m.coverage(m.sorter.Unique(m.glyphs))
	classes := &m.contexts.classes[0]
	classes.reset(len(m.singles))
	for i, r := range rows[1:] {
		classes.add(r.glyphs, i+1)
	}
	firsts := m.classDef(classes)
	classes.reset(len(m.singles))
	for second, column := range columnOf {
		if column != 0 {
			classes.add(m.Members(m.seconds[second]), int(column))
		}
	}
	seconds := m.classDef(classes)

	m.g.U16(2)
	m.g.Offset16(coverage)
	m.g.U16(int(format.first), int(format.second))
	m.g.Offset16(firsts, seconds)
	m.g.U16(len(rows), columns)
	line := make([]*Pair, columns)
	for _, r := range rows {
		clear(line)
		for i := range r.cells {
			line[columnOf[r.cells[i].Second]] = &r.cells[i]
		}
		empty := 0
		for _, p := range line {
			if p == nil {
				empty++
				continue
			}
			m.g.Zeros(empty * format.size())
			empty = 0
			m.value(p.Value1, format.first)
			m.value(p.Value2, format.second)
		}
		m.g.Zeros(empty * format.size())
	}
	return m.g.End()
}
