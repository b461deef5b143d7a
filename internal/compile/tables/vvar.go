package tables

import (
	"encoding/binary"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/syntax"
)

// The maps of VVAR, in the order of their offsets.
const (
	advanceMap = iota
	topBearingMap
	bottomBearingMap
	originMap
	vvarMaps

	vvarHeaderSize = 8 + 4*vvarMaps
)

// canVaryVertically reports a metric whose variation would belong in gvar.
func (b *Blocks) canVaryVertically(s *syntax.VerticalMetric) bool {
	switch f := b.config.Font; {
	case s.Origin && f.Table("glyf") != nil:
		b.log.Errorf(s.Value.Span, diag.InvalidValue, "VertOriginY can vary only in a font with CFF2 outlines")
	case f.Table("gvar") != nil && f.Table("vmtx") != nil && f.Table("VVAR") == nil:
		b.log.Errorf(s.Value.Span, diag.InvalidValue, "VertAdvanceY cannot vary, because the font keeps the variation of its advances in gvar alone").
			Hintf("build the font with a VVAR table")
	default:
		return true
	}
	return false
}

// buildVVAR replaces the rows of the metrics that were given masters, and keeps the
// font's others. It drops the optional maps of side bearings that no longer hold.
func (b *Blocks) buildVVAR(changes map[string][]byte) {
	if len(b.vmtx.deltas) == 0 {
		return
	}
	f, be, at := b.config.Font, binary.BigEndian, b.begun["vmtx"]
	var store layout.StoreBuilder
	rows, ok := readVVAR(f.Table("VVAR"), len(f.Axes()), f.NumGlyphs(), &store)
	if !ok {
		b.log.Errorf(at, diag.Font, "the font's VVAR table is damaged")
		return
	}
	rows[bottomBearingMap] = nil
	if rows[advanceMap] == nil {
		rows[advanceMap] = make([]*uint32, f.NumGlyphs())
	}
	for glyph := range uint16(f.NumGlyphs()) {
		if deltas, ok := b.vmtx.deltas[glyphMetric{glyph, false}]; ok {
			rows[advanceMap][glyph] = store.Add(deltas)
		}
		if deltas, ok := b.vmtx.deltas[glyphMetric{glyph, true}]; ok {
			if rows[topBearingMap] = nil; rows[originMap] == nil {
				rows[originMap] = make([]*uint32, f.NumGlyphs())
			}
			rows[originMap][glyph] = store.Add(deltas)
		}
	}
	constant := store.Add(nil)
	data := append(make([]byte, vvarHeaderSize), b.encodeStore("VVAR", &store, at)...)
	data[1], data[7] = 1, vvarHeaderSize
	for i, list := range rows {
		if list != nil {
			be.PutUint32(data[8+4*i:], uint32(len(data)))
			data = appendIndexMap(data, list, constant)
		}
	}
	changes["VVAR"] = data
}

// appendIndexMap writes a DeltaSetIndexMap, with the row constant for each that is nil.
func appendIndexMap(data []byte, rows []*uint32, constant *uint32) []byte {
	const fourBytesWithSixteenInner = 0x3F
	indices := make([]uint32, len(rows))
	for i, row := range rows {
		if indices[i] = *constant; row != nil {
			indices[i] = *row
		}
	}
	for n := len(indices); n > 1 && indices[n-1] == indices[n-2]; n-- {
		indices = indices[:n-1] // the last entry repeats
	}
	data = binary.BigEndian.AppendUint16(append(data, 0, fourBytesWithSixteenInner), uint16(len(indices)))
	for _, index := range indices {
		data = binary.BigEndian.AppendUint32(data, index)
	}
	return data
}

// readVVAR copies the font's rows to a store, and returns each glyph's in each map.
func readVVAR(data []byte, axes, glyphs int, to *layout.StoreBuilder) (rows [vvarMaps][]*uint32, ok bool) {
	be := binary.BigEndian
	if len(data) < vvarHeaderSize || be.Uint16(data) != 1 {
		return rows, data == nil
	}
	from := func(field int) []byte { return data[min(be.Uint32(data[field:]), uint32(len(data))):] }
	store, copied := layout.ReadStore(from(4), axes), map[uint32]*uint32{}
	for i := range rows {
		mapped := be.Uint32(data[8+4*i:]) != 0
		for glyph := 0; glyph < glyphs && (mapped || i == advanceMap); glyph++ {
			index := uint32(glyph)
			if mapped {
				if index, ok = mapIndex(from(8+4*i), glyph); !ok {
					return rows, false
				}
			}
			if copied[index] == nil {
				copied[index] = to.Add(store.Row(index))
			}
			rows[i] = append(rows[i], copied[index])
		}
	}
	return rows, !store.Damaged
}

// mapIndex returns a glyph's outer and inner index from a DeltaSetIndexMap.
func mapIndex(data []byte, glyph int) (index uint32, ok bool) {
	if len(data) < 4 || data[0] > 1 || len(data) < 4+2*int(data[0]) {
		return 0, false
	}
	header, size, innerBits := 4+2*int(data[0]), int(data[1]>>4&3)+1, data[1]&15+1
	number := func(bytes []byte) (n uint32) {
		for _, b := range bytes {
			n = n<<8 | uint32(b)
		}
		return n
	}
	count := number(data[2:header])
	if count == 0 {
		return uint32(glyph), true
	}
	at := header + size*int(min(uint32(glyph), count-1))
	if at+size > len(data) {
		return 0, false
	}
	entry := number(data[at : at+size])
	return entry>>innerBits<<16 | entry&(1<<innerBits-1), true
}
