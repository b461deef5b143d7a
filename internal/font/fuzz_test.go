package font

import (
	"bytes"
	"slices"
	"testing"
)

// FuzzFont checks that no input panics, and that whatever is written can be read.
func FuzzFont(f *testing.F) {
	f.Add(blendedFont([]byte{3, 0, 2, 0, 0, 0, 0, 1, 1, 0, 2}))
	f.Add(verticalFont(false, tables{"post": buildPost2([]int{0, 258, 258}, "a"), "name": versionOneNames()}))
	f.Add(verticalFont(true, tables{"vhea": metricsHeader(1), "vmtx": words(9, 7, 6, 5, 4), "VORG": words(1, 0, 7, 1, 1, 5)}))
	f.Add(buildFont(4, tables{"cmap": buildCmap(
		testSubtable{0, 3, words(6, 14, 0, 'x', 2, 1, 2)},
		testSubtable{3, 1, words(4, 28, 0, 2, 0, 0, 0, 'B', 0, 'A', 0, 2, 1, 2)},
		testSubtable{3, 10, cmapGroups(12, 'A', 'C', 1)},
	)}))
	f.Add(testCFF{cidKeyed: true, glyphs: emptyGlyphs(3), charset: charset(2, 7, 1), localSubrs: [][][]byte{nil}, fdSelect: []byte{0, 0, 0, 0}}.font(nil))
	f.Add(testCFF{
		charset: charset(0, 1, 391), strings: []string{"a"},
		glyphs:      [][]byte{cs(opEndChar, 1, 2, ' ', ' '), cs(opCallGSubr, -107), cs(opCallSubr, -107)},
		globalSubrs: [][]byte{slices.Concat(cs(opHintMask, 1, 2), []byte{0}, cs(opHVCurveTo, 1, -2, 3, 4, 5))},
		localSubrs:  [][][]byte{{cs(opRRCurveTo, 1, 9, 1, -9, 1, 1)}},
	}.font(nil))

	f.Fuzz(func(t *testing.T, data []byte) {
		font, err := Parse(data)
		if err != nil {
			return
		}
		checkedNames(t, font)
		for _, axis := range font.Axes() {
			axis.Normalize(500)
		}
		_, _ = font.CharacterMap()
		for id := range uint16(min(font.NumGlyphs(), 4)) {
			_, _ = font.Advance(id)
			_, _ = font.Bounds(id)
		}
		if names, err := ParseNames(font.Table("name")); err == nil {
			if table, err := names.Encode(); err == nil {
				if _, err := ParseNames(table); err != nil {
					t.Fatal(err)
				}
			}
		}
		changes, _ := font.VerticalMetrics(map[uint16]int16{0: 880}, map[uint16]uint16{0: 1000}, nil)
		out := font.Assemble(changes)
		if !bytes.Equal(mustParse(t, out).Assemble(nil), out) {
			t.Fatal("assembling twice changes the font")
		}
	})
}
