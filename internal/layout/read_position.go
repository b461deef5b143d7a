package layout

import (
	"cmp"
	"slices"
)

func (v view) adjustments() (adjustments []Adjustment) {
	format, count, at, stride := v.valueFormat(4), allCovered, 6, 0
	if v.format("a single positioning's format", 2) == 2 {
		count, at, stride = v.int(6), 8, format.size()
	}
	v.follow(2).covered(count, func(i int, g Glyph) { adjustments = append(adjustments, Adjustment{g, v.value(at+i*stride, format)}) })
	return adjustments
}

func (v view) pairs() Subtable {
	first, second := v.valueFormat(4), v.valueFormat(6)
	if v.format("a pair positioning's format", 2) == 2 {
		return v.classPairs(first, second)
	}
	var pairs []Pair
	v.follow(2).covered(v.int(8), func(i int, g Glyph) {
		set := v.follow(10 + 2*i)
		for j := range set.int(0) {
			if at := 2 + j*(2+first.size()+second.size()); v.hasGlyph(set.u16(at)) {
				pairs = append(pairs, Pair{g, set.u16(at), set.value(at+2, first), set.value(at+2+first.size(), second)})
			}
		}
	})
	order := func(a, b Pair) int { return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(a.Second, b.Second)) }
	slices.SortStableFunc(pairs, order)
	return Subtable{Pairs: slices.CompactFunc(pairs, func(a, b Pair) bool { return order(a, b) == 0 })}
}

// classPairs keeps the cells that move something. A row without any keeps one of
// zeros, since it still hides later subtables.
func (v view) classPairs(first, second valueFormat) Subtable {
	firsts, seconds := v.follow(8).classDef().split(v.follow(2)), v.follow(10).classDef()
	rows, columns := v.int(12), v.int(14)
	s, columnOf := Subtable{Classes: &PairClasses{}}, map[int]uint16{}
	add := func(class int, value1, value2 Value) {
		column, known := columnOf[class]
		if set := seconds.set(uint16(class)); len(v.Pool.Members(set)) == 0 {
			return
		} else if !known {
			column = uint16(len(columnOf))
			columnOf[class], s.Classes.Seconds = column, append(s.Classes.Seconds, set)
		}
		s.Pairs = append(s.Pairs, Pair{uint16(len(s.Classes.Firsts)), column, value1, value2})
	}
	for row := range rows {
		glyphs, start := firsts[uint16(row)], len(s.Pairs)
		if v.spend(1); len(glyphs) == 0 {
			continue
		}
		cell := func(class int) (Value, Value) {
			v.spend(1)
			at := 16 + (row*columns+class)*(first.size()+second.size())
			return v.value(at, first), v.value(at+first.size(), second)
		}
		for class := range columns {
			if a, b := cell(class); v.Pool.formats[a]|v.Pool.formats[b] != 0 {
				add(class, a, b)
			}
		}
		// Class zero comes last, since it is the longest to write.
		for i := 1; i <= columns && len(s.Pairs) == start; i++ {
			a, b := cell(i % columns)
			add(i%columns, a, b)
		}
		if len(s.Pairs) > start {
			slices.SortFunc(s.Pairs[start:], func(a, b Pair) int { return cmp.Compare(a.Second, b.Second) })
			s.Classes.Firsts = append(s.Classes.Firsts, v.setOf(glyphs...))
		}
	}
	return s
}

func (v view) entryExits() (records []EntryExit) {
	v.format("a cursive attachment's format", 1)
	v.follow(2).covered(v.int(4), func(i int, g Glyph) {
		records = append(records, EntryExit{g, v.follow(6 + 4*i).anchor(), v.follow(8 + 4*i).anchor()})
	})
	return records
}

// attachments lists each base's anchors together, by component.
func (v view) attachments(ligatures bool) *Attachments {
	v.format("a mark attachment's format", 1)
	a, classes, marks, bases := &Attachments{}, v.int(6), v.follow(8), v.follow(10)
	var used []int
	numberOf := map[int]uint16{}
	v.follow(2).covered(marks.int(0), func(i int, g Glyph) {
		class := marks.int(2 + 4*i)
		if class >= classes {
			return
		}
		if _, known := numberOf[class]; !known {
			numberOf[class], used = uint16(len(used)), append(used, class)
		}
		anchor := cmp.Or(marks.follow(4+4*i).anchor(), v.Pool.Anchor(Metric{}, Metric{}, NoPoint))
		a.Marks = append(a.Marks, MarkAnchor{g, numberOf[class], anchor})
	})
	addRow := func(g Glyph, component int, matrix view, row int) {
		v.spend(1)
		for number, class := range used {
			if anchor := matrix.follow(2 + 2*(row*classes+class)).anchor(); anchor != 0 {
				a.Bases = append(a.Bases, BaseAnchor{g, uint16(component), uint16(number), anchor})
			}
		}
	}
	v.follow(4).covered(bases.int(0), func(i int, g Glyph) {
		if !ligatures {
			addRow(g, 0, bases, i)
			return
		}
		matrix := bases.follow(2 + 2*i)
		for component := range matrix.int(0) {
			start := len(a.Bases)
			if addRow(g, component, matrix, component); len(a.Bases) == start && component == matrix.int(0)-1 {
				a.Bases = append(a.Bases, BaseAnchor{Glyph: g, Component: uint16(component)})
			}
		}
	})
	return a
}
