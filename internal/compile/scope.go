package compile

import (
	"fmt"

	"github.com/fealty/fealty/internal/lex"
)

// GlyphNames tells the macro layer the glyphs of a class name, a CID, a range, or a
// name that may be a range. A glyph that is named is visited even if the font lacks it.
func (c *Compiler) GlyphNames(tokens []lex.Token, visit func(name string)) bool {
	first, last := &tokens[0], &tokens[len(tokens)-1]
	c.glyphs = c.glyphs[:0]
	var sound bool
	switch {
	case first.Kind == lex.Class:
		sound = c.readMembers(first)
	case first != last:
		sound = c.readBetween(first, last)
	case first.Kind != lex.CID && !c.IsGlyph(first.Symbol()) && len(c.rangeCuts(c.Symbols.Name(first.Symbol()))) > 0:
		sound = c.readHyphenated(first)
	default:
		name, _ := c.tokenName(first)
		visit(name)
		return true
	}
	visitMissing := func(end *lex.Token) {
		if first != last && sound {
			if name, exists := c.tokenName(end); !exists {
				visit(name)
			}
		}
	}
	visitMissing(first)
	for _, g := range c.glyphs {
		visit(c.Font.GlyphName(g))
	}
	visitMissing(last)
	return sound
}

func (c *Compiler) tokenName(t *lex.Token) (name string, exists bool) {
	if t.Kind != lex.CID {
		return c.Symbols.Name(t.Symbol()), c.IsGlyph(t.Symbol())
	}
	if g, ok := c.Font.GlyphOfCID(int(t.Value)); ok {
		return c.Font.GlyphName(g), true
	}
	return fmt.Sprintf("cid%05d", t.Value), false
}
