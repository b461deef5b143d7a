// Package designspace reads the axes of a .designspace file.
package designspace

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/xmlscan"
)

// Document is the continuous axes of a designspace.
type Document struct{ axes []Axis }

// Axis relates user units to design units.
type Axis struct {
	tag               string
	low, middle, high float64   // the minimum, default and maximum, in user units
	user, design      []float64 // the map, in rising order of user units
}

// Parse reads the text of a designspace.
func Parse(text string) (*Document, *xmlscan.Error) {
	d, s := &Document{}, xmlscan.New(text)
	if s.Child() != "designspace" {
		s.Failf("this is not a designspace")
	}
	for section := s.Child(); section != ""; section = s.Child() {
		for name := s.Child(); name != ""; name = s.Child() {
			// A discrete axis is in no font.
			if section == "axes" && name == "axis" && s.Attribute("values") == "" {
				d.readAxis(s)
			} else {
				s.Skip()
			}
		}
	}
	if s.Fault != nil {
		return nil, s.Fault
	}
	return d, nil
}

func (d *Document) readAxis(s *xmlscan.Scanner) {
	a := Axis{
		tag: strings.TrimRight(s.Attribute("tag"), " "),
		low: number(s, "minimum"), middle: number(s, "default"), high: number(s, "maximum"),
	}
	if a.middle < a.low || a.middle > a.high {
		s.Failf("the default of this axis is outside its range")
	}
	start := s.Span
	var points [][2]float64
	for name := s.Child(); name != ""; name = s.Child() {
		if name == "map" {
			points = append(points, [2]float64{number(s, "input"), number(s, "output")})
		}
		s.Skip()
	}
	slices.SortStableFunc(points, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	for _, p := range slices.Compact(points) {
		if n := len(a.user); n > 0 && (p[0] == a.user[n-1] || p[1] < a.design[n-1]) {
			s.Span = start
			s.Failf("the outputs of this axis's map must rise with its inputs")
		}
		a.user, a.design = append(a.user, p[0]), append(a.design, p[1])
	}
	d.axes = append(d.axes, a)
}

func number(s *xmlscan.Scanner, name string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(s.Attribute(name)), 64)
	if err != nil || math.IsNaN(v) || math.Abs(v) > math.MaxInt32 {
		s.Failf("this needs a number as its %q", name)
	}
	return v
}

// Axis returns the axis with a tag.
func (d *Document) Axis(tag string) (Axis, bool) {
	if i := slices.IndexFunc(d.axes, func(a Axis) bool { return a.tag == tag }); i >= 0 {
		return d.axes[i], true
	}
	return Axis{}, false
}

// User returns a design coordinate in user units.
func (a Axis) User(design float64) float64 { return convert(design, a.design, a.user) }

// Normalize clamps a design coordinate to the axis, and scales it to the range -1 to 1.
func (a Axis) Normalize(design float64) float64 {
	low, middle, high := convert(a.low, a.user, a.design), convert(a.middle, a.user, a.design), convert(a.high, a.user, a.design)
	switch design = max(low, min(design, high)); {
	case design < middle:
		return (design - middle) / (middle - low)
	case design > middle:
		return (design - middle) / (high - middle)
	}
	return 0
}

// convert follows a piecewise linear map, which has a slope of one beyond its ends.
func convert(v float64, from, to []float64) float64 {
	switch i, exact := slices.BinarySearch(from, v); {
	case len(from) == 0:
		return v
	case exact:
		return to[i]
	case i == 0 || i == len(from):
		i = max(i-1, 0)
		return v + to[i] - from[i]
	default:
		return to[i-1] + (to[i]-to[i-1])*(v-from[i-1])/(from[i]-from[i-1])
	}
}
