package font

import "unicode"

// Mapping is one entry of a character map.
type Mapping struct {
	Rune  rune
	Glyph uint16
}

// CharacterMap returns the font's best Unicode cmap subtable, sorted by rune
// and without mappings to glyph 0. It is empty if there is no such subtable.
// The caller must not change it.
func (f *Font) CharacterMap() ([]Mapping, error) { return f.characterMap() }

func (f *Font) loadCharacterMap() ([]Mapping, error) {
	subtables, err := unicodeSubtables(f.Table("cmap"))
	if err != nil || len(subtables) == 0 || subtables[0].symbol {
		return nil, err
	}
	var mappings []Mapping
	err = subtables[0].each(f.numGlyphs, func(r rune, glyph uint16) {
		mappings = append(mappings, Mapping{r, glyph})
	})
	if err != nil {
		return nil, err
	}
	return mappings, nil
}

// CharacterRange returns the lowest and highest character of the best Unicode or
// symbol subtable. It fails if there is none, or if it is empty or damaged.
func (f *Font) CharacterRange() (first, last rune, ok bool) {
	subtables, err := unicodeSubtables(f.Table("cmap"))
	if err != nil || len(subtables) == 0 {
		return 0, 0, false
	}
	err = subtables[0].each(f.numGlyphs, func(r rune, _ uint16) {
		if last = r; !ok {
			first, ok = r, true
		}
	})
	return first, last, ok && err == nil
}

type cmapSubtable struct {
	// data runs to the end of the cmap table: the length field of a large
	// format 4 subtable overflows, so it is not to be trusted.
	data   []byte
	symbol bool // Windows Symbol, which serves only to name glyphs
}

// unicodeSubtables returns at most one subtable for each Unicode encoding, in
// the order in which shapers prefer them.
func unicodeSubtables(cmap []byte) ([]cmapSubtable, error) {
	if cmap == nil {
		return nil, nil
	}
	if err := require("cmap", cmap, 4); err != nil {
		return nil, err
	}
	records, ok := section(cmap, 4, 8*u16(cmap, 2))
	if !ok {
		return nil, damaged("cmap", "the encoding records are cut short")
	}
	type encoding struct{ platformID, encodingID int }
	symbol := encoding{3, 0}
	var subtables []cmapSubtable
	for _, want := range []encoding{{3, 10}, {0, 6}, {0, 4}, {3, 1}, {0, 3}, {0, 2}, {0, 1}, {0, 0}, symbol} {
		for at := 0; at < len(records); at += 8 {
			if (encoding{u16(records, at), u16(records, at+2)}) != want {
				continue
			}
			offset := int(u32(records, at+4))
			header, ok := section(cmap, offset, 4)
			if !ok {
				return nil, damaged("cmap", "a subtable starts past its end")
			}
			// Some fonts disable a short-format subtable by giving it no length.
			if u16(header, 0) >= 8 || u16(header, 2) != 0 {
				subtables = append(subtables, cmapSubtable{cmap[offset:], want == symbol})
				break
			}
		}
	}
	return subtables, nil
}

// each visits, in rising order, the characters that map to a real glyph. Where
// ranges overlap the first wins, which also bounds the work on a damaged font.
// Formats that Unicode subtables do not use in practice count as empty.
func (s cmapSubtable) each(numGlyphs int, visit func(rune, uint16)) error {
	emit := func(code, glyph int) {
		if 0 < glyph && glyph < numGlyphs {
			visit(rune(code), uint16(glyph))
		}
	}
	format, ok := u16(s.data, 0), true
	switch format {
	case 0:
		ok = eachByteEncoding(s.data, emit)
	case 4:
		ok = eachSegment(s.data, emit)
	case 6:
		ok = eachTrimmed(s.data, emit)
	case 12:
		ok = eachGroup(s.data, 1, emit)
	case 13:
		ok = eachGroup(s.data, 0, emit)
	}
	if !ok {
		return damaged("cmap", "a format %d subtable is cut short", format)
	}
	return nil
}

func eachByteEncoding(data []byte, emit func(code, glyph int)) bool {
	glyphs, ok := section(data, 6, 256)
	for code, glyph := range glyphs {
		emit(code, int(glyph))
	}
	return ok
}

func eachSegment(data []byte, emit func(code, glyph int)) bool {
	const endCodes = 14
	if len(data) < endCodes {
		return false
	}
	size := u16(data, 6) &^ 1 // of each of the four arrays
	startCodes := endCodes + size + 2
	idDeltas := startCodes + size
	idRangeOffsets := idDeltas + size
	if len(data) < idRangeOffsets+size {
		return false
	}
	code := 0
	for i := 0; i < size; i += 2 {
		start, delta, rangeOffset := u16(data, startCodes+i), u16(data, idDeltas+i), u16(data, idRangeOffsets+i)
		end := min(u16(data, endCodes+i), 0xFFFE) // U+FFFF only ends the search
		for code = max(code, start); code <= end; code++ {
			glyph := code
			if rangeOffset != 0 {
				at := idRangeOffsets + i + rangeOffset + 2*(code-start)
				if at+2 > len(data) {
					return false
				}
				if glyph = u16(data, at); glyph == 0 {
					continue
				}
			}
			emit(code, (glyph+delta)&0xFFFF)
		}
	}
	return true
}

func eachTrimmed(data []byte, emit func(code, glyph int)) bool {
	if len(data) < 10 {
		return false
	}
	glyphs, ok := section(data, 10, 2*u16(data, 8))
	for i := range len(glyphs) / 2 {
		emit(u16(data, 6)+i, u16(glyphs, 2*i))
	}
	return ok
}

// eachGroup reads formats 12 and 13, which differ in the step from the glyph of
// one character to that of the next.
func eachGroup(data []byte, step int, emit func(code, glyph int)) bool {
	const headerSize, groupSize = 16, 12
	if len(data) < headerSize || u32(data, 12) > uint32((len(data)-headerSize)/groupSize) {
		return false
	}
	code := 0
	for i := range int(u32(data, 12)) {
		group := data[headerSize+i*groupSize:]
		start := int(min(u32(group, 0), unicode.MaxRune+1))
		end := int(min(u32(group, 4), unicode.MaxRune))
		glyph := int(min(u32(group, 8), 1<<16))
		for code = max(code, start); code <= end; code++ {
			emit(code, glyph+step*(code-start))
		}
	}
	return true
}
