// Package designspace reads the axes of a .designspace file.
package designspace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Document is the continuous axes of a designspace.
type Document struct{ axes []Axis }

// Axis relates user units to design units.
type Axis struct {
	tag               string
	low, middle, high float64   // the minimum, default and maximum, in user units
	user, design      []float64 // the map, in rising order of user units
}

// Error is a fault at a byte of the file.
type Error struct {
	Offset int
	Reason error
}

// Parse reads the text of a designspace.
func Parse(text string) (*Document, *Error) {
	d, s := &Document{}, scanner{text: text}
	var axis *element
	var points [][2]float64
	for {
		e, err := s.next()
		switch {
		case err != nil:
		case e.path == "/designspace" && e.closes:
			return d, nil
		case !strings.HasPrefix(e.path+"/", "/designspace/"):
			err = errors.New("this is not a designspace")
		case e.path == "/designspace/axes/axis/map" && e.opens:
			var pair []float64
			if pair, err = e.numbers("input", "output"); err == nil {
				points = append(points, [2]float64(pair))
			}
		case e.path == "/designspace/axes/axis":
			if e.opens {
				axis, points = &e, nil
			}
			// A discrete axis is in no font.
			if _, discrete := axis.attributes["values"]; e.closes && !discrete {
				e.offset, err = axis.offset, d.add(axis, points)
			}
		}
		if err != nil {
			return nil, &Error{e.offset, err}
		}
	}
}

func (d *Document) add(e *element, points [][2]float64) error {
	ends, err := e.numbers("minimum", "default", "maximum")
	if err != nil {
		return err
	}
	if !slices.IsSorted(ends) {
		return errors.New("the default of this axis is outside its range")
	}
	a := Axis{tag: strings.TrimRight(e.attributes["tag"], " "), low: ends[0], middle: ends[1], high: ends[2]}
	slices.SortStableFunc(points, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	for _, p := range slices.Compact(points) {
		if n := len(a.user); n > 0 && (p[0] == a.user[n-1] || p[1] < a.design[n-1]) {
			return errors.New("the outputs of this axis's map must rise with its inputs")
		}
		a.user, a.design = append(a.user, p[0]), append(a.design, p[1])
	}
	d.axes = append(d.axes, a)
	return nil
}

func (e *element) numbers(names ...string) ([]float64, error) {
	values := make([]float64, len(names))
	for i, name := range names {
		v, err := strconv.ParseFloat(strings.TrimSpace(e.attributes[name]), 64)
		if err != nil || math.IsNaN(v) || math.Abs(v) > math.MaxInt32 {
			return nil, fmt.Errorf("this needs a number as its %q", name)
		}
		values[i] = v
	}
	return values, nil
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
