package font

import "errors"

// Field offsets in hhea and vhea, which have the same layout.
const (
	headerAscender       = 4
	headerDescender      = 6
	headerAdvanceMax     = 10
	headerMinLeading     = 12 // minLeftSideBearing or minTopSideBearing
	headerMinTrailing    = 14 // minRightSideBearing or minBottomSideBearing
	headerMaxExtent      = 16
	headerCaretSlopeRun  = 20
	headerNumLongMetrics = 34
	metricsHeaderSize    = 36
)

// Rect is a bounding box in font units.
type Rect struct{ XMin, YMin, XMax, YMax int }

// Advance returns the advance width of a glyph at the default location.
func (f *Font) Advance(glyph uint16) (int, error) {
	if err := f.checkGlyph(glyph); err != nil {
		return 0, err
	}
	hmtx, err := f.metricsTable("hhea", "hmtx")
	if err != nil {
		return 0, err
	}
	return hmtx.advance(int(glyph)), nil
}

// Bounds returns the bounding box of a glyph at the default location, or zero
// for an empty glyph. For TrueType outlines that is the box that the glyf table
// stores; for CFF and CFF2 it is the extrema of the curves, rounded to the
// nearest unit.
func (f *Font) Bounds(glyph uint16) (Rect, error) {
	if err := f.checkGlyph(glyph); err != nil {
		return Rect{}, err
	}
	bounds, err := f.boundsReader()
	if err != nil {
		return Rect{}, err
	}
	return bounds(int(glyph))
}

// boundsReader returns a function that measures glyphs, for one goroutine.
func (f *Font) boundsReader() (func(glyph int) (Rect, error), error) {
	if f.cffTag() != "" {
		c, err := f.cffOutlines()
		if err != nil {
			return nil, err
		}
		return newInterpreter(f, c).bounds, nil
	}
	g := glyfTable{f.Table("glyf"), f.Table("loca"), u16(f.Table("head"), headIndexToLocFormat) != 0}
	if g.glyf == nil {
		return nil, errors.New("the font has no glyf, CFF or CFF2 table")
	}
	entrySize := 2
	if g.longOffsets {
		entrySize = 4
	}
	return g.bounds, require("loca", g.loca, (f.numGlyphs+1)*entrySize)
}

// cffTag returns the tag of the font's CFF or CFF2 table, or "" if it has neither.
func (f *Font) cffTag() string {
	for _, tag := range [...]string{"CFF ", "CFF2"} {
		if f.Table(tag) != nil {
			return tag
		}
	}
	return ""
}

type glyfTable struct {
	glyf, loca  []byte
	longOffsets bool
}

func (g glyfTable) offset(glyph int) int {
	if g.longOffsets {
		return int(u32(g.loca, 4*glyph))
	}
	return 2 * u16(g.loca, 2*glyph)
}

func (g glyfTable) bounds(glyph int) (Rect, error) {
	const headerSize = 10
	start, end := g.offset(glyph), g.offset(glyph+1)
	if start == end {
		return Rect{}, nil
	}
	data, ok := section(g.glyf, start, end-start)
	switch {
	case !ok:
		return Rect{}, damaged("loca", "glyph %d lies outside the glyf table", glyph)
	case len(data) < headerSize:
		return Rect{}, damaged("glyf", "glyph %d is cut short", glyph)
	case i16(data, 0) == 0: // no contours
		return Rect{}, nil
	}
	return Rect{i16(data, 2), i16(data, 4), i16(data, 6), i16(data, 8)}, nil
}

// metricsTable is an hmtx or vmtx table: numLong pairs of an advance and a side
// bearing, then side bearings for glyphs that share the last advance.
type metricsTable struct {
	data    []byte
	numLong int
}

func (f *Font) metricsTable(headerTag, tag string) (metricsTable, error) {
	header := f.Table(headerTag)
	if err := require(headerTag, header, metricsHeaderSize); err != nil {
		return metricsTable{}, err
	}
	m := metricsTable{f.Table(tag), min(u16(header, headerNumLongMetrics), f.numGlyphs)}
	if m.numLong == 0 {
		return metricsTable{}, damaged(headerTag, "it counts no metrics")
	}
	return m, require(tag, m.data, 2*m.numLong+2*f.numGlyphs)
}

func (m metricsTable) advance(glyph int) int { return u16(m.data, 4*min(glyph, m.numLong-1)) }

func (m metricsTable) sideBearing(glyph int) int {
	return i16(m.data, 2*glyph+2*min(glyph+1, m.numLong))
}
