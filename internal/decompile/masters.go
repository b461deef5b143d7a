package decompile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/variation"
)

// masters turns deltas back into values at locations.
type masters struct {
	values    map[layout.Metric]string
	locations map[string]string // their names
	models    map[string]*variation.Model
	all       []variation.Location // the peak of each of the font's regions
}

func coordinate(f2dot14 int16) float64 { return float64(f2dot14) / (1 << 14) }

func normalised(v float64) string { return strconv.FormatFloat(max(-1, min(v, 1)), 'f', -1, 64) + "n" }

func regionOf(coordinates []uint16) (region variation.Region) {
	for c := range slices.Chunk(coordinates, 3) {
		t := variation.Tent{Start: coordinate(int16(c[0])), Peak: coordinate(int16(c[1])), End: coordinate(int16(c[2]))}
		if t.Peak == 0 || t.Start > t.Peak || t.Peak > t.End || t.Start < 0 && t.End > 0 {
			t = variation.Tent{} // Shapers ignore this axis.
		}
		region = append(region, t)
	}
	return region
}

func peakOf(region variation.Region) (peak variation.Location) {
	for _, t := range region {
		peak = append(peak, max(-1, min(t.Peak, 1)))
	}
	return peak
}

// edgesOf returns where a region ends short of an axis's ends, which hints at a master without a delta.
func edgesOf(region variation.Region) (edges []variation.Location) {
	for axis, t := range region {
		for _, v := range []float64{t.Start, t.End} {
			if v != 0 && v != t.Peak {
				edge := peakOf(region)
				edge[axis] = max(-1, min(v, 1))
				edges = append(edges, edge)
			}
		}
	}
	return edges
}

// variable looks for the masters from which the compiler gets the same deltas back.
func (p *printer) variable(m layout.Metric, deltas []layout.Delta) string {
	s, axes := &p.masters, len(p.font.Axes())
	if s.values == nil {
		s.values, s.locations, s.models = map[layout.Metric]string{}, map[string]string{}, map[string]*variation.Model{}
		for _, coordinates := range p.pool.AllRegions() {
			s.all = append(s.all, peakOf(regionOf(coordinates)))
		}
	}
	if p.spend(len(deltas)); s.values[m] != "" {
		return s.values[m]
	}
	value := curve{base: float64(m.Units)}
	peaks, edges := []variation.Location{make(variation.Location, axes)}, []variation.Location(nil)
	for _, d := range deltas {
		p.spend(16 * axes * axes)
		region := regionOf(d.Region)
		value.regions, value.amounts = append(value.regions, region), append(value.amounts, d.Amount)
		peaks, edges = append(peaks, peakOf(region)), append(edges, edgesOf(region)...)
	}
	var best fit
	for i, more := range [][]variation.Location{nil, edges, s.all, slices.Concat(edges, s.all)} {
		if f := p.fit(value, slices.Concat(peaks, more)); i == 0 || f.miss < best.miss {
			best = f
		}
		if best.miss == 0 {
			break
		}
	}
	if best.miss > 1 {
		p.warnf("some variable values have regions that no list of masters gives; they may differ between the masters")
	}
	var parts []string
	for i, at := range best.locations {
		parts = append(parts, p.location(at)+strconv.Itoa(int(best.values[i])))
	}
	s.values[m] = "(" + strings.Join(parts, " ") + ")"
	return s.values[m]
}

// curve is a value as the font has it.
type curve struct {
	base    float64
	regions []variation.Region
	amounts []int32
}

func (c curve) at(location variation.Location) float64 {
	sum := c.base
	for i, region := range c.regions {
		sum += float64(float64(c.amounts[i]) * region.Scalar(location))
	}
	return sum
}

// fit is a list of masters, with the most by which one of its deltas differs from the font's.
type fit struct {
	locations []variation.Location
	values    []int32
	miss      int
}

func (p *printer) fit(value curve, locations []variation.Location) fit {
	axes := len(locations[0])
	p.spend(len(locations) * (axes + len(value.regions)*axes/8))
	slices.SortFunc(locations, slices.Compare)
	f := fit{locations: slices.CompactFunc(locations, slices.Equal)}
	for _, at := range f.locations {
		v := math.Floor(value.at(at) + 0.5)
		if v < math.MinInt16 || v > math.MaxInt16 {
			p.warnf("a variable value leaves the range of 16 bits, and is clamped")
		}
		f.values = append(f.values, int32(max(math.MinInt16, min(v, math.MaxInt16))))
	}
	key, cells := fmt.Sprint(f.locations), len(f.locations)*len(f.locations)
	model := p.masters.models[key]
	if p.spend(cells / 16); model == nil {
		p.spend(cells * (axes + 4))
		model = variation.NewModel(f.locations)
		p.masters.models[key] = model
	}
	left := slices.Clone(value.amounts)
	for i, delta := range model.Deltas(nil, f.values)[1:] {
		for j, region := range value.regions {
			if slices.Equal(region, model.Regions[i+1]) {
				delta, left[j] = delta-left[j], 0
			}
		}
		left = append(left, delta)
	}
	f.miss = max(int(slices.Max(left)), -int(slices.Min(left)))
	return f
}

// location returns the name of a location and a colon, or nothing for the default.
func (p *printer) location(at variation.Location) string {
	var parts []string
	for axis, v := range at {
		if v != 0 {
			parts = append(parts, p.axis(axis)+"="+normalised(v))
		}
	}
	if parts == nil {
		return ""
	}
	text, names := strings.Join(parts, ", "), p.masters.locations
	if names[text] == "" {
		names[text] = fmt.Sprintf("@master%d", len(names)+1)
		p.definef("locationDef %s %s;", text, names[text])
	}
	return names[text] + ":"
}

func (p *printer) axis(index int) string {
	tag := p.font.Axes()[index].Tag
	if !isWritable(tag) {
		p.warnf("feature code cannot spell the axis tag %q; it is written as _%d, and must be renamed in the font", tag, index)
		return fmt.Sprintf("_%d", index)
	}
	return bare(tag)
}
