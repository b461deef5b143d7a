// Package shape lays out text with a Go port of HarfBuzz, to see what a font does.
package shape

import (
	"bytes"
	"fmt"
	"slices"

	otfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/fealty/fealty/internal/font"
)

// Shaper shapes with one font, in one goroutine at a time.
type Shaper struct {
	font   *font.Font // names glyphs as feature code does
	parsed *otfont.Font
	runes  map[uint16]rune // the highest character of each glyph
	latest instance
}

// instance is the font at one location and size. Making one takes longer than shaping a line does.
type instance struct {
	variations []otfont.Variation
	ppem       uint16
	face       *otfont.Face
	font       *harfbuzz.Font
}

func (s *Shaper) instance(options Options) *instance {
	if old := &s.latest; old.face == nil || old.ppem != options.ppem || !slices.Equal(old.variations, options.variations) {
		face := otfont.NewFace(s.parsed)
		face.SetVariations(options.variations)
		face.SetPpem(options.ppem, options.ppem)
		s.latest = instance{options.variations, options.ppem, face, harfbuzz.NewFont(face)}
	}
	return &s.latest
}

// New returns a shaper for a font file.
func New(data []byte) (*Shaper, error) {
	f, err := font.Parse(data)
	if err != nil {
		return nil, err
	}
	mappings, err := f.CharacterMap()
	if err != nil {
		return nil, err
	}
	face, err := otfont.ParseTTF(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if err := checkLayout(f, face.Font); err != nil {
		return nil, err
	}
	mend(face.Font)
	s := &Shaper{font: f, parsed: face.Font, runes: make(map[uint16]rune, len(mappings))}
	for _, m := range mappings {
		s.runes[m.Glyph] = m.Rune
	}
	return s, nil
}

// Text shapes text, by the rules of the options' script, or else of the one that it is written in.
func (s *Shaper) Text(text string, options Options) Run {
	buffer := harfbuzz.NewBuffer()
	buffer.AddRunes([]rune(text), 0, -1)
	buffer.Props.Script = options.textScript
	return s.shape(buffer, options)
}

// Glyphs shapes glyphs, given by name, with no script's own rules such as joining.
// Each must have a character, as all have in a font from package testfont.
func (s *Shaper) Glyphs(names []string, options Options) (Run, error) {
	buffer := harfbuzz.NewBuffer()
	for cluster, name := range names {
		id, found := s.font.GlyphID(name)
		r, mapped := s.runes[id]
		if !found || !mapped {
			return nil, fmt.Errorf("the font has no glyph %q with a character", name)
		}
		buffer.AddRune(r, cluster)
	}
	// HarfBuzz turns a run that goes against its script around, so choose one that agrees.
	buffer.Props.Script = language.Common
	if options.direction == harfbuzz.RightToLeft {
		buffer.Props.Script = language.Phoenician
	}
	return s.shape(buffer, options), nil
}

func (s *Shaper) shape(buffer *harfbuzz.Buffer, options Options) Run {
	buffer.Props.Direction = options.direction
	buffer.Props.Language = options.languageTag()
	buffer.GuessSegmentProperties()
	// The library reorders Indic vowels in Pos too, but does not grow it when they decompose.
	buffer.Pos = slices.Grow(buffer.Pos, 8*len(buffer.Info)+64)
	buffer.Shape(s.instance(options).font, options.features)

	run := make(Run, len(buffer.Info))
	for i, info := range buffer.Info {
		at := buffer.Pos[i]
		run[i] = Glyph{s.font.GlyphName(uint16(info.Glyph)), info.Cluster, at.XOffset, at.YOffset, at.XAdvance, at.YAdvance}
	}
	return run
}
