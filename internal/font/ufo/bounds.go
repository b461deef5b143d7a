package ufo

import (
	"fmt"
	"math"
	"slices"
)

type pointKind uint8

const (
	offCurve pointKind = iota
	move
	line
	cubic
	quadratic
)

type point struct {
	x, y float64
	kind pointKind
}

type component struct {
	base string
	transform
}

type transform struct{ xx, xy, yx, yy, dx, dy float64 }

// after returns the transform that does u and then t.
func (t transform) after(u transform) transform {
	return transform{
		u.xx*t.xx + u.xy*t.yx, u.xx*t.xy + u.xy*t.yy, u.yx*t.xx + u.yy*t.yx, u.yx*t.xy + u.yy*t.yy,
		u.dx*t.xx + u.dy*t.yx + t.dx, u.dx*t.xy + u.dy*t.yy + t.dy,
	}
}

// Bounds returns the extrema of a glyph's curves, with its components. They are zero for
// an empty or missing glyph.
func (s *Source) Bounds(name string) (xMin, yMin, xMax, yMax float64) {
	x, y := extent{math.Inf(1), math.Inf(-1)}, extent{math.Inf(1), math.Inf(-1)}
	s.measure(name, transform{xx: 1, yy: 1}, &x, &y)
	if !(x.low <= x.high && y.low <= y.high) {
		return 0, 0, 0, 0
	}
	return x.low, y.low, x.high, y.high
}

func (s *Source) measure(name string, t transform, x, y *extent) {
	g := s.glyphs[name]
	if g == nil {
		return
	}
	for _, contour := range g.contours {
		x.contour(contour, t.xx, t.yx, t.dx)
		y.contour(contour, t.xy, t.yy, t.dy)
	}
	for _, c := range g.components {
		s.measure(c.base, t.after(c.transform), x, y)
	}
}

// extent is the reach of an outline along one axis.
type extent struct{ low, high float64 }

func (e *extent) add(v float64) { e.low, e.high = min(e.low, v), max(e.high, v) }

// contour adds the coordinate ax + by + c of a contour.
func (e *extent) contour(points []point, a, b, c float64) {
	at := func(i int) float64 { p := points[i%len(points)]; return a*p.x + b*p.y + c }
	first := slices.IndexFunc(points, func(p point) bool { return p.kind != offCurve })
	if first < 0 { // TrueType allows a contour of control points alone.
		for i := range points {
			e.quadratic((at(i)+at(i+1))/2, at(i+1), (at(i+1)+at(i+2))/2)
		}
		return
	}
	start := first
	for end := first + 1; end <= first+len(points); end++ {
		kind := points[end%len(points)].kind
		if kind == offCurve {
			continue
		}
		if e.add(at(end)); kind == cubic && end-start == 3 {
			e.cubic(at(start), at(start+1), at(start+2), at(end))
		} else if kind == cubic || kind == quadratic {
			from := at(start)
			for i := start + 1; i < end; i++ {
				to := at(i + 1)
				if i+1 < end {
					to = (at(i) + to) / 2
				}
				e.quadratic(from, at(i), to)
				from = to
			}
		}
		start = end
	}
}

func (e *extent) quadratic(p0, p1, p2 float64) {
	e.add(p2)
	if t := (p0 - p1) / (p0 - 2*p1 + p2); 0 < t && t < 1 {
		e.add(p0 + t*(p1-p0))
	}
}

func (e *extent) cubic(p0, p1, p2, p3 float64) {
	// The derivative is 3(at² + 2bt + c). A root that does not exist is NaN or infinite.
	a, b, c := p3-3*p2+3*p1-p0, p2-2*p1+p0, p1-p0
	q := -(b + math.Copysign(math.Sqrt(b*b-a*c), b))
	for _, t := range [2]float64{q / a, c / q} {
		if 0 < t && t < 1 {
			e.add(p0 + t*(3*c+t*(3*b+t*a)))
		}
	}
}

// checkComponents makes sure that measuring any glyph, or all of them, ends soon.
func (s *Source) checkComponents() error {
	const deepest, mostInGlyph, mostInFont, unfinished = 100, 1 << 18, 1 << 26, -1
	costs := make(map[*Glyph]int, len(s.Names))
	var visit func(g *Glyph, depth int) error
	visit = func(g *Glyph, depth int) error {
		switch {
		case costs[g] == unfinished:
			return fmt.Errorf("the glyph %.100q is a component of itself", g.Name)
		case g == nil || costs[g] > 0:
			return nil
		case depth > deepest:
			return fmt.Errorf("the glyph %.100q is a component more than %d deep", g.Name, deepest)
		}
		costs[g] = unfinished
		cost := 1 + len(g.components)
		for _, contour := range g.contours {
			cost += len(contour)
		}
		for _, c := range g.components {
			if err := visit(s.glyphs[c.base], depth+1); err != nil {
				return err
			}
			cost = min(cost+costs[s.glyphs[c.base]], mostInGlyph+1)
		}
		if costs[g] = cost; cost > mostInGlyph {
			return fmt.Errorf("the glyph %.100q has more than %d points, with its components", g.Name, mostInGlyph)
		}
		return nil
	}
	total := 0
	for _, name := range s.Names {
		if err := visit(s.glyphs[name], 0); err != nil {
			return err
		}
		if total += costs[s.glyphs[name]]; total > mostInFont {
			return fmt.Errorf("the glyphs have more than %d points, with their components", mostInFont)
		}
	}
	return nil
}
