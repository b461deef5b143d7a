package core

import "github.com/fealty/fealty/internal/font"

// glyph resolves the only argument, which may be a list of one.
func (c *call) glyph() (uint16, bool) {
	names := c.list(0)
	if len(names) != 1 {
		c.failf(0, "expected one glyph, found a list of %d", len(names))
		return 0, false
	}
	g, ok := c.Font.GlyphID(names[0])
	if !ok {
		c.failf(0, `the font has no glyph named "%.100s"`, names[0])
	}
	return g, ok
}

func advance(c *call) any {
	g, ok := c.glyph()
	if !ok {
		return nil
	}
	width, err := c.Font.Advance(g)
	c.check(0, err)
	return width
}

func (c *call) bounds() (box font.Rect) {
	if g, ok := c.glyph(); ok {
		var err error
		box, err = c.Font.Bounds(g)
		c.check(0, err)
	}
	return box
}

func xmin(c *call) any { return c.bounds().XMin }
func xmax(c *call) any { return c.bounds().XMax }
func ymin(c *call) any { return c.bounds().YMin }
func ymax(c *call) any { return c.bounds().YMax }
