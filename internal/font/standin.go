package font

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
)

// Sketch is what a font's source says of a glyph.
type Sketch struct {
	Name                            string
	Advance, XMin, YMin, XMax, YMax float64
	Unicodes                        []rune
}

// StandIn returns a font against which feature code can be checked before the real one
// is built. It has no outlines, and its other tables are blank. The first glyph is .notdef.
func StandIn(unitsPerEm float64, glyphs []Sketch) (*Font, error) {
	if len(glyphs) > math.MaxUint16 {
		return nil, fmt.Errorf("it has %d glyphs, and a font holds at most %d", len(glyphs), math.MaxUint16)
	}
	be := binary.BigEndian
	signed := func(v float64) uint16 { return uint16(max(min(round(v), math.MaxInt16), math.MinInt16)) }
	unsigned := func(v float64) uint16 { return uint16(max(min(round(v), math.MaxUint16), 0)) }
	var hmtx, glyf []byte
	loca, names, encoded := make([]byte, 4), make([]string, len(glyphs)), map[rune]uint16{}
	for id, g := range glyphs {
		names[id] = g.Name
		hmtx = be.AppendUint16(be.AppendUint16(hmtx, unsigned(g.Advance)), signed(g.XMin))
		for _, field := range [...]float64{1, g.XMin, g.YMin, g.XMax, g.YMax} {
			glyf = be.AppendUint16(glyf, signed(field))
		}
		loca = be.AppendUint32(loca, uint32(len(glyf)))
		for _, r := range g.Unicodes {
			if id != 0 && encoded[r] == 0 {
				encoded[r] = uint16(id)
			}
		}
	}
	var mappings []Mapping
	for _, r := range slices.Sorted(maps.Keys(encoded)) {
		mappings = append(mappings, Mapping{r, encoded[r]})
	}

	const os2Version, os2Size = 4, 96
	head, hhea, os2 := make([]byte, headSize), make([]byte, metricsHeaderSize), make([]byte, os2Size)
	be.PutUint16(head[headUnitsPerEm:], unsigned(unitsPerEm))
	be.PutUint16(head[headIndexToLocFormat:], 1)
	be.PutUint16(hhea[headerNumLongMetrics:], uint16(len(glyphs)))
	be.PutUint16(os2, os2Version)
	return &Font{
		numGlyphs: len(glyphs), names: newGlyphNames(names),
		characterMap: func() ([]Mapping, error) { return mappings, nil },
		tables: []table{
			{tag: "head", data: head}, {tag: "hhea", data: hhea}, {tag: "OS/2", data: os2},
			{tag: "hmtx", data: hmtx}, {tag: "loca", data: loca}, {tag: "glyf", data: glyf},
		},
	}, nil
}
