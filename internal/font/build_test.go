package font

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"testing"
)

// This file builds the fonts that the tests read.

type tables = map[string][]byte

func words(values ...int) []byte { return append16(nil, values...) }

func longs(values ...int) (b []byte) {
	for _, v := range values {
		b = binary.BigEndian.AppendUint32(b, uint32(v))
	}
	return b
}

// buildFont adds head, maxp, hhea and hmtx to the tables given, unless they are
// among them. Glyphs are 500 units wide, and the line runs from 800 to -200.
func buildFont(numGlyphs int, given tables) []byte {
	head := make([]byte, headSize)
	put32(head, headMagicNumber, 0x5F0F3CF5)
	put16(head, headUnitsPerEm, 1000)
	all := tables{
		"head": head,
		"maxp": words(0, 0x5000, numGlyphs),
		"hhea": metricsHeader(1),
		"hmtx": append(words(500), make([]byte, 2*numGlyphs)...),
	}
	maps.Copy(all, given)
	return (&Font{sfntVersion: 0x00010000}).Assemble(all)
}

func metricsHeader(numLong int) []byte {
	return slices.Concat(words(1, 0, 800, -200), make([]byte, 26), words(numLong))
}

func mustParse(t testing.TB, data []byte) *Font {
	t.Helper()
	f, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func buildPost(version int, body ...[]byte) []byte {
	return slices.Concat(words(version, 0), make([]byte, postHeaderSize-4), slices.Concat(body...))
}

func buildPost2(indices []int, names ...string) []byte {
	post := buildPost(2, words(len(indices)), words(indices...))
	for _, name := range names {
		post = append(append(post, byte(len(name))), name...)
	}
	return post
}

type testSubtable struct {
	platform, encoding int
	data               []byte
}

func buildCmap(subtables ...testSubtable) []byte {
	records, data := words(0, len(subtables)), []byte{}
	for _, s := range subtables {
		records = slices.Concat(records, words(s.platform, s.encoding), longs(4+8*len(subtables)+len(data)))
		data = append(data, s.data...)
	}
	return append(records, data...)
}

// cmapGroups builds format 12 or 13 from triples of start, end and glyph.
func cmapGroups(format int, groups ...int) []byte {
	return slices.Concat(words(format, 0), longs(16+4*len(groups), 0, len(groups)/3), longs(groups...))
}

func buildIndex(cff2 bool, items ...[]byte) []byte {
	out := words(len(items))
	if cff2 {
		out = longs(len(items))
	}
	if len(items) == 0 {
		return out
	}
	offsets := []int{1}
	for i, item := range items {
		offsets = append(offsets, offsets[i]+len(item))
	}
	return slices.Concat(out, []byte{4}, longs(offsets...), slices.Concat(items...))
}

func operator(op int) []byte {
	if op > 0xFF {
		return words(op)
	}
	return []byte{byte(op)}
}

// dictEntry has a size that does not depend on the operands' values.
func dictEntry(op int, operands ...int) (b []byte) {
	for _, v := range operands {
		b = append(append(b, 29), longs(v)...)
	}
	return append(b, operator(op)...)
}

// cs assembles one charstring operator with its operands.
func cs(op int, operands ...int) (b []byte) {
	for _, v := range operands {
		b = append(append(b, opShortInt), words(v)...)
	}
	return append(b, operator(op)...)
}

type testCFF struct {
	cff2, cidKeyed bool
	charset        []byte // nil selects the predefined one
	predefined     int
	strings        []string
	glyphs         [][]byte
	globalSubrs    [][]byte
	localSubrs     [][][]byte // by Font DICT
	fdSelect       []byte
	regions        int
}

func emptyGlyphs(count int) [][]byte { return slices.Repeat([][]byte{cs(opEndChar)}, count) }

func (c testCFF) font(others tables) []byte {
	all := tables{}
	maps.Copy(all, others)
	tag := "CFF "
	if c.cff2 {
		tag = "CFF2"
	}
	// The first pass finds the size of what precedes the data with offsets.
	front, _ := c.layOut(0)
	front, back := c.layOut(len(front))
	all[tag] = append(front, back...)
	return buildFont(len(c.glyphs), all)
}

func (c testCFF) layOut(start int) (front, back []byte) {
	place := func(data []byte) int {
		back = append(back, data...)
		return start + len(back) - len(data)
	}
	var top []byte
	if c.cidKeyed {
		top = dictEntry(dictROS, 0, 0, 0)
	}
	charset := c.predefined
	if c.charset != nil {
		charset = place(c.charset)
	}
	top = slices.Concat(top, dictEntry(dictCharset, charset), dictEntry(dictCharStrings, place(buildIndex(c.cff2, c.glyphs...))))
	var fontDicts [][]byte
	for _, subrs := range c.localSubrs {
		private := dictEntry(dictSubrs, 6)
		fontDicts = append(fontDicts, dictEntry(dictPrivate, len(private), place(append(private, buildIndex(c.cff2, subrs...)...))))
	}
	if fontDicts != nil && (c.cff2 || c.cidKeyed) {
		top = append(top, dictEntry(dictFDArray, place(buildIndex(c.cff2, fontDicts...)))...)
	} else {
		top = append(top, slices.Concat(fontDicts...)...)
	}
	if c.fdSelect != nil {
		top = append(top, dictEntry(dictFDSelect, place(c.fdSelect))...)
	}
	if c.cff2 {
		top = append(top, dictEntry(dictVariationStore, place(words(18, 1, 0, 0, 1, 0, 12, 0, 0, c.regions)))...)
		return slices.Concat([]byte{2, 0, 5}, words(len(top)), top, buildIndex(true, c.globalSubrs...)), back
	}
	var strs [][]byte
	for _, s := range c.strings {
		strs = append(strs, []byte(s))
	}
	return slices.Concat([]byte{1, 0, 4, 4}, buildIndex(false, []byte("Test")), buildIndex(false, top),
		buildIndex(false, strs...), buildIndex(false, c.globalSubrs...)), back
}

func charset(format byte, values ...int) []byte { return append([]byte{format}, words(values...)...) }

// buildFvar builds one wght axis.
func buildFvar(minimum, def, maximum int) []byte {
	return slices.Concat(words(1, 0, 16, 2, 1, 20, 0, 8), []byte("wght"), words(minimum, 0, def, 0, maximum, 0, 0, 256))
}
