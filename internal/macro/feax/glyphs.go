package feax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// glyphSet is the UFO's glyphs and anchors, without those that are left out.
type glyphSet struct {
	names  []string // sorted
	byName map[string]*ufo.Glyph
}

func (s *glyphSet) has(name string) bool { return s.byName[name] != nil }

func (s *glyphSet) find(name string) (*ufo.Glyph, error) {
	if g := s.byName[name]; g != nil {
		return g, nil
	}
	return nil, fmt.Errorf("the UFO has no glyph %.100q, or it is left out", name)
}

func (s *glyphSet) isMark(name string) bool {
	return slices.ContainsFunc(s.byName[name].Anchors, func(a ufo.Anchor) bool { return strings.HasPrefix(a.Name, "_") })
}

func (d *dialect) readGlyphs() (*glyphSet, error) {
	ignored, err := regex.Compile(d.options.IgnoreGlyphs, regex.Python)
	if err != nil {
		return nil, fmt.Errorf("--ignoreglyphs: %w", err)
	}
	omitted := strings.Fields(strings.ReplaceAll(d.options.OmitAnchors, ",", " "))
	set := &glyphSet{byName: map[string]*ufo.Glyph{}}
	var missing []string
	for _, name := range slices.Sorted(slices.Values(d.Host.UFO.Names)) {
		var match *regex.Match
		if d.options.IgnoreGlyphs != "" {
			if match, err = ignored.Find(&regex.Subject{Text: name}, 0, &d.Host.Steps); err != nil {
				return nil, fmt.Errorf("--ignoreglyphs: %w", err)
			}
		}
		switch {
		case match != nil || d.Host.UFO.Skipped[name]:
		case !d.usable(name):
			missing = append(missing, name)
		default:
			g := *d.Host.UFO.Glyph(name)
			g.Anchors = slices.DeleteFunc(slices.Clone(g.Anchors), func(a ufo.Anchor) bool { return slices.Contains(omitted, a.Name) })
			set.names, set.byName[name] = append(set.names, name), &g
		}
	}
	if len(missing) > 0 {
		d.Log.Warnf(source.Span{}, diag.Dialect, "the generated classes leave out %d of the UFO's glyphs, such as %.100q: "+
			"the font lacks them, or feature code cannot name them", len(missing), missing[0])
	}
	return set, nil
}

// usable reports whether generated code may name the glyph.
func (d *dialect) usable(name string) bool {
	return lex.IsGlyphName(name) && d.Scope.IsGlyph(d.Alphabet.Intern(name))
}

// spell writes a usable glyph, or a class.
func (d *dialect) spell(name string) string {
	if name[0] == ':' || d.Alphabet.Intern(name).IsKeyword() {
		return `\` + name
	}
	return name
}

func (d *dialect) glyphName(t lex.Token) string { return d.sourceName(d.name(t)) }

// sourceName returns the name that a glyph has in the UFO, which the font may have changed.
func (d *dialect) sourceName(name string) string {
	if font := d.Host.Font; font.HasAliases() && (d.glyphs == nil || !d.glyphs.has(name)) {
		if g, ok := font.GlyphID(name); ok {
			return font.Alias(g).Development
		}
	}
	return name
}

func (d *dialect) names(glyphs []lex.Token) []string {
	names := make([]string, len(glyphs))
	for i, t := range glyphs {
		names[i] = d.glyphName(t)
	}
	return names
}
