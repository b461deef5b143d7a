package ufo

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxListed bounds a glyph's anchors and its code points, which are searched one by one.
const maxListed = 1 << 12

func parseGlyph(name, text string) (*Glyph, error) {
	g, s := &Glyph{Name: name}, newScanner(text)
	s.Root("glyph")
	formatOne := s.Attribute("format") == "1"
	for element := s.Child(); element != ""; element = s.Child() {
		switch element {
		case "outline":
			g.readOutline(s, formatOne)
			continue
		case "advance":
			g.Advance = s.number("width", 0)
		case "anchor":
			g.addAnchor(s, s.Attribute("name"), s.number("x", 0), s.number("y", 0))
		case "unicode":
			g.addUnicode(s)
		}
		s.Skip()
	}
	return g, s.err()
}

func (g *Glyph) addAnchor(s *scanner, name string, x, y float64) {
	if len(g.Anchors) == maxListed {
		s.Failf("the glyph has more than %d anchors", maxListed)
	}
	g.Anchors = append(g.Anchors, Anchor{strings.Clone(name), x, y}) // The copy lets the file's text go.
}

func (g *Glyph) addUnicode(s *scanner) {
	code, err := strconv.ParseUint(strings.TrimPrefix(s.Attribute("hex"), "0x"), 16, 32)
	switch {
	case err != nil || code > unicode.MaxRune:
		s.Failf("%.40q is not a code point", s.Attribute("hex"))
	case len(g.Unicodes) == maxListed:
		s.Failf("the glyph has more than %d code points", maxListed)
	case !slices.Contains(g.Unicodes, rune(code)):
		g.Unicodes = append(g.Unicodes, rune(code))
	}
}

func (g *Glyph) readOutline(s *scanner, formatOne bool) {
	for element := s.Child(); element != ""; element = s.Child() {
		switch element {
		case "contour":
			g.readContour(s, formatOne)
			continue
		case "component":
			g.components = append(g.components, component{strings.Clone(s.Attribute("base")), transform{
				s.number("xScale", 1), s.number("xyScale", 0), s.number("yxScale", 0), s.number("yScale", 1),
				s.number("xOffset", 0), s.number("yOffset", 0),
			}})
		}
		s.Skip()
	}
}

func (g *Glyph) readContour(s *scanner, formatOne bool) {
	points := make([]point, 0, 64)
	var name string
	for element := s.Child(); element != ""; element = s.Child() {
		if element == "point" {
			p := point{x: s.number("x", 0), y: s.number("y", 0)}
			switch kind := s.Attribute("type"); kind {
			case "", "offcurve":
			case "move":
				p.kind, name = move, s.Attribute("name")
			case "line":
				p.kind = line
			case "curve":
				p.kind = cubic
			case "qcurve":
				p.kind = quadratic
			default:
				s.Failf("unknown type of point %.40q", kind)
			}
			points = append(points, p)
		}
		s.Skip()
	}
	if formatOne && len(points) == 1 && name != "" { // This is how format 1 writes an anchor.
		g.addAnchor(s, name, points[0].x, points[0].y)
	} else if len(points) > 0 {
		g.contours = append(g.contours, slices.Clone(points))
	}
}
