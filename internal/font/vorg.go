package font

import "slices"

const (
	vorgHeaderSize = 8
	vorgRecordSize = 4
)

// vorgTable holds the vertical origins of a font with CFF or CFF2 outlines.
type vorgTable struct {
	defaultOrigin int
	origins       map[int]int // by glyph
}

func parseVORG(data []byte) (*vorgTable, error) {
	if err := require("VORG", data, vorgHeaderSize); err != nil {
		return nil, err
	}
	records, ok := section(data, vorgHeaderSize, u16(data, 6)*vorgRecordSize)
	if !ok {
		return nil, damaged("VORG", "the records are cut short")
	}
	t := &vorgTable{i16(data, 4), make(map[int]int, len(records)/vorgRecordSize)}
	for record := range slices.Chunk(records, vorgRecordSize) {
		t.origins[u16(record, 0)] = i16(record, 2)
	}
	return t, nil
}

// originOr returns the origin of a glyph, or fallback if t is nil.
func (t *vorgTable) originOr(glyph, fallback int) int {
	if t == nil {
		return fallback
	}
	if origin, ok := t.origins[glyph]; ok {
		return origin
	}
	return t.defaultOrigin
}

// encodeVORG keeps the default origin of the old table, if there is one.
func encodeVORG(glyphs []verticalGlyph, old *vorgTable) []byte {
	var defaultOrigin int
	if old != nil {
		defaultOrigin = old.defaultOrigin
	} else {
		defaultOrigin = commonestOrigin(glyphs)
	}
	out := append16(nil, 1, 0, defaultOrigin, 0)
	for id, g := range glyphs {
		if g.origin != defaultOrigin {
			out = append16(out, id, g.origin)
		}
	}
	put16(out, 6, (len(out)-vorgHeaderSize)/vorgRecordSize)
	return out
}

func commonestOrigin(glyphs []verticalGlyph) int {
	counts := map[int]int{}
	best := glyphs[0].origin
	for _, g := range glyphs {
		if counts[g.origin]++; counts[g.origin] > counts[best] {
			best = g.origin
		}
	}
	return best
}
