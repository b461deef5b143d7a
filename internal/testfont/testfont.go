// Package testfont builds small TrueType fonts for tests.
//
// The em has 1000 units, and a glyph is by default the box from (50, 0) to (450, 700).
// Glyph n has the private character U+F0000+n, so that any sequence of glyphs can
// be shaped. A glyph named by one letter has that letter too.
package testfont

import (
	"fmt"
	"strings"
)

// DefaultAdvance is the width of a glyph that Font.Advances does not list.
const DefaultAdvance = 500

// Font describes a font.
type Font struct {
	Glyphs     []string // the names of the glyphs after .notdef
	Advances   map[string]int
	Boxes      map[string]Box  // outlines other than the usual box
	Characters map[string]rune // further characters, below the private ones
	Axes       []Axis
}

// Box is a rectangular outline.
type Box struct{ XMin, YMin, XMax, YMax int }

// Axis is a variation axis. It changes no outline or advance.
type Axis struct {
	Tag               string
	Min, Default, Max float64
	// Map is the avar segment map: pairs of normalized values, from and to, in
	// order. It must hold -1, 0 and 1, unless it is empty.
	Map [][2]float64
}

// Standard returns the font that most tests share.
func Standard() Font {
	var glyphs []string
	letters := func(first rune, suffix string) {
		for r := first; r < first+26; r++ {
			glyphs = append(glyphs, string(r)+suffix)
		}
	}
	letters('a', "")
	letters('A', "")
	letters('a', ".sc")
	letters('a', ".alt")
	glyphs = append(glyphs, strings.Fields(`
		zero one two three four five six seven eight nine
		space period comma hyphen slash fraction
		f_i f_l f_f f_f_i f_f_l c_t s_t
		acute grave cedilla dot circumflex dieresis macron tilde ogonek`)...)
	for cid := 1; cid <= 20; cid++ {
		glyphs = append(glyphs, fmt.Sprintf("cid%05d", cid))
	}
	return Font{Glyphs: glyphs, Axes: []Axis{
		{Tag: "wght", Min: 100, Default: 400, Max: 900},
		{Tag: "wdth", Min: 50, Default: 100, Max: 200},
	}}
}

// Bytes returns the font file.
func (f Font) Bytes() []byte {
	f.Glyphs = append([]string{".notdef"}, f.Glyphs...)
	glyf, loca := f.outlines()
	tables := map[string][]byte{
		"OS/2": os2(), "cmap": f.cmap(), "glyf": glyf, "head": head(), "hhea": f.hhea(),
		"hmtx": f.hmtx(), "loca": loca, "maxp": f.maxp(), "name": f.name(), "post": f.post(),
	}
	if len(f.Axes) > 0 {
		tables["fvar"] = f.fvar()
	}
	for _, axis := range f.Axes {
		if len(axis.Map) > 0 {
			tables["avar"] = f.avar()
		}
	}
	return sfnt(tables)
}
