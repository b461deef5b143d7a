package shape

import (
	"fmt"

	otfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// Outline is the drawing of a glyph, in font units with y upwards.
type Outline struct {
	Path                     string // as in SVG
	Left, Bottom, Right, Top float32
	Advance                  int32
}

// Em returns the font's units per em.
func (s *Shaper) Em() int { return int(s.parsed.Upem()) }

// Outline draws a glyph at the options' variations, and reports whether the font has it.
func (s *Shaper) Outline(name string, options Options) (Outline, bool) {
	id, found := s.font.GlyphID(name)
	if !found {
		return Outline{}, false
	}
	face := s.instance(options).face
	o := Outline{Advance: int32(face.HorizontalAdvance(otfont.GID(id)))}
	drawn, _ := face.GlyphDataOutline(otfont.GID(id)) // A bitmap glyph stays blank.
	letters := [...]byte{
		opentype.SegmentOpMoveTo: 'M', opentype.SegmentOpLineTo: 'L', opentype.SegmentOpQuadTo: 'Q', opentype.SegmentOpCubeTo: 'C',
	}
	var path []byte
	for _, segment := range drawn.Segments {
		path = append(path, letters[segment.Op])
		for _, p := range segment.ArgsSlice() {
			path = fmt.Appendf(path, "%.6g %.6g ", p.X, p.Y)
			o.Left, o.Right = min(o.Left, p.X), max(o.Right, p.X)
			o.Bottom, o.Top = min(o.Bottom, p.Y), max(o.Top, p.Y)
		}
	}
	o.Path = string(path)
	return o, true
}
