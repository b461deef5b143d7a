// Package ufo reads a font's source in the Unified Font Object format, versions 2 and 3.
package ufo

// Source is the default layer of a UFO, with its font-wide data.
type Source struct {
	Path string
	// Names has every glyph: those of public.glyphOrder first, then the rest by name.
	Names []string
	// Skipped has the glyphs of public.skipExportGlyphs.
	Skipped map[string]bool
	Groups  map[string][]string
	// Kerning is by first and then second glyph or group.
	Kerning map[string]map[string]float64
	// Info and Lib hold bool, int64, float64, string, []byte, []any and map[string]any.
	Info, Lib map[string]any

	// Features is the text of features.fea, or nil.
	Features []byte

	glyphs map[string]*Glyph
}

// Glyph is what a .glif file says.
type Glyph struct {
	Name     string
	Advance  float64
	Unicodes []rune
	Anchors  []Anchor // in the order of the file

	contours   [][]point
	components []component
}

// Anchor is a named point of a glyph.
type Anchor struct {
	Name string
	X, Y float64
}

// Glyph returns nil if there is no glyph of that name.
func (s *Source) Glyph(name string) *Glyph { return s.glyphs[name] }
