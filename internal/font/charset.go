package font

import (
	"errors"
	"fmt"
	"math"
)

// The offsets that stand for predefined charsets.
const (
	charsetISOAdobe = iota
	charsetExpert
	charsetExpertSubset
)

// loadCharset sets the glyph names or CIDs from a CFF table.
func (f *Font) loadCharset(data []byte) error {
	t, err := parseCFF(data, false, f.numGlyphs)
	if err != nil {
		return err
	}
	_, cidKeyed := t.top[dictROS]
	ids, err := t.charset(cidKeyed)
	if err != nil {
		return err
	}
	if cidKeyed {
		f.setCIDs(ids)
		return nil
	}

	// Each string is decoded once, so that a long one which many glyphs use
	// costs no more than its length.
	strs := cffStandardStrings(t.strings.count)
	decoder := newNameDecoder(t.strings.data)
	for i := range t.strings.count {
		s, ok := t.strings.item(i)
		if !ok {
			return errors.New("the String INDEX is malformed")
		}
		strs = append(strs, decoder.decode(s))
	}
	names := make([]string, f.numGlyphs)
	for id, sid := range ids {
		if int(sid) >= len(strs) {
			return fmt.Errorf("glyph %d is named by string %d, which does not exist", id, sid)
		}
		if names[id] = strs[sid]; len(names[id]) > maxGlyphName {
			return fmt.Errorf("the name of glyph %d has %d bytes", id, len(names[id]))
		}
	}
	f.names = newGlyphNames(names)
	return nil
}

// maxGlyphName, far above the 63 characters that the specifications allow,
// bounds the memory that repeats of one name can take.
const maxGlyphName = 1024

// charset returns the SID or CID of each glyph. A predefined charset may be too
// short to cover them all.
func (t *cffTable) charset(cidKeyed bool) ([]uint16, error) {
	numGlyphs := t.charStrings.count
	ids := make([]uint16, 1, numGlyphs) // glyph 0 is implied
	appendRange := func(first, last int) {
		for id := first; id <= last && len(ids) < numGlyphs; id++ {
			ids = append(ids, uint16(id))
		}
	}

	at := t.top.operand(dictCharset)
	if charsetISOAdobe <= at && at <= charsetExpertSubset {
		if cidKeyed {
			appendRange(1, math.MaxUint16) // without a charset, CIDs are glyph IDs
			return ids, nil
		}
		for _, r := range predefinedCharset(at) {
			appendRange(r.first, r.last)
		}
		return ids, nil
	}

	if at < 0 || at >= len(t.data) {
		return nil, errors.New("the charset starts past its end")
	}
	// The format number is also the size of each record's nLeft field.
	format, records := int(t.data[at]), t.data[at+1:]
	if format > 2 {
		return nil, fmt.Errorf("unknown charset format %d", format)
	}
	for ; len(ids) < numGlyphs; records = records[2+format:] {
		if len(records) < 2+format {
			return nil, errors.New("the charset is cut short")
		}
		first := u16(records, 0)
		appendRange(first, min(first+bigEndian(records[2:2+format]), math.MaxUint16))
	}
	return ids, nil
}
