package ufo

import (
	"strings"

	"github.com/fealty/fealty/internal/font"
)

// StandIn returns a font with the glyphs that a build of the source has, in their order.
func (s *Source) StandIn() (*font.Font, error) {
	const notdef = ".notdef"
	unitsPerEm, ok := Number(s.Info["unitsPerEm"])
	if !ok {
		unitsPerEm = 1000
	}
	glyphs := []font.Sketch{{Name: notdef, Advance: unitsPerEm / 2}}
	for _, name := range s.Names {
		g := font.Sketch{Name: name, Advance: s.glyphs[name].Advance, Unicodes: s.glyphs[name].Unicodes}
		if g.XMin, g.YMin, g.XMax, g.YMax = s.Bounds(name); name == notdef {
			glyphs[0] = g
		} else if !s.Skipped[name] {
			glyphs = append(glyphs, g)
		}
	}
	return font.StandIn(unitsPerEm, glyphs)
}

// Aliases returns what public.postscriptNames says of the glyphs that f may have.
func (s *Source) Aliases(f *font.Font) (aliases []font.Alias) {
	production, _ := s.Lib["public.postscriptNames"].(map[string]any)
	has := func(name string) bool { _, ok := f.GlyphID(name); return ok }
	taken := map[string]bool{}
	var stripped []font.Alias
	for _, name := range s.Names {
		if s.Skipped[name] {
			continue
		}
		final, _ := production[name].(string)
		if final == "" {
			final = name
		}
		if taken[final] = true; production != nil && !has(name) && !has(final) {
			stripped = append(stripped, font.Alias{Development: name, Production: strings.Map(postScriptRune, final)})
		} else if final != name {
			aliases = append(aliases, font.Alias{Development: name, Production: final})
		}
	}
	for _, a := range stripped {
		if !taken[a.Production] && s.glyphs[a.Production] == nil {
			taken[a.Production], aliases = true, append(aliases, a)
		}
	}
	return aliases
}

// postScriptRune drops the characters that ufo2ft drops from production names.
func postScriptRune(r rune) rune {
	if r == '.' || r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
		return r
	}
	return -1
}
