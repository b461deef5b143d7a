package font

import (
	"bytes"
	"errors"
)

// HintLimits are the fields of maxp that depend on the instructions.
type HintLimits struct{ Twilight, Storage, Functions, Stack, Size int }

// Instruct returns the glyf, loca, head and maxp tables in which the glyphs have
// these programs, by glyph ID. The other glyphs lose theirs, which were written
// for other functions and control values. Empty glyphs cannot hold a program.
func (f *Font) Instruct(programs map[uint16][]byte, limits HintLimits) (map[string][]byte, error) {
	const maxpSize, headFlags, integerSizes = 32, 16, 8
	head, maxp := bytes.Clone(f.Table("head")), bytes.Clone(f.Table("maxp"))
	g := glyfTable{f.Table("glyf"), f.Table("loca"), u16(head, headIndexToLocFormat) != 0}
	if f.cffTag() != "" || g.glyf == nil {
		return nil, errors.New("the font has no TrueType outlines; CFF outlines cannot take instructions")
	}
	entrySize := 2
	if g.longOffsets {
		entrySize = 4
	}
	if err := errors.Join(require("loca", g.loca, (f.numGlyphs+1)*entrySize), require("maxp", maxp, maxpSize)); err != nil {
		return nil, err
	}
	glyf := make([]byte, 0, len(g.glyf)+len(g.glyf)/8)
	offsets := make([]int, f.numGlyphs+1)
	for id := range f.numGlyphs {
		data, ok := section(g.glyf, g.offset(id), g.offset(id+1)-g.offset(id))
		if !ok {
			return nil, damaged("loca", "glyph %d lies outside the glyf table", id)
		}
		if glyf, ok = appendInstructed(glyf, data, programs[uint16(id)]); !ok {
			return nil, damaged("glyf", "glyph %d is cut short", id)
		}
		if len(glyf)%2 != 0 {
			glyf = append(glyf, 0)
		}
		offsets[id+1] = len(glyf)
	}
	long := g.longOffsets || len(glyf)/2 > 0xFFFF
	var loca []byte
	for _, at := range offsets {
		if long {
			loca = append16(loca, at>>16, at)
		} else {
			loca = append16(loca, at/2)
		}
	}
	if long {
		put16(head, headIndexToLocFormat, 1)
	}
	put16(head, headFlags, u16(head, headFlags)|integerSizes)
	zones := 1 + min(limits.Twilight, 1)
	copy(maxp[14:], append16(nil, zones, limits.Twilight, limits.Storage, limits.Functions, 0, limits.Stack, limits.Size))
	return map[string][]byte{"glyf": glyf, "loca": loca, "head": head, "maxp": maxp}, nil
}

const glyphHeaderSize = 10

func appendInstructed(out, glyph, program []byte) ([]byte, bool) {
	switch {
	case len(glyph) == 0:
		return out, true
	case len(glyph) < glyphHeaderSize:
		return nil, false
	case i16(glyph, 0) == 0:
		return append(out, glyph...), true
	case i16(glyph, 0) < 0:
		return appendInstructedComposite(out, glyph, program)
	}
	at := glyphHeaderSize + 2*i16(glyph, 0)
	if at+2 > len(glyph) || at+2+u16(glyph, at) > len(glyph) {
		return nil, false
	}
	out = append(append16(append(out, glyph[:at]...), len(program)), program...)
	return append(out, glyph[at+2+u16(glyph, at):]...), true
}

func appendInstructedComposite(out, glyph, program []byte) ([]byte, bool) {
	const words, scale, more, twoScales, matrix, instructed = 0x1, 0x8, 0x20, 0x40, 0x80, 0x100
	out = append(out, glyph[:glyphHeaderSize]...)
	for rest := glyph[glyphHeaderSize:]; len(rest) >= 2; {
		flags := u16(rest, 0) &^ instructed
		size := 6 + 2*(flags&words)
		switch {
		case flags&scale != 0:
			size += 2
		case flags&twoScales != 0:
			size += 4
		case flags&matrix != 0:
			size += 8
		}
		if size > len(rest) {
			break
		}
		if flags&more == 0 && len(program) > 0 {
			out = append(append16(out, flags|instructed), rest[2:size]...)
			return append(append16(out, len(program)), program...), true
		}
		out, rest = append(append16(out, flags), rest[2:size]...), rest[size:]
		if flags&more == 0 {
			return out, true
		}
	}
	return nil, false
}
