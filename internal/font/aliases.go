package font

// Alias pairs the name that a glyph has in its source with the one it has in a release.
type Alias struct{ Development, Production string }

// aliases are the second names of glyphs.
type aliases struct {
	glyphs map[string]uint16
	pairs  map[uint16]Alias
}

// AddAlias lets GlyphID find a glyph that has one of the two names by the other too. It
// reports false, and changes nothing, if they are the names of two glyphs. Call it before
// the font is shared.
func (f *Font) AddAlias(a Alias) bool {
	byDevelopment, hasDevelopment := f.GlyphID(a.Development)
	g, hasProduction := f.GlyphID(a.Production)
	switch {
	case hasDevelopment && hasProduction && g != byDevelopment:
		return false
	case hasDevelopment:
		g = byDevelopment
	case !hasProduction:
		return true
	}
	if f.aliases.glyphs == nil {
		f.aliases = aliases{map[string]uint16{}, map[uint16]Alias{}}
	}
	f.aliases.glyphs[a.Development], f.aliases.glyphs[a.Production] = g, g
	if _, known := f.aliases.pairs[g]; !known {
		f.aliases.pairs[g] = a
	}
	return true
}

// HasAliases reports whether any glyph has a second name.
func (f *Font) HasAliases() bool { return f.aliases.glyphs != nil }

// Alias returns both names of a glyph, which may be the same.
func (f *Font) Alias(glyph uint16) Alias {
	if a, ok := f.aliases.pairs[glyph]; ok {
		return a
	}
	name := f.GlyphName(glyph)
	return Alias{name, name}
}
