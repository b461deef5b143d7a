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
)

// valueScope resolves value records and anchors. One with a fault is reported and
// stands as some valid one, so that the rest of its rule is checked too.
type valueScope struct {
	anchors definitions[layout.Anchor]
	values  definitions[layout.Value]
}

// definitions are named values. One made in a block hides an outer one until the
// block ends, as in fontTools; otherwise it stays, as in makeotf.
type definitions[T any] struct {
	byName map[lex.Symbol]definition[T]
	hidden []hiddenDefinition[T]
}

type definition[T any] struct {
	value T
	depth int
}

type hiddenDefinition[T any] struct {
	definition[T]
	name lex.Symbol
	by   int // the depth of the block that hides it
}

func (d *definitions[T]) define(name lex.Symbol, value T, depth int) {
	if d.byName == nil {
		d.byName = map[lex.Symbol]definition[T]{}
	}
	if old, ok := d.byName[name]; ok && old.depth < depth {
		d.hidden = append(d.hidden, hiddenDefinition[T]{old, name, depth})
	}
	d.byName[name] = definition[T]{value, depth}
}

func (d *definitions[T]) leave(depth int) {
	for n := len(d.hidden); n > 0 && d.hidden[n-1].by > depth; n-- {
		d.byName[d.hidden[n-1].name], d.hidden = d.hidden[n-1].definition, d.hidden[:n-1]
	}
}

func (d *definitions[T]) resolve(c *Compiler, at source.Span, what string, name lex.Symbol) T {
	found, ok := d.byName[name]
	if !ok {
		text := c.Symbols.Name(name)
		c.Log.Suggest(c.Log.Errorf(at, diag.UnknownName, `the %s "%s" is not defined`, what, text),
			"", text, c.names(slices.Collect(maps.Keys(d.byName))))
	}
	return found.value
}

func (c *Compiler) value(v *syntax.ValueRecord) layout.Value {
	var record layout.ValueRecord
	switch {
	case v.IsNull():
		return 0
	case v.Name != lex.NoSymbol:
		return c.values.resolve(c, v.Span, "value record", v.Name)
	case len(v.Metrics) == 4:
		c.metrics(record[:], v.Metrics, v.Devices)
	case c.feature != nil && c.feature.vertical:
		record[layout.YAdvance] = c.metric(&v.Metrics[0])
	case v.Metrics[0].Masters == nil:
		return c.pool.Advance(c.units(v.Metrics[0].Span, v.Metrics[0].Value))
	default:
		record[layout.XAdvance] = c.metric(&v.Metrics[0])
	}
	return c.pool.Value(&record)
}

func (c *Compiler) anchor(a *syntax.Anchor) layout.Anchor {
	if a.Name != lex.NoSymbol {
		return c.anchors.resolve(c, a.Span, "anchor", a.Name)
	}
	if a.Metrics == nil {
		return 0
	}
	var xy [2]layout.Metric
	c.metrics(xy[:], a.Metrics, a.Devices)
	point := layout.NoPoint
	if a.Point != nil {
		point = c.contourPoint(*a.Point)
		if xy[0].Device != 0 || xy[1].Device != 0 {
			c.Log.Errorf(a.Point.Span, diag.InvalidValue, "an anchor that varies cannot have a contour point")
		}
	}
	return c.pool.Anchor(xy[0], xy[1], point)
}

func (c *Compiler) contourPoint(n syntax.Number) int {
	return c.integer(n, "a contour point", 0, math.MaxUint16)
}

// metrics resolves each of from, with its device if there are devices.
func (c *Compiler) metrics(to []layout.Metric, from []syntax.Metric, devices []syntax.Device) {
	for i := range from {
		to[i] = c.metric(&from[i])
		if devices == nil || len(devices[i].Numbers) == 0 {
			continue
		}
		if from[i].Masters != nil {
			c.Log.Errorf(devices[i].Span, diag.InvalidValue, "a value that varies cannot have a device table too")
		}
		to[i].Device = c.device(&devices[i])
	}
}

func (c *Compiler) metric(m *syntax.Metric) layout.Metric {
	if m.Masters != nil {
		return c.variableMetric(m)
	}
	return layout.Metric{Units: c.units(m.Span, m.Value)}
}

func (c *Compiler) units(at source.Span, value int32) int16 {
	if value != int32(int16(value)) {
		c.Log.Errorf(at, diag.Range, "a distance must be from %d to %d", math.MinInt16, math.MaxInt16)
	}
	return int16(value)
}

func (c *Compiler) device(d *syntax.Device) layout.Device {
	if len(d.Numbers) == 0 {
		return 0
	}
	bySize := map[int]int8{}
	for i := 0; i < len(d.Numbers); i += 2 {
		size := c.integer(d.Numbers[i], "a device's size", 0, math.MaxUint16)
		pixels := int8(c.integer(d.Numbers[i+1], "a device's adjustment", math.MinInt8, math.MaxInt8))
		if old, ok := bySize[size]; ok && old != pixels {
			c.Log.Warnf(d.Numbers[i].Span, diag.Overridden, "this device gives size %d twice; the last counts", size)
		}
		bySize[size] = pixels
	}
	sizes := slices.Sorted(maps.Keys(bySize))
	first, count := sizes[0], sizes[len(sizes)-1]-sizes[0]+1
	if !c.spend(d.Span, count, 4) {
		return 0
	}
	pixels := make([]int8, count)
	for _, size := range sizes {
		pixels[size-first] = bySize[size]
	}
	return c.pool.Hinting(first, pixels)
}
