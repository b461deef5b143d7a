package compile

import (
	"maps"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
	"github.com/fealty/fealty/internal/variation"
)

type namedLocation struct {
	location variation.Location // nil after a fault
	at       source.Span
}

func (c *Compiler) defineLocation(s *syntax.LocationDefinition) {
	if old, ok := c.locations[s.Name.Symbol]; ok {
		c.Log.Errorf(s.Name.Span, diag.Redefined, "the location @%s is already defined", c.Symbols.Name(s.Name.Symbol)).
			Notef(old.at, "the first definition is here")
		return
	}
	if c.locations == nil {
		c.locations = map[lex.Symbol]namedLocation{}
	}
	named := namedLocation{at: s.Name.Span}
	if c.hasAxes(s.Span) && c.spend(s.Span, len(c.Font.Axes()), 8) {
		named.location, _ = c.location(s.Location)
	}
	c.locations[s.Name.Symbol] = named
}

func (c *Compiler) masterLocation(m syntax.Master) (variation.Location, bool) {
	if m.Name.Symbol == lex.NoSymbol {
		return c.location(m.Location)
	}
	named, ok := c.locations[m.Name.Symbol]
	if !ok {
		text := c.Symbols.Name(m.Name.Symbol)
		c.Log.Suggest(c.Log.Errorf(m.Name.Span, diag.UnknownName, "the location @%s is not defined", text),
			"@", text, c.names(slices.Collect(maps.Keys(c.locations))))
	}
	return named.location, named.location != nil
}

func (c *Compiler) location(coordinates []syntax.Coordinate) (variation.Location, bool) {
	axes := c.Font.Axes()
	location, given := make(variation.Location, len(axes)), make([]bool, len(axes))
	for _, at := range coordinates {
		name := c.Symbols.Name(at.Axis)
		i, ok := c.axis(at.Span, name)
		if !ok {
			return nil, false
		}
		if given[i] {
			c.Log.Errorf(at.Span, diag.Conflict, "this location gives the axis %s twice", name)
			return nil, false
		}
		v, ok := c.normalize(at.Span, i, at.Value, at.Unit)
		if !ok {
			return nil, false
		}
		location[i], given[i] = stepped(v, at.Step), true
	}
	return location, true
}

// stepped moves a normalised coordinate to a neighbouring F2DOT14 value, within the axis.
func stepped(v float64, step int8) float64 {
	if step == 0 {
		return v
	}
	return max(-1, min(float64(variation.F2Dot14(v)+int16(step))/(1<<14), 1))
}

// normalize returns the normalised coordinate of a value in the unit 'u', 'd' or 'n',
// or 0 for user units. It clamps one outside the axis, with a warning.
func (c *Compiler) normalize(at source.Span, axis int, value float64, unit byte) (float64, bool) {
	v, beyond, ok := c.clamp(at, axis, value, unit)
	if beyond != 0 {
		c.warnOfClamping(at, c.Font.Axes()[axis])
	}
	return v, ok
}

// clamp is normalize without the warning. Beyond is -1 below the axis and 1 above it.
func (c *Compiler) clamp(at source.Span, axis int, value float64, unit byte) (v float64, beyond int, ok bool) {
	a, user := c.Font.Axes()[axis], value
	direct := math.NaN()
	switch {
	case unit == 'n' && math.Abs(value) > 1:
		c.Log.Errorf(at, diag.Range, "a normalised coordinate must be from -1 to 1")
		return 0, 0, false
	case unit == 'n':
		return value, 0, true
	case unit == 'd' && c.Designspace != nil:
		design, found := c.Designspace.Axis(trim(a.Tag))
		if !found {
			c.Log.Errorf(at, diag.UnknownName, `the designspace has no axis "%s"`, trim(a.Tag))
			return 0, 0, false
		}
		user, direct = design.User(value), design.Normalize(value)
	case unit == 'd' && c.Font.Table("avar") != nil:
		c.Log.Errorf(at, diag.InvalidValue, "the font maps its axes, so design units need --designspace").
			Hintf("name the font's .designspace file, or give the location in user units")
		return 0, 0, false
	}
	const fixedStep = 1.0 / (1 << 16) // fvar rounds the ends of an axis
	if user < a.Min-fixedStep {
		beyond = -1
	} else if user > a.Max+fixedStep {
		beyond = 1
	}
	// The outlines' masters stand where the designspace puts them, which avar only
	// approximates. A font that covers part of the designspace differs by more.
	const avarRounding = 16.0 / (1 << 14)
	if v = a.Normalize(user); math.Abs(v-direct) <= avarRounding {
		v = direct
	}
	return v, beyond, true
}

// conditionRange warns only of a range that misses the axis, since an open end is written as a large number.
func (c *Compiler) conditionRange(axis int, from, to syntax.Number) (layout.Condition, bool) {
	low, lowBeyond, ok := c.clamp(from.Span, axis, from.Value, from.Unit)
	if !ok {
		return layout.Condition{}, false
	}
	high, highBeyond, ok := c.clamp(to.Span, axis, to.Value, to.Unit)
	if !ok {
		return layout.Condition{}, false
	}
	r := layout.Condition{Axis: uint16(axis), Min: variation.F2Dot14(stepped(low, from.Step)), Max: variation.F2Dot14(stepped(high, to.Step))}
	if r.Min > r.Max || from.Unit == to.Unit && from.Value > to.Value {
		c.Log.Errorf(from.To(to.Span), diag.Range, "this range ends before it starts")
		return r, false
	}
	if lowBeyond > 0 || highBeyond < 0 {
		c.warnOfClamping(from.To(to.Span), c.Font.Axes()[axis])
	}
	return r, true
}
