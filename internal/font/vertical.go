package font

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// VerticalMetrics returns the vmtx and vhea tables, and for CFF and CFF2
// outlines the VORG table, that give some glyphs new vertical origins and
// advances. The other glyphs keep theirs. In a font without vertical metrics
// they get the defaults of the feature file specification: the origin is the
// typographic ascender, and the advance reaches the descender.
//
// An OS/2, hhea or vhea table in overrides is read in place of the font's.
func (f *Font) VerticalMetrics(
	origins map[uint16]int16, advances map[uint16]uint16, overrides map[string][]byte,
) (map[string][]byte, error) {
	named := slices.AppendSeq(slices.Collect(maps.Keys(origins)), maps.Keys(advances))
	slices.Sort(named)
	if len(named) > 0 {
		if err := f.checkGlyph(named[len(named)-1]); err != nil {
			return nil, err
		}
	}
	v := &vertical{font: f, overrides: overrides, glyphs: make([]verticalGlyph, f.numGlyphs)}
	if err := v.load(named); err != nil {
		return nil, err
	}
	for id, origin := range origins {
		g := &v.glyphs[id]
		g.origin, g.topSideBearing = int(origin), int(origin)-g.yMax
	}
	for id, advance := range advances {
		v.glyphs[id].advance = int(advance)
	}
	return v.encode()
}

// vertical holds a font's vertical metrics while they are changed.
type vertical struct {
	font        *Font
	overrides   map[string][]byte
	glyphs      []verticalGlyph
	vorg        *vorgTable // the font's own, if it has one
	allMeasured bool
}

type verticalGlyph struct {
	advance, topSideBearing, origin int
	yMin, yMax                      int  // zero unless the glyph was measured
	inked                           bool // measured and not empty
}

func (v *vertical) table(tag string) []byte {
	if data, ok := v.overrides[tag]; ok {
		return data
	}
	return v.font.Table(tag)
}

// load fills in the metrics as they are before the changes.
func (v *vertical) load(named []uint16) (err error) {
	f := v.font
	if data := f.Table("VORG"); data != nil && f.cffTag() != "" {
		if v.vorg, err = parseVORG(data); err != nil {
			return err
		}
	}
	hasMetrics := f.Table("vmtx") != nil && f.Table("vhea") != nil

	// Running every charstring of a large font takes longer than compiling its
	// features, so that is done only if some table must be made from nothing.
	v.allMeasured = !hasMetrics || v.vorg == nil
	if err := v.measure(named); err != nil {
		return err
	}
	if hasMetrics {
		return v.loadMetrics()
	}
	return v.loadDefaults()
}

func (v *vertical) measure(named []uint16) error {
	bounds, err := v.font.boundsReader()
	if err != nil {
		return err
	}
	for id := range v.glyphs {
		if !v.allMeasured {
			if _, ok := slices.BinarySearch(named, uint16(id)); !ok {
				continue
			}
		}
		r, err := bounds(id)
		if err != nil {
			return err
		}
		v.glyphs[id] = verticalGlyph{yMin: r.YMin, yMax: r.YMax, inked: r != Rect{}}
	}
	return nil
}

func (v *vertical) loadMetrics() error {
	vmtx, err := v.font.metricsTable("vhea", "vmtx")
	if err != nil {
		return err
	}
	for id := range v.glyphs {
		g := &v.glyphs[id]
		g.advance, g.topSideBearing = vmtx.advance(id), vmtx.sideBearing(id)
		g.origin = v.vorg.originOr(id, g.topSideBearing+g.yMax)
	}
	return nil
}

func (v *vertical) loadDefaults() error {
	const sTypoAscender = 68 // sTypoDescender follows, as the descender does in hhea
	data, at := v.table("OS/2"), sTypoAscender
	if len(data) < at+4 { // absent, or Apple's short version 0
		data, at = v.table("hhea"), headerAscender
		if err := require("hhea", data, metricsHeaderSize); err != nil {
			return err
		}
	}
	ascender, descender := i16(data, at), i16(data, at+2)
	for id := range v.glyphs {
		g := &v.glyphs[id]
		g.advance = max(ascender-descender, descender-ascender)
		g.origin = v.vorg.originOr(id, ascender)
		g.topSideBearing = g.origin - g.yMax
	}
	return nil
}

func (v *vertical) encode() (map[string][]byte, error) {
	isCFF := v.font.cffTag() != ""
	for id, g := range v.glyphs {
		if !fitsInt16(g.topSideBearing) || isCFF && !fitsInt16(g.origin) {
			return nil, fmt.Errorf("glyph %s has vertical origin %d and top side bearing %d, and both must fit in 16 bits",
				v.font.GlyphName(uint16(id)), g.origin, g.topSideBearing)
		}
	}
	vmtx := v.encodeVmtx()
	vhea, err := v.encodeVhea(vmtx.numLong)
	if err != nil {
		return nil, err
	}
	tables := map[string][]byte{"vmtx": vmtx.data, "vhea": vhea}
	if isCFF {
		tables["VORG"] = encodeVORG(v.glyphs, v.vorg)
	}
	return tables, nil
}

func (v *vertical) encodeVmtx() metricsTable {
	numLong := len(v.glyphs)
	for numLong > 1 && v.glyphs[numLong-2].advance == v.glyphs[numLong-1].advance {
		numLong--
	}
	data := make([]byte, 0, 2*numLong+2*len(v.glyphs))
	for id, g := range v.glyphs {
		if id < numLong {
			data = append16(data, g.advance)
		}
		data = append16(data, g.topSideBearing)
	}
	return metricsTable{data, numLong}
}

func (v *vertical) encodeVhea(numLong int) ([]byte, error) {
	vhea := slices.Clone(v.table("vhea"))
	if vhea == nil {
		vhea = v.font.newVhea()
	}
	if err := require("vhea", vhea, metricsHeaderSize); err != nil {
		return nil, err
	}

	// If only some glyphs were measured, the old extents stand in for the rest.
	minTop, minBottom, maxExtent := i16(vhea, headerMinLeading), i16(vhea, headerMinTrailing), i16(vhea, headerMaxExtent)
	known := !v.allMeasured
	advanceMax := 0
	for _, g := range v.glyphs {
		advanceMax = max(advanceMax, g.advance)
		if !g.inked {
			continue
		}
		extent := g.topSideBearing + g.yMax - g.yMin
		if !known {
			minTop, minBottom, maxExtent, known = g.topSideBearing, g.advance-extent, extent, true
		}
		minTop, minBottom, maxExtent = min(minTop, g.topSideBearing), min(minBottom, g.advance-extent), max(maxExtent, extent)
	}
	put16(vhea, headerAdvanceMax, advanceMax)
	put16(vhea, headerMinLeading, minTop)
	put16(vhea, headerMinTrailing, clampInt16(minBottom))
	put16(vhea, headerMaxExtent, clampInt16(maxExtent))
	put16(vhea, headerNumLongMetrics, numLong)
	return vhea, nil
}

// newVhea returns a version 1.1 vhea table for a font that has none, with a
// line one em wide and a horizontal caret. VerticalMetrics fills in the rest.
func (f *Font) newVhea() []byte {
	vhea := make([]byte, metricsHeaderSize)
	em := f.UnitsPerEm()
	put32(vhea, 0, 0x00011000)
	put16(vhea, headerAscender, em/2)
	put16(vhea, headerDescender, em/2-em)
	put16(vhea, headerCaretSlopeRun, 1)
	return vhea
}

func clampInt16(v int) int { return max(min(v, math.MaxInt16), math.MinInt16) }
func fitsInt16(v int) bool { return v == clampInt16(v) }
