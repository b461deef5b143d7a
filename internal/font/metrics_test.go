package font

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	fixedpoint "golang.org/x/image/math/fixed"
)

func TestTrueTypeAgreesWithSfnt(t *testing.T) {
	f := mustParse(t, goregular.TTF)
	peer, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	mappings, err := f.CharacterMap()
	if err != nil || len(mappings) < 600 {
		t.Fatalf("%d mappings, %v", len(mappings), err)
	}
	for _, m := range mappings {
		id, _ := peer.GlyphIndex(nil, m.Rune)
		name, _ := peer.GlyphName(nil, id)
		box, advance, _ := peer.GlyphBounds(nil, id, fixedpoint.Int26_6(f.UnitsPerEm()), 0)
		want := Rect{int(box.Min.X), -int(box.Max.Y), int(box.Max.X), -int(box.Min.Y)}
		gotAdvance, _ := f.Advance(m.Glyph)
		got, _ := f.Bounds(m.Glyph)
		if m.Glyph != uint16(id) || f.GlyphName(m.Glyph) != name || gotAdvance != int(advance) || got != want {
			t.Errorf("%U: got %s %d %v, want %s %d %v", m.Rune, f.GlyphName(m.Glyph), gotAdvance, got, name, advance, want)
		}
	}
	_, err = f.Bounds(60000)
	wantError(t, err, "no glyph has ID 60000")
}

func TestCharStringBounds(t *testing.T) {
	for name, test := range map[string]struct {
		code []byte
		want Rect
	}{
		"empty":      {cs(opEndChar, 500), Rect{}},
		"lone move":  {cs(opRMoveTo, 5, 5), Rect{}},
		"width":      {slices.Concat(cs(opHMoveTo, 500, 10), cs(opVMoveTo, 20), cs(opHLineTo, 1, 2, 3)), Rect{10, 20, 14, 22}},
		"hint mask":  {slices.Concat(cs(opHStemHM, 9, 1, 2), cs(opHintMask, 3, 4), []byte{0xC0}, cs(opVLineTo, 7)), Rect{0, 0, 0, 7}},
		"numbers":    {[]byte{247, 0, 251, 0, opFixed, 0, 1, 0x80, 0, 139, opRLineTo}, Rect{0, -108, 110, 0}},
		"div":        {slices.Concat(cs(opDotSection), cs(opDiv, 100, 4), cs(opHLineTo)), Rect{0, 0, 25, 0}},
		"extremum":   {cs(opRRCurveTo, 0, 100, 100, 0, 0, -100), Rect{0, 0, 100, 75}},
		"extrema":    {cs(opRRCurveTo, 10, 100, 10, -200, 10, 100), Rect{0, -29, 30, 29}},
		"hhcurveto":  {cs(opHHCurveTo, 1, 10, 20, 30, 40, 1, 1, 1, 1), Rect{0, 0, 73, 32}},
		"vvcurveto":  {cs(opVVCurveTo, 1, 10, 20, 30, 40), Rect{0, 0, 21, 80}},
		"hvcurveto":  {cs(opHVCurveTo, 1, 2, 3, 4, 10, 20, 30, 40, 100), Rect{0, 0, 63, 147}},
		"rcurveline": {cs(opRCurveLine, 1, 1, 1, 1, 1, 1, 10, 20), Rect{0, 0, 13, 23}},
		"rlinecurve": {cs(opRLineCurve, 10, 20, 1, 1, 1, 1, 1, 1), Rect{0, 0, 13, 23}},
		"flex":       {cs(opFlex, 1, 0, 1, 5, 1, 0, 1, 0, 1, -5, 1, 0, 50), Rect{0, 0, 6, 5}},
		"hflex":      {cs(opHFlex, 1, 1, 5, 1, 1, 1, 1), Rect{0, 0, 6, 5}},
		"hflex1":     {cs(opHFlex1, 1, 2, 1, 3, 1, 1, 1, -1, 1), Rect{0, 0, 6, 5}},
		"flex1":      {cs(opFlex1, 0, 10, 5, 10, 0, 10, 0, 10, -1, 10, 10), Rect{0, 0, 5, 60}},
		"subrs":      {slices.Concat(cs(opCallSubr, -107), cs(opCallGSubr, -107), cs(opHLineTo, 999)), Rect{0, 0, 3, 4}},
		"seac":       {cs(opEndChar, 500, 100, 200, ' ', '!'), Rect{0, 0, 110, 220}},
	} {
		f := mustParse(t, testCFF{
			glyphs:      [][]byte{test.code, cs(opRLineTo, 1, 2), cs(opRLineTo, 10, 20)},
			localSubrs:  [][][]byte{{slices.Concat(cs(opHLineTo, 3), cs(opReturn))}},
			globalSubrs: [][]byte{slices.Concat(cs(opVLineTo, 4), cs(opEndChar))},
		}.font(nil))
		if got, err := f.Bounds(0); got != test.want || err != nil {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, test.want)
		}
	}
}

func blendedFont(fdSelect []byte) []byte {
	line := func(d int) [][]byte { return [][]byte{slices.Concat(cs(opBlend, d, d, 7, 7, 7, 7, 2), cs(opRLineTo))} }
	return testCFF{
		cff2: true, regions: 2, fdSelect: fdSelect,
		glyphs:     slices.Repeat([][]byte{cs(opCallSubr, -107)}, 2),
		localSubrs: [][][]byte{line(10), line(20)},
	}.font(tables{"fvar": buildFvar(100, 400, 900), "avar": words(1, 0, 0, 1, 1, 0, 0)})
}

func TestFDSelectAndBlend(t *testing.T) {
	for _, fdSelect := range [][]byte{
		{0, 0, 1},
		{3, 0, 2, 0, 0, 0, 0, 1, 1, 0, 2},
		slices.Concat([]byte{4}, longs(2, 0), words(0, 0, 1, 1, 0, 2)),
	} {
		f := mustParse(t, blendedFont(fdSelect))
		for id, want := range []Rect{{0, 0, 10, 10}, {0, 0, 20, 20}} {
			if got, err := f.Bounds(uint16(id)); got != want || err != nil {
				t.Errorf("format %d, glyph %d: got %v, %v; want %v", fdSelect[0], id, got, err, want)
			}
		}
	}
}

func TestDamagedCharStrings(t *testing.T) {
	// Each subroutine calls the next 50 times; the last draws.
	var bomb [][]byte
	for i := range 9 {
		bomb = append(bomb, bytes.Repeat(cs(opCallGSubr, i+1-107), 50))
	}
	bomb = append(bomb, cs(opHLineTo, 1))
	for want, subrs := range map[string][][]byte{
		"the charstrings run for too long": bomb,
		"its subroutines nest too deeply":  {cs(opCallGSubr, -107)},
		"it calls subroutine 0":            nil,
		"an operand is missing":            {cs(opCallSubr)},
		"the operand stack overflows":      {bytes.Repeat([]byte{139}, 600)},
		"a number is cut short":            {{opFixed, 0}},
		"cannot run operator 12 35":        {cs(opFlex, 1)},
		"it is composed of character 65":   {cs(opEndChar, 0, 0, 'A', 'A')},
	} {
		f := mustParse(t, testCFF{glyphs: [][]byte{cs(opCallGSubr, -107)}, globalSubrs: subrs}.font(nil))
		_, err := f.Bounds(0)
		wantError(t, err, "damaged CFF table: glyph 0: "+want)
	}
}

// verticalFont has four glyphs: one empty, and three from 0 up to 100, 200 and 300.
func verticalFont(cff bool, others tables) []byte {
	if cff {
		return testCFF{glyphs: [][]byte{cs(opEndChar), cs(opVLineTo, 100), cs(opVLineTo, 200), cs(opVLineTo, 300)}}.font(others)
	}
	all := tables{"loca": words(0, 0, 5, 10, 15), "glyf": words(1, 0, 0, 0, 100, 1, 0, 0, 0, 200, 1, 0, 0, 0, 300)}
	maps.Copy(all, others)
	return buildFont(4, all)
}

func TestVerticalMetrics(t *testing.T) {
	os2 := func(ascender, descender int) []byte { return append(make([]byte, 68), words(ascender, descender)...) }
	vhea := func(front []byte, advanceMax, minTop, minBottom, maxExtent, run, numLong int) []byte {
		return slices.Concat(front, words(0, advanceMax, minTop, minBottom, maxExtent, 0, run, 0, 0, 0, 0, 0, 0, numLong))
	}
	created, kept := words(1, 0x1000, 500, -500), words(1, 0, 800, -200)
	existing := tables{"vhea": metricsHeader(1), "vmtx": words(900, 700, 600, 500, 450)}
	withVORG := maps.Clone(existing)
	withVORG["VORG"] = words(1, 0, 700, 2, 1, 5, 3, 751)

	for name, test := range map[string]struct {
		font            []byte
		overrides, want tables
	}{
		"from hhea": {verticalFont(false, nil), nil, tables{
			"vmtx": words(1000, 800, 1000, 550, 1200, 600, 1000, 500),
			"vhea": vhea(created, 1200, 500, 200, 800, 1, 4),
		}},
		"from overrides": {
			verticalFont(true, tables{"OS/2": os2(1, -1)}),
			tables{"OS/2": os2(900, -300), "vhea": metricsHeader(0)},
			tables{
				"vmtx": words(1200, 900, 550, 700, 600),
				"vhea": vhea(kept, 1200, 550, 300, 900, 0, 1),
				"VORG": words(1, 0, 900, 1, 1, 650),
			},
		},
		"VORG created from vmtx": {verticalFont(true, existing), nil, tables{
			"vmtx": words(900, 700, 900, 550, 1200, 500, 900, 450),
			"vhea": vhea(kept, 1200, 450, 150, 750, 0, 4),
			"VORG": words(1, 0, 700, 2, 1, 650, 3, 750),
		}},
		"VORG updated": {verticalFont(true, withVORG), nil, tables{
			"vmtx": words(900, 700, 900, 550, 1200, 500, 900, 450),
			"vhea": vhea(kept, 1200, 0, 0, 700, 0, 4),
			"VORG": words(1, 0, 700, 2, 1, 650, 3, 751),
		}},
	} {
		input := bytes.Clone(test.font)
		got, err := mustParse(t, input).VerticalMetrics(map[uint16]int16{1: 650}, map[uint16]uint16{2: 1200}, test.overrides)
		if err != nil || !maps.EqualFunc(got, test.want, bytes.Equal) {
			t.Errorf("%s: %v\ngot  %x\nwant %x", name, err, got, test.want)
		}
		if !bytes.Equal(input, test.font) {
			t.Errorf("%s: the input changed", name)
		}
	}

	f := mustParse(t, verticalFont(false, nil))
	_, err := f.VerticalMetrics(map[uint16]int16{1: -32768}, nil, nil)
	wantError(t, err, "must fit in 16 bits")
	_, err = f.VerticalMetrics(nil, map[uint16]uint16{4: 0}, nil)
	wantError(t, err, "no glyph has ID 4")
}
