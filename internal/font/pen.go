package font

import (
	"fmt"
	"math"
)

type point struct{ x, y float64 }

// A pen follows the path operators of a charstring and keeps their bounds.
// A contour with no segments leaves no mark.
type pen struct {
	at   point
	x, y interval
}

// interval is the extent of a path along one axis. The zero value is empty.
type interval struct {
	low, high float64
	used      bool
}

func (p *pen) bounds() Rect {
	return Rect{round(p.x.low), round(p.y.low), round(p.x.high), round(p.y.high)}
}

// round rounds halves upward, and stays within int32 whatever the path did.
func round(v float64) int { return int(math.Floor(max(min(v, 1<<30), -1<<30) + 0.5)) }

// draw carries out a path operator. Moves read their operands from the end,
// because the glyph's width may precede them.
func (p *pen) draw(op int, a []float64) error {
	switch n := len(a); {
	case op == opRMoveTo && n >= 2:
		p.move(a[n-2], a[n-1])
	case op == opHMoveTo && n >= 1:
		p.move(a[n-1], 0)
	case op == opVMoveTo && n >= 1:
		p.move(0, a[n-1])
	case op == opRLineTo:
		p.lines(a)
	case op == opHLineTo, op == opVLineTo:
		p.alternatingLines(a, op == opHLineTo)
	case op == opRRCurveTo:
		p.curves(a)
	case op == opRCurveLine && n >= 2:
		p.curves(a[:n-2])
		p.lines(a[n-2:])
	case op == opRLineCurve && n >= 6:
		p.lines(a[:n-6])
		p.curves(a[n-6:])
	case op == opHHCurveTo, op == opVVCurveTo:
		p.parallelCurves(a, op == opHHCurveTo)
	case op == opHVCurveTo, op == opVHCurveTo:
		p.alternatingCurves(a, op == opHVCurveTo)
	case op == opFlex && n == 13:
		p.curves(a[:12])
	case op == opHFlex && n == 7:
		p.curve(a[0], 0, a[1], a[2], a[3], 0)
		p.curve(a[4], 0, a[5], -a[2], a[6], 0)
	case op == opHFlex1 && n == 9:
		p.curve(a[0], a[1], a[2], a[3], a[4], 0)
		p.curve(a[5], 0, a[6], a[7], a[8], -(a[1] + a[3] + a[7]))
	case op == opFlex1 && n == 11:
		p.flex1(a)
	case op == opDotSection: // an obsolete hint
	case op >= escape<<8:
		return fmt.Errorf("cannot run operator %d %d with %d operands", escape, op&0xFF, n)
	default:
		return fmt.Errorf("cannot run operator %d with %d operands", op, n)
	}
	return nil
}

func (p *pen) lines(a []float64) {
	for ; len(a) >= 2; a = a[2:] {
		p.line(a[0], a[1])
	}
}

func (p *pen) alternatingLines(a []float64, horizontal bool) {
	for _, d := range a {
		if horizontal {
			p.line(d, 0)
		} else {
			p.line(0, d)
		}
		horizontal = !horizontal
	}
}

func (p *pen) curves(a []float64) {
	for ; len(a) >= 6; a = a[6:] {
		p.curve(a[0], a[1], a[2], a[3], a[4], a[5])
	}
}

// parallelCurves start and end along one axis; an odd operand slants the first start.
func (p *pen) parallelCurves(a []float64, horizontal bool) {
	var slant float64
	if len(a)%2 == 1 {
		slant, a = a[0], a[1:]
	}
	for ; len(a) >= 4; a, slant = a[4:], 0 {
		if horizontal {
			p.curve(a[0], slant, a[1], a[2], a[3], 0)
		} else {
			p.curve(slant, a[0], a[1], a[2], 0, a[3])
		}
	}
}

// alternatingCurves turn from one axis to the other; an odd operand slants the last end.
func (p *pen) alternatingCurves(a []float64, horizontal bool) {
	for ; len(a) >= 4; a, horizontal = a[4:], !horizontal {
		var slant float64
		if len(a) == 5 {
			slant = a[4]
		}
		if horizontal {
			p.curve(a[0], 0, a[1], a[2], slant, a[3])
		} else {
			p.curve(0, a[0], a[1], a[2], a[3], slant)
		}
	}
}

// flex1 ends level with its start on the axis along which it moves less.
func (p *pen) flex1(a []float64) {
	dx, dy := a[0]+a[2]+a[4]+a[6]+a[8], a[1]+a[3]+a[5]+a[7]+a[9]
	p.curves(a[:6])
	if math.Abs(dx) > math.Abs(dy) {
		p.curve(a[6], a[7], a[8], a[9], a[10], -dy)
	} else {
		p.curve(a[6], a[7], a[8], a[9], -dx, a[10])
	}
}

func (p *pen) move(dx, dy float64) { p.at = point{p.at.x + dx, p.at.y + dy} }

func (p *pen) line(dx, dy float64) {
	p.at = point{p.x.line(p.at.x, dx), p.y.line(p.at.y, dy)}
}

func (p *pen) curve(dx1, dy1, dx2, dy2, dx3, dy3 float64) {
	p.at = point{p.x.curve(p.at.x, dx1, dx2, dx3), p.y.curve(p.at.y, dy1, dy2, dy3)}
}

func (s *interval) add(v float64) {
	switch {
	case !s.used:
		*s = interval{v, v, true}
	case v < s.low:
		s.low = v
	case v > s.high:
		s.high = v
	}
}

func (s *interval) holds(v float64) bool { return s.low <= v && v <= s.high }

// line adds one coordinate of a line and returns its end.
func (s *interval) line(start, d float64) float64 {
	s.add(start)
	s.add(start + d)
	return start + d
}

// curve adds one coordinate of a cubic Bézier curve, given the steps between its
// control points, and returns its end.
func (s *interval) curve(start, d1, d2, d3 float64) float64 {
	end := s.line(start, d1+d2+d3)
	if s.holds(start+d1) && s.holds(start+d1+d2) {
		return end // a curve stays within its control points
	}
	// The derivative is 3(at² + 2bt + d1). This form of its roots stays accurate
	// as a nears zero; a root that does not exist is NaN or infinite.
	a, b := d1-2*d2+d3, d2-d1
	q := -(b + math.Copysign(math.Sqrt(b*b-a*d1), b))
	for _, t := range [2]float64{q / a, d1 / q} {
		if 0 < t && t < 1 {
			s.add(start + t*(3*d1+t*(3*b+t*a)))
		}
	}
	return end
}
