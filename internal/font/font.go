// Package font reads what the compiler needs to know about an OpenType font,
// and writes the font back with some of its tables replaced.
//
// Parse reads only what every compilation uses: the table directory, the glyph
// names and the variation axes. Other tables are checked when they are first
// needed, so damage in a table that nothing reads does not stop a build.
package font

import (
	"fmt"
	"sync"
)

// Field offsets and sizes in the head and maxp tables.
const (
	headChecksumAdjustment = 8
	headMagicNumber        = 12
	headUnitsPerEm         = 18
	headIndexToLocFormat   = 50
	headSize               = 54

	maxpNumGlyphs = 4
	maxpMinSize   = 6
)

// Font is a parsed font file. It is safe for concurrent use.
type Font struct {
	sfntVersion uint32
	tables      []table // in the order of their data in the file
	numGlyphs   int
	axes        []Axis

	names *glyphNames // nil if the CIDs alone spell every name
	cids  *cidMap     // nil unless the font is CID-keyed

	aliases aliases

	characterMap func() ([]Mapping, error)
	cffOutlines  func() (*cffOutlines, error)
}

// Parse reads a TrueType, CFF or CFF2 font. The font and the glyph names that
// it returns share memory with data, which must not change afterwards.
func Parse(data []byte) (*Font, error) {
	if err := checkSignature(data); err != nil {
		return nil, err
	}
	tables, err := parseDirectory(data)
	if err != nil {
		return nil, err
	}
	f := &Font{sfntVersion: u32(data, 0), tables: tables}
	f.characterMap = sync.OnceValues(f.loadCharacterMap)
	f.cffOutlines = sync.OnceValues(f.loadCFFOutlines)

	if err := f.loadHeaders(); err != nil {
		return nil, err
	}
	if err := f.loadGlyphNames(); err != nil {
		return nil, err
	}
	if err := f.loadAxes(); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *Font) loadHeaders() error {
	head, maxp := f.Table("head"), f.Table("maxp")
	if err := require("head", head, headSize); err != nil {
		return err
	}
	if u32(head, headMagicNumber) != 0x5F0F3CF5 {
		return damaged("head", "wrong magic number")
	}
	if err := require("maxp", maxp, maxpMinSize); err != nil {
		return err
	}
	f.numGlyphs = u16(maxp, maxpNumGlyphs)
	if f.numGlyphs == 0 {
		return damaged("maxp", "the font has no glyphs")
	}
	return nil
}

// NumGlyphs returns the number of glyphs, which is at least one.
func (f *Font) NumGlyphs() int { return f.numGlyphs }

// UnitsPerEm returns the size of the em in font units.
func (f *Font) UnitsPerEm() int { return u16(f.Table("head"), headUnitsPerEm) }

// Table returns the bytes of a table, or nil if the font has no such table.
// The caller must not change them.
func (f *Font) Table(tag string) []byte {
	for _, t := range f.tables {
		if t.tag == tag {
			return t.data
		}
	}
	return nil
}

func (f *Font) checkGlyph(glyph uint16) error {
	if int(glyph) >= f.numGlyphs {
		return fmt.Errorf("no glyph has ID %d: the font has %d glyphs", glyph, f.numGlyphs)
	}
	return nil
}
