package font

import (
	"fmt"
	"strings"
	"testing"
)

func TestGlyphNames(t *testing.T) {
	const macA, sidA = 36, 34
	cmap := buildCmap(
		testSubtable{0, 4, cmapGroups(12, 'A', 'A', 2)},
		testSubtable{1, 0, cmapGroups(12, 'Z', 'Z', 5)},
		testSubtable{3, 10, cmapGroups(12, 1, 1, 3, 'A', 'A', 1, 0x391, 0x391, 1, 0x1F600, 0x1F600, 4)},
	)
	const fromCmap = ".notdef A A.alt1 uni0001 u1F600 glyph00005"
	for _, test := range []struct {
		name, want string
		font       []byte
	}{
		{"post 1", ".notdef .null nonmarkingreturn space", buildFont(4, tables{"post": buildPost(1)})},
		{"post 2", ".notdef A f_i é", buildFont(4, tables{"post": buildPost2([]int{0, macA, 259, 258}, "\xe9", "f_i")})},
		{
			"post 2, repeats", "A A.2 A.1 A.3 A.1.1",
			buildFont(5, tables{"post": buildPost2([]int{macA, macA, 258, macA, 258}, "A.1")}),
		},
		{
			"post 2, nameless glyphs", "glyph00000 glyph00000.1 glyph00002 glyph00003",
			buildFont(4, tables{"post": buildPost2([]int{258, 259, 300}, "", "glyph00000")}),
		},
		{"post 3", fromCmap, buildFont(6, tables{"post": buildPost(3), "cmap": cmap})},
		{"post 4", "glyph00000 A A.1 uni4E00 glyph00004", buildFont(5, tables{"post": buildPost(4, words(0xFFFF, 'A', 'A', 0x4E00))})},
		{"no post", fromCmap, buildFont(6, tables{"cmap": cmap})},
		{"no post or cmap", ".notdef glyph00001", buildFont(2, nil)},
		{"CFF2", fromCmap, testCFF{cff2: true, glyphs: make([][]byte, 6)}.font(tables{"cmap": cmap})},
		{
			"charset 0", ".notdef f_i A A.1",
			testCFF{glyphs: emptyGlyphs(4), charset: charset(0, 391, sidA, sidA), strings: []string{"f_i"}}.font(nil),
		},
		{"charset 1", ".notdef A B space", testCFF{glyphs: emptyGlyphs(4), charset: []byte{1, 0, sidA, 1, 0, 1, 0}}.font(nil)},
		{"charset 2", ".notdef A B C", testCFF{glyphs: emptyGlyphs(4), charset: charset(2, sidA, 9)}.font(nil)},
		{"ISOAdobe", ".notdef space exclam", testCFF{glyphs: emptyGlyphs(3)}.font(nil)},
		{"Expert", ".notdef space exclamsmall", testCFF{glyphs: emptyGlyphs(3), predefined: 1}.font(nil)},
		{"ExpertSubset", ".notdef space dollaroldstyle", testCFF{glyphs: emptyGlyphs(3), predefined: 2}.font(nil)},
		{"CID, no charset", ".notdef cid00001", testCFF{cidKeyed: true, glyphs: emptyGlyphs(2)}.font(nil)},
		{"CID, sparse", ".notdef cid65535 cid00012", testCFF{cidKeyed: true, glyphs: emptyGlyphs(3), charset: charset(0, 65535, 12)}.font(nil)},
		{
			"CID, repeats", ".notdef cid00012 cid00012.1 cid00000",
			testCFF{cidKeyed: true, glyphs: emptyGlyphs(4), charset: charset(0, 12, 12, 0)}.font(nil),
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			f := mustParse(t, test.font)
			if got := strings.Join(checkedNames(t, f), " "); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
			for _, name := range []string{"", "missing", "cid12", "cid000012", "cid00013", "cid99999", "cid+0012"} {
				if id, ok := f.GlyphID(name); ok {
					t.Errorf("%q is glyph %d", name, id)
				}
			}
		})
	}
}

// checkedNames returns the glyph names, having checked that each finds its glyph.
func checkedNames(t *testing.T, f *Font) (names []string) {
	for id := range uint16(f.NumGlyphs()) {
		name := f.GlyphName(id)
		if got, ok := f.GlyphID(name); !ok || got != id {
			t.Fatalf("GlyphID(%q) = %d, %v; want %d", name, got, ok, id)
		}
		names = append(names, name)
	}
	return names
}

func TestStandardLists(t *testing.T) {
	if mac, cff := len(macGlyphNames()), len(cffStandardStrings(0)); mac != numMacGlyphs || cff != numCFFStrings {
		t.Errorf("%d Macintosh names and %d CFF strings", mac, cff)
	}
}

func TestGlyphOfCID(t *testing.T) {
	keyed := mustParse(t, testCFF{cidKeyed: true, glyphs: emptyGlyphs(3), charset: charset(0, 700, 12)}.font(nil))
	named := mustParse(t, buildFont(3, tables{"post": buildPost2([]int{0, 3, 258}, "cid00012")}))
	if !keyed.CIDKeyed() || named.CIDKeyed() {
		t.Error("CIDKeyed is wrong")
	}
	if id, ok := keyed.GlyphOfCID(0); id != 0 || !ok {
		t.Errorf("CID 0 is %d, %v", id, ok)
	}
	for _, f := range []*Font{keyed, named} {
		if id, ok := f.GlyphOfCID(12); id != 2 || !ok {
			t.Errorf("CID 12 is %d, %v", id, ok)
		}
		for _, cid := range []int{-1, 1, 701, 100012} {
			if _, ok := f.GlyphOfCID(cid); ok {
				t.Errorf("CID %d exists", cid)
			}
		}
	}
}

func BenchmarkParse(b *testing.B) {
	indices, names := make([]int, 38000), make([]string, 38000)
	for i := range names {
		indices[i], names[i] = numMacGlyphs+i, fmt.Sprintf("uni%04X.alt", i)
	}
	run := func(name string, data []byte) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustParse(b, data)
			}
		})
	}
	run("post", buildFont(len(names), tables{"post": buildPost2(indices, names...)}))
	run("CID", testCFF{cidKeyed: true, glyphs: emptyGlyphs(65535), charset: charset(2, 1, 65533)}.font(nil))
}
