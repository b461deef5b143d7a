package compile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
	"github.com/fealty/fealty/internal/variation"
)

// masterModels has a model for each list of locations. A source has thousands of
// variable values and a handful of such lists.
type masterModels struct {
	lists  intern.Slices[uint32]
	models []*masterModel // nil for a list with a fault

	key                    []uint32
	values, deltas, sorted []int32
}

type masterModel struct {
	*variation.Model
	used    []int           // the masters that count, since one may repeat a location
	regions []layout.Region // ascending, without the default's
	deltas  []int           // each region's place in the Model
}

func (c *Compiler) variableMetric(m *syntax.Metric) layout.Metric {
	s := &c.masters
	key := s.key[:0]
	for i := range m.Masters {
		location := m.Masters[i].Location
		key = append(key, uint32(len(location)), uint32(m.Masters[i].Name.Symbol))
		for j := range location {
			bits := math.Float64bits(location[j].Value)
			key = append(key, uint32(location[j].Axis), uint32(location[j].Unit)|uint32(location[j].Step)<<8, uint32(bits>>32), uint32(bits))
		}
	}
	s.key = key
	id := s.lists.ID(key)
	if int(id) == len(s.models) {
		s.models = append(s.models, c.newMasterModel(m))
	}
	model := s.models[id]
	if model == nil {
		return layout.Metric{}
	}
	s.values, s.sorted = s.values[:0], s.sorted[:0]
	for _, i := range model.used {
		s.values = append(s.values, int32(c.units(m.Span, m.Masters[i].Value)))
	}
	s.deltas = model.Deltas(s.deltas[:0], s.values)
	for _, i := range model.deltas {
		s.sorted = append(s.sorted, s.deltas[i])
	}
	return layout.Metric{Units: int16(s.deltas[0]), Device: c.pool.Deltas(model.regions, s.sorted)}
}

// interpolate returns a model of the metric's locations, without its regions in the pool.
func (c *Compiler) interpolate(m *syntax.Metric) *masterModel {
	if !c.hasAxes(m.Span) || !c.spend(m.Span, len(m.Masters)*len(m.Masters), 16*len(c.Font.Axes())) {
		return nil
	}
	model := &masterModel{}
	var locations []variation.Location
	for i, master := range m.Masters {
		location, ok := c.masterLocation(master)
		if !ok {
			return nil
		}
		if j := slices.IndexFunc(locations, func(l variation.Location) bool { return slices.Equal(l, location) }); j >= 0 {
			c.Log.Warnf(m.Span, diag.Overridden, "two values here are for the same location; the last counts")
			model.used[j] = i
			continue
		}
		locations, model.used = append(locations, location), append(model.used, i)
	}
	if !slices.ContainsFunc(locations, func(l variation.Location) bool { return slices.Min(l) == 0 && slices.Max(l) == 0 }) {
		c.Log.Errorf(m.Span, diag.InvalidValue, "this has no value for the font's default location")
		return nil
	}
	model.Model = variation.NewModel(locations)
	return model
}

func (c *Compiler) newMasterModel(m *syntax.Metric) *masterModel {
	model := c.interpolate(m)
	if model == nil {
		return nil
	}
	regions := make([]layout.Region, len(model.Regions))
	for i := 1; i < len(regions); i++ {
		if regions[i] = c.pool.Region(model.Regions[i].Coordinates()); regions[i] >= layout.MaxRegions {
			c.Log.Fatalf(m.Span, diag.Overflow, "the variable values need more than the %d regions that a font can hold", layout.MaxRegions)
			return nil
		}
		model.deltas = append(model.deltas, i)
	}
	slices.SortStableFunc(model.deltas, func(a, b int) int { return cmp.Compare(regions[a], regions[b]) })
	for _, i := range model.deltas {
		model.regions = append(model.regions, regions[i])
	}
	return model
}

// tableDeltas resolves a value for a table with a variation store of its own.
func (c *Compiler) tableDeltas(at source.Span, masters []syntax.Master) (byDefault int32, deltas []layout.Delta) {
	model := c.interpolate(&syntax.Metric{Span: at, Masters: masters})
	if model == nil {
		return 0, nil
	}
	var values []int32
	for _, i := range model.used {
		values = append(values, masters[i].Value)
	}
	amounts := model.Deltas(nil, values)
	for i := 1; i < len(amounts); i++ {
		deltas = append(deltas, layout.Delta{Region: model.Regions[i].Coordinates(), Amount: amounts[i]})
	}
	return amounts[0], deltas
}

func (c *Compiler) warnOfClamping(at source.Span, axis font.Axis) {
	c.Log.Warnf(at, diag.Range, "the axis %s runs from %g to %g; its nearest end is used", trim(axis.Tag), axis.Min, axis.Max)
}

func (c *Compiler) hasAxes(at source.Span) bool {
	if len(c.Font.Axes()) == 0 {
		c.Log.Errorf(at, diag.InvalidValue, "this needs a variable font, and the font has no axes")
		return false
	}
	return true
}

func (c *Compiler) axis(at source.Span, tag string) (int, bool) {
	axes := c.Font.Axes()
	if i := slices.IndexFunc(axes, func(a font.Axis) bool { return trim(a.Tag) == trim(tag) }); i >= 0 {
		return i, true
	}
	tags := make([]string, len(axes))
	for i, a := range axes {
		tags[i] = trim(a.Tag)
	}
	c.Log.Errorf(at, diag.UnknownName, `the font has no axis "%s"`, trim(tag)).Hintf("its axes are %s", strings.Join(tags, ", "))
	return 0, false
}

// trim removes a tag's padding.
func trim(tag string) string { return strings.TrimRight(tag, " ") }
