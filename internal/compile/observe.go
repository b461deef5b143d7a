package compile

import "github.com/fealty/fealty/internal/lex"

// ClassGlyphs returns the glyphs that a class has now, and whether they are known.
// The caller must not change them.
func (c *Compiler) ClassGlyphs(name lex.Symbol) ([]uint16, bool) {
	found, ok := c.classes.Get(uint32(name))
	switch {
	case !ok || found.broken:
		return nil, false
	case found.mark != nil:
		return found.mark.glyphs, len(found.mark.glyphs) > 0
	}
	return c.pool.Glyphs(found.list), true
}
