package font

import (
	"math"
	"slices"
)

// CIDKeyed reports whether the font has a CID-keyed CFF table.
func (f *Font) CIDKeyed() bool { return f.cids != nil }

// GlyphOfCID returns the glyph with the given CID. In a font that is not
// CID-keyed, that is the glyph with a name like cid00012.
func (f *Font) GlyphOfCID(cid int) (uint16, bool) {
	switch {
	case cid < 0 || cid > math.MaxUint16:
		return 0, false
	case f.cids != nil:
		return f.cids.glyph(cid)
	}
	return f.GlyphID(numberedName("cid", cid))
}

// cidMap maps between glyph IDs and CIDs. Glyph 0 is always CID 0.
type cidMap struct {
	cids   []uint16 // by glyph ID
	glyphs []uint16 // by CID; zero where the font lacks the CID
}

// setCIDs makes the font CID-keyed. Only if a CID repeats does it build names,
// which then need suffixes to tell them apart.
func (f *Font) setCIDs(cids []uint16) {
	m := &cidMap{cids: cids, glyphs: make([]uint16, int(slices.Max(cids))+1)}
	f.cids = m
	repeats := false
	for id := 1; id < len(cids); id++ {
		if cid := cids[id]; cid == 0 || m.glyphs[cid] != 0 {
			repeats = true
		} else {
			m.glyphs[cid] = uint16(id)
		}
	}
	if repeats {
		names := make([]string, len(cids))
		for id := range names {
			names[id] = m.name(uint16(id))
		}
		f.names = newGlyphNames(names)
	}
}

func (m *cidMap) glyph(cid int) (uint16, bool) {
	if cid >= len(m.glyphs) {
		return 0, false
	}
	return m.glyphs[cid], cid == 0 || m.glyphs[cid] != 0
}

func (m *cidMap) name(id uint16) string {
	if id == 0 {
		return notdef
	}
	return numberedName("cid", int(m.cids[id]))
}

// parseCIDName accepts "cid" and exactly five digits.
func parseCIDName(name string) (cid int, ok bool) {
	if len(name) != len("cid00000") || name[:3] != "cid" {
		return 0, false
	}
	for _, c := range []byte(name[3:]) {
		if c < '0' || c > '9' {
			return 0, false
		}
		cid = cid*10 + int(c-'0')
	}
	return cid, true
}
