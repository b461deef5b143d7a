package core

import "github.com/fealty/fealty/internal/font"

// alias returns both names of a glyph. One that the font lacks has only the given name.
func (c *call) alias(name string) font.Alias {
	if c.Font.HasAliases() {
		if g, ok := c.Font.GlyphID(name); ok {
			return c.Font.Alias(g)
		}
	}
	return font.Alias{Development: name, Production: name}
}

// identity is the same for all the names of a glyph.
func (c *call) identity(name string) string {
	if c.Font.HasAliases() {
		if g, ok := c.Font.GlyphID(name); ok {
			return c.Font.GlyphName(g)
		}
	}
	return name
}

// changeEither changes a glyph's other name if only that leads to another glyph of the font.
func (c *call) changeEither(name string, change func(string) string) string {
	changed := change(name)
	if !c.Font.HasAliases() || changed != name && c.has(changed) {
		return changed
	}
	a := c.alias(name)
	for _, other := range [2]string{a.Development, a.Production} {
		if second := change(other); second != other && c.has(second) {
			return second
		}
	}
	return changed
}

func devname(c *call) any {
	return c.mapNames(func(name string) string { return c.alias(name).Development })
}

func prodname(c *call) any {
	return c.mapNames(func(name string) string { return c.alias(name).Production })
}
