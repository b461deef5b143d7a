package layout

import (
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

// The glyph classes of GDEF.
const (
	BaseGlyph = iota + 1
	LigatureGlyph
	MarkGlyph
	ComponentGlyph
)

// GDEF is the glyph definition table, without its variation store.
type GDEF struct {
	GlyphClasses      []uint8 // by glyph, or nil
	MarkAttachClasses []uint8 // by glyph, or nil
	AttachPoints      map[Glyph][]uint16
	Carets            map[Glyph][]Caret
	MarkGlyphSets     []Set
}

// Caret is a position in a ligature, or a contour point.
type Caret struct {
	Metric
	Point int // or NoPoint
}

// GDEF encodes the table. It returns nil if there is nothing to say.
func (enc Encoder) GDEF(d *GDEF) ([]byte, error) {
	e := enc.start()
	e.devices = make([]pack.Node, e.Pool.devices.Len()+1)
	lists := []pack.Node{
		e.glyphClassDef(d.GlyphClasses), perGlyph(e, d.AttachPoints, e.wordList), perGlyph(e, d.Carets, e.ligGlyph),
		e.glyphClassDef(d.MarkAttachClasses), e.markGlyphSets(d.MarkGlyphSets),
	}
	switch {
	case e.store.data != nil:
		e.g.Bytes(string(e.store.data))
		store := e.g.EndUnshared()
		e.g.PlaceLate(store)
		e.g.U16(1, 3)
		e.g.Offset16(lists...)
		e.g.Offset32(store)
	case slices.Max(lists) == 0:
		return nil, nil
	case len(d.MarkGlyphSets) > 0:
		e.g.U16(1, 2)
		e.g.Offset16(lists...)
	default:
		e.g.U16(1, 0)
		e.g.Offset16(lists[:4]...)
	}
	return e.g.Pack(e.g.EndUnshared())
}

func (e *encoder) glyphClassDef(classes []uint8) pack.Node {
	var m classMap
	m.reset(len(classes))
	for g, class := range classes {
		if class != 0 {
			m.add(e.singles[g:g+1], int(class))
		}
	}
	if len(m.glyphs) == 0 {
		return 0
	}
	return e.classDef(&m)
}

// perGlyph writes an AttachList or a LigCaretList.
func perGlyph[T any](e *encoder, entries map[Glyph]T, write func(T) pack.Node) pack.Node {
	if len(entries) == 0 {
		return 0
	}
	glyphs := slices.Sorted(maps.Keys(entries))
	nodes := make([]pack.Node, len(glyphs))
	for i, g := range glyphs {
		nodes[i] = write(entries[g])
	}
	e.g.Offset16(e.coverage(glyphs))
	return e.offsetList(nodes)
}

func (e *encoder) ligGlyph(carets []Caret) pack.Node {
	e.nodes = e.nodes[:0]
	for _, c := range carets {
		if e.devices[c.Device] == 0 {
			e.devices[c.Device] = e.device(c.Device)
		}
		switch device := e.devices[c.Device]; {
		case c.Point != NoPoint:
			e.g.U16(2, c.Point)
		case device != 0:
			e.g.U16(3, int(c.Units))
			e.g.Offset16(device)
		default:
			e.g.U16(1, int(c.Units))
		}
		e.nodes = append(e.nodes, e.g.End())
	}
	return e.offsetList(e.nodes)
}

func (e *encoder) markGlyphSets(sets []Set) pack.Node {
	if len(sets) == 0 {
		return 0
	}
	coverages := make([]pack.Node, len(sets))
	for i, s := range sets {
		coverages[i] = e.setCoverage(s)
	}
	e.g.U16(1)
	return e.wideOffsetList(coverages)
}
