package layout

import (
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

// device writes a Device or VariationIndex table.
func (e *encoder) device(d Device) pack.Node {
	const variationIndex = 0x8000
	if d == 0 {
		return 0
	}
	if numbers := e.Pool.devices.At(uint32(d - 1)); numbers[0] == deviceWords {
		for _, word := range numbers[1:] {
			e.g.U16(int(word))
		}
	} else {
		e.g.U32(e.store.indices[d-1])
		e.g.U16(variationIndex)
	}
	return e.g.EndUnshared() // The pool has shared it already.
}

// writeLeaves writes every device and anchor, since none can be started while a
// record that points to it is open.
func (e *encoder) writeLeaves() {
	e.devices = make([]pack.Node, e.Pool.devices.Len()+1)
	for d := range e.devices {
		e.devices[d] = e.device(Device(d))
	}
	e.anchors = make([]pack.Node, e.Pool.anchors.Len()+1)
	for id := range e.anchors[1:] {
		a := e.Pool.anchors.At(uint32(id))
		switch x, y, xDevice, yDevice, point := int(a[0]), int(a[1]), a[2], a[3], int(a[4]); {
		case xDevice != 0 || yDevice != 0:
			e.g.U16(3, x, y)
			e.g.Offset16(e.devices[xDevice], e.devices[yDevice])
		case point != NoPoint:
			e.g.U16(2, x, y, point)
		default:
			e.g.U16(1, x, y)
		}
		e.anchors[id+1] = e.g.EndUnshared()
	}
}

// value writes the fields of v that format has.
func (e *encoder) value(v Value, format valueFormat) {
	if format == 0 {
		return
	}
	if v == 0 {
		e.g.Zeros(format.size())
		return
	}
	numbers := e.values.At(uint32(v - 1))
	if format == xAdvanceFormat {
		e.g.U16(int(numbers[2*XAdvance]))
		return
	}
	for i := range 4 {
		if format&(1<<i) != 0 {
			e.g.U16(int(numbers[2*i]))
		}
	}
	for i := range 4 {
		if format&(0x10<<i) != 0 {
			e.g.Offset16(e.devices[numbers[2*i+1]])
		}
	}
}

// singlePos gives a value that many glyphs have a subtable of its own, and groups
// the rest by format.
func (e *encoder) singlePos(adjustments []Adjustment) {
	byGlyph := func(a *Adjustment) uint32 { return uint32(a.Glyph) }
	var rare []Adjustment
	adjustments = sortedBy(e, sortedBy(e, adjustments, byGlyph), func(a *Adjustment) uint32 { return uint32(a.Value) })
	runs(adjustments, func(a, b *Adjustment) bool { return a.Value == b.Value }, func(run []Adjustment) {
		if e.paysApart(run) {
			split(e, run, e.singlePosTable, nil)
		} else {
			rare = append(rare, run...)
		}
	})
	rare = sortedBy(e, rare, func(a *Adjustment) uint32 { return uint32(e.formats[a.Value])<<16 | uint32(a.Glyph) })
	runs(rare, func(a, b *Adjustment) bool { return e.formats[a.Value] == e.formats[b.Value] }, func(run []Adjustment) {
		split(e, run, e.singlePosTable, nil)
	})
}

// paysApart reports whether the glyphs of one value take less in a subtable of their own than in a list.
func (e *encoder) paysApart(run []Adjustment) bool {
	e.glyphs = e.glyphs[:0]
	for _, a := range run {
		e.glyphs = append(e.glyphs, a.Glyph)
	}
	size := e.formats[run[0].Value].size()
	apart := subtableCost + 6 + size
	// The coverage is free if contextual rules need it anyway.
	if id, ok := e.lists.Find(e.glyphs); !ok || !e.contexts.uses.Has(id+uint32(len(e.singles))) {
		apart += 4 + 2*len(run)
	}
	return apart <= len(run)*(2+size)
}

func (e *encoder) singlePosTable(adjustments []Adjustment) pack.Node {
	coverage := coverageOf(e, adjustments, func(a *Adjustment) Glyph { return a.Glyph })
	first := adjustments[0].Value
	format := e.formats[first]
	if format == 0 || !slices.ContainsFunc(adjustments, func(a Adjustment) bool { return a.Value != first }) {
		e.g.U16(1)
		e.g.Offset16(coverage)
		e.g.U16(int(format))
		e.value(first, format)
		return e.g.End()
	}
	e.g.U16(2)
	e.g.Offset16(coverage)
	e.g.U16(int(format), len(adjustments))
	for _, a := range adjustments {
		e.value(a.Value, format)
	}
	return e.g.End()
}

func entryExitGlyph(r *EntryExit) uint32 { return uint32(r.Glyph) }

func (e *encoder) cursivePos(records []EntryExit) {
	records = sortedBy(e, records, entryExitGlyph)
	if e.emit(e.cursiveTable(records)) {
		return
	}
	var entries, exits []EntryExit
	for _, r := range records {
		if r.Entry != 0 {
			entries = append(entries, EntryExit{Glyph: r.Glyph, Entry: r.Entry})
		}
		if r.Exit != 0 {
			exits = append(exits, EntryExit{Glyph: r.Glyph, Exit: r.Exit})
		}
	}
	e.cursiveBlock(entries, exits)
}

// cursiveBlock splits so that each entry still meets each exit in one subtable.
func (e *encoder) cursiveBlock(entries, exits []EntryExit) {
	if len(entries) == 0 || len(exits) == 0 || e.hopeless() {
		return
	}
	var records []EntryExit
	runs(sortedBy(e, slices.Concat(entries, exits), entryExitGlyph), func(a, b *EntryExit) bool { return a.Glyph == b.Glyph },
		func(run []EntryExit) {
			records = append(records, EntryExit{run[0].Glyph, run[0].Entry, run[len(run)-1].Exit})
		})
	switch {
	case e.emit(e.cursiveTable(records)):
	case len(entries) > len(exits):
		e.cursiveBlock(entries[:len(entries)/2], exits)
		e.cursiveBlock(entries[len(entries)/2:], exits)
	case len(exits) > 1:
		e.cursiveBlock(entries, exits[:len(exits)/2])
		e.cursiveBlock(entries, exits[len(exits)/2:])
	default:
		e.failed = true
	}
}

func (e *encoder) cursiveTable(records []EntryExit) pack.Node {
	coverage := coverageOf(e, records, func(r *EntryExit) Glyph { return r.Glyph })
	e.g.U16(1)
	e.g.Offset16(coverage)
	e.g.U16(len(records))
	for _, r := range records {
		e.g.Offset16(e.anchors[r.Entry], e.anchors[r.Exit])
	}
	return e.g.End()
}
