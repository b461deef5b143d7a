package font

import (
	"bytes"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestParseErrors(t *testing.T) {
	patched := func(at int, b []byte) []byte {
		data := buildFont(1, nil)
		copy(data[at:], b)
		return data
	}
	for _, test := range []struct {
		want string
		data []byte
	}{
		{"the file is empty", nil},
		{"a WOFF file", []byte("wOFF....")},
		{"a WOFF2 file", []byte("wOF2....")},
		{"a font collection", []byte("ttcf....")},
		{"an XML file", []byte("\uFEFF<?xml version=")},
		{"a PostScript file", []byte("%!PS-AdobeFont-1.0")},
		{"a text file", []byte("feature liga {\n\t# é\n")},
		{"starts with 7F 45 4C 46", []byte("\x7fELF\x02\x01")},
		{"table directory: the file is cut short", buildFont(1, nil)[:40]},
		{`lists "hhea" twice`, patched(12, []byte("hhea"))},
		{"is not a table tag", patched(12, []byte{0})},
		{"damaged head table: it runs past the end", patched(24, longs(-1))},
		{"no head table", buildFont(1, tables{"head": nil})},
		{"damaged head table: wrong magic", buildFont(1, tables{"head": make([]byte, headSize)})},
		{"damaged maxp table: it has 2 bytes", buildFont(1, tables{"maxp": words(1)})},
		{"no glyphs", buildFont(0, nil)},
		{"damaged post table: unknown version", buildFont(1, tables{"post": buildPost(7)})},
		{"damaged post table: the glyph name", buildFont(2, tables{"post": buildPost(2, words(2, 0))})},
		{"damaged cmap table", buildFont(1, tables{"cmap": words(0, 9)})},
		{"damaged CFF table: the header", buildFont(1, tables{"CFF ": {1}})},
		{"string 391, which does not exist", testCFF{glyphs: emptyGlyphs(2), charset: charset(0, 391)}.font(nil)},
		{"unknown charset format", testCFF{glyphs: emptyGlyphs(2), charset: charset(3)}.font(nil)},
		{"2 glyphs but maxp counts 3", testCFF{glyphs: emptyGlyphs(2)}.font(tables{"maxp": words(0, 0, 3)})},
		{"damaged fvar table: axis", buildFont(1, tables{"fvar": buildFvar(400, 100, 900)})},
		{"damaged avar table: the segment", buildFont(1, tables{"fvar": buildFvar(1, 2, 3), "avar": words(1, 0, 0, 1, 3)})},
	} {
		_, err := Parse(test.data)
		wantError(t, err, test.want)
	}
}

func TestAssemble(t *testing.T) {
	input := bytes.Clone(goregular.TTF)
	f := mustParse(t, input)
	changes := tables{"GSUB": []byte("added"), "name": []byte("new"), "gasp": nil, "GPOS": nil, "zero": {}}
	out := f.Assemble(changes)
	if !bytes.Equal(input, goregular.TTF) {
		t.Error("the input changed")
	}
	if !bytes.Equal(out, f.Assemble(changes)) {
		t.Error("two runs differ")
	}

	g := mustParse(t, out)
	for _, table := range slices.Concat(f.tables, g.tables) {
		want, changed := changes[table.tag]
		if !changed {
			want = f.Table(table.tag)
		}
		got := g.Table(table.tag)
		if table.tag == "head" {
			got, want = got[headMagicNumber:], want[headMagicNumber:]
		}
		if !bytes.Equal(got, want) || (got == nil) != (want == nil) {
			t.Errorf("table %q is wrong", table.tag)
		}
	}

	sum := func(b []byte) (total uint32) {
		for i, c := range b {
			total += uint32(c) << (24 - i%4*8)
		}
		return total
	}
	if len(out)%4 != 0 || sum(out) != 0xB1B0AFBA {
		t.Errorf("the file has %d bytes and checksum %#x", len(out), sum(out))
	}
	count := len(g.tables)
	if want := words(count, 128, 3, count*16-128); !bytes.Equal(out[4:12], want) {
		t.Errorf("search fields are %x, want %x", out[4:12], want)
	}
	previous := ""
	for record := range slices.Chunk(out[12:][:count*16], 16) {
		tag := string(record[:4])
		want := sum(g.Table(tag))
		if tag == "head" {
			want -= u32(g.Table(tag), headChecksumAdjustment)
		}
		if tag <= previous || u32(record, 4) != want || u32(record, 8)%4 != 0 {
			t.Errorf("the record of %q is wrong: %x", tag, record)
		}
		previous = tag
	}
}

func TestEmptyTableKeepsItsPlace(t *testing.T) {
	empty := mustParse(t, goregular.TTF).Assemble(tables{"zero": {}})
	out := mustParse(t, empty).Assemble(tables{"GSUB": []byte("added")})
	if !bytes.Equal(mustParse(t, out).Assemble(nil), out) {
		t.Error("assembling twice changes the font")
	}
}

func TestNormalize(t *testing.T) {
	const one = 1 << 14
	for _, test := range []struct {
		avar   []byte
		mapped bool
		want   map[float64]float64
	}{
		{nil, false, map[float64]float64{0: -1, 250: -0.5, 400: 0, 650: 0.5, 1000: 1}},
		{words(1, 0, 0, 1, 3, -one, -one, 0, 0, one, one), false, map[float64]float64{650: 0.5}},
		{
			words(1, 0, 0, 1, 4, -one, -one, 0, 0, one/2, one/4, one, one), true,
			map[float64]float64{250: -0.5, 525: 0.125, 650: 0.25, 775: 0.625, 900: 1},
		},
		{words(1, 0, 0, 1, 2, 0, 0, 0, one/4), true, map[float64]float64{100: -0.75, 650: 0.75}},
	} {
		axis := mustParse(t, buildFont(1, tables{"fvar": buildFvar(100, 400, 900), "avar": test.avar})).Axes()[0]
		if axis.Tag != "wght" || axis.Mapped() != test.mapped {
			t.Errorf("%+v: Mapped is %v", axis, axis.Mapped())
		}
		for user, want := range test.want {
			if got := axis.Normalize(user); got != want {
				t.Errorf("%+v: Normalize(%v) = %v, want %v", axis, user, got, want)
			}
		}
	}
}

func TestCharacterMap(t *testing.T) {
	// A and B by delta; a, b and c through the glyph array; the final segment.
	format4 := words(4, 46, 0, 6, 0, 0, 0, 'B', 'c', 0xFFFF, 0, 'A', 'a', 0xFFFF, 1-'A', 1, 1, 0, 4, 0, 2, 0, 3)
	for name, test := range map[string]struct {
		cmap []byte
		want []Mapping
	}{
		"absent":    {nil, nil},
		"symbol":    {buildCmap(testSubtable{3, 0, format4}), nil},
		"format 0":  {buildCmap(testSubtable{0, 0, slices.Concat(words(0, 262, 0, 2), make([]byte, 254))}), []Mapping{{1, 2}}},
		"format 4":  {buildCmap(testSubtable{3, 1, format4}), []Mapping{{'A', 1}, {'B', 2}, {'a', 3}, {'c', 4}}},
		"format 6":  {buildCmap(testSubtable{0, 3, words(6, 14, 0, 'x', 2, 4, 99)}), []Mapping{{'x', 4}}},
		"format 13": {buildCmap(testSubtable{0, 6, cmapGroups(13, 7, 8, 1)}), []Mapping{{7, 1}, {8, 1}}},
		"best, with overlaps": {
			buildCmap(testSubtable{3, 1, format4}, testSubtable{3, 10, cmapGroups(12, 0x1F600, 0x1F600, 1, 0x1F600, -1, 3)}),
			[]Mapping{{0x1F600, 1}, {0x1F601, 4}},
		},
	} {
		got, err := mustParse(t, buildFont(5, tables{"cmap": test.cmap})).CharacterMap()
		if err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, test.want)
		}
	}
}

func BenchmarkAssemble(b *testing.B) {
	f := mustParse(b, buildFont(1, tables{"glyf": make([]byte, 8<<20)}))
	b.SetBytes(8 << 20)
	for b.Loop() {
		f.Assemble(nil)
	}
}
