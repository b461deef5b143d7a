// Package samples has the fonts that the examples are compiled into.
package samples

import (
	"strings"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty/internal/testfont"
)

// Default names the font of an example that names none.
const Default = "Boxes.ttf"

// Fonts returns the font files by name.
func Fonts() map[string][]byte {
	return map[string][]byte{Default: boxes().Bytes(), "Go-Regular.ttf": goregular.TTF}
}

type builder struct{ testfont.Font }

// add makes a glyph. A character of zero is none.
func (b *builder) add(name string, character rune, advance int, box testfont.Box) {
	b.Glyphs = append(b.Glyphs, name)
	b.Advances[name], b.Boxes[name] = advance, box
	if character != 0 {
		b.Characters[name] = character
	}
}

func (b *builder) addSpacing(name string, character rune, advance, height int) {
	const bearing = 40
	b.add(name, character, advance, testfont.Box{XMin: bearing, XMax: advance - bearing, YMax: height})
}

// boxes describes a font of rectangles, whose sizes differ from glyph to glyph.
func boxes() testfont.Font {
	b := builder{testfont.Font{Advances: map[string]int{}, Boxes: map[string]testfont.Box{}, Characters: map[string]rune{}}}
	for i := range 26 {
		small, capital, height := rune('a'+i), rune('A'+i), 500
		if strings.ContainsRune("bdfhklt", small) {
			height = 740
		}
		b.addSpacing(string(small), small, 400+10*i, height)
		b.addSpacing(string(capital), capital, 600+10*i, 700)
		b.addSpacing(string(small)+".sc", 0, 450+10*i, 540)
	}
	widths := []int{600, 360, 540, 550, 580, 530, 570, 500, 590, 560}
	for i, name := range strings.Fields("zero one two three four five six seven eight nine") {
		b.addSpacing(name, rune('0'+i), widths[i], 700)
	}
	b.add("space", ' ', 250, testfont.Box{})
	b.add("gravecomb", 0x300, 0, testfont.Box{XMin: -260, YMin: 560, XMax: -100, YMax: 700})
	b.add("acutecomb", 0x301, 0, testfont.Box{XMin: -200, YMin: 540, XMax: -60, YMax: 700})
	b.add("dotbelowcomb", 0x323, 0, testfont.Box{XMin: -240, YMin: -180, XMax: -160, YMax: -100})
	for _, letter := range []struct {
		name      string
		character rune
		forms     string
	}{
		{"alef-ar", 'ا', ".fina"}, {"beh-ar", 'ب', ".init .medi .fina"}, {"dal-ar", 'د', ".fina"},
		{"seen-ar", 'س', ".init .medi .fina"}, {"lam-ar", 'ل', ".init .medi .fina"}, {"meem-ar", 'م', ".init .medi .fina"},
	} {
		b.addSpacing(letter.name, letter.character, 600, 400)
		for i, form := range strings.Fields(letter.forms) {
			b.addSpacing(letter.name+form, 0, 300+100*i, 400)
		}
	}
	b.addSpacing("lam_alef-ar", 0, 620, 700)
	b.addSpacing("lam_alef-ar.fina", 0, 660, 700)
	return b.Font
}
