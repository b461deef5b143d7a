package font

import (
	"cmp"
	"slices"
)

// Axis is a variation axis, with its range in user coordinates.
type Axis struct {
	Tag               string
	Min, Default, Max float64

	segments []axisValueMap // from avar, in strictly rising order of from
}

type axisValueMap struct{ from, to float64 }

// Axes returns the font's variation axes in fvar order, or nil if it has none.
// The caller must not change them.
func (f *Font) Axes() []Axis { return f.axes }

// Normalize clamps a user coordinate to the axis, scales it to the range -1 to
// 1, and applies the avar segment map. The result is not rounded.
//
// The operations are in the order that fontTools uses, so that both round the
// result to the same F2DOT14 value.
func (a Axis) Normalize(user float64) float64 {
	var v float64
	switch user = max(min(user, a.Max), a.Min); {
	case user < a.Default:
		v = (user - a.Default) / (a.Default - a.Min)
	case user > a.Default:
		v = (user - a.Default) / (a.Max - a.Default)
	}
	if len(a.segments) == 0 {
		return v
	}
	i, exact := slices.BinarySearchFunc(a.segments, v, func(m axisValueMap, v float64) int {
		return cmp.Compare(m.from, v)
	})
	switch {
	case exact:
		return a.segments[i].to
	case i == 0 || i == len(a.segments):
		nearest := a.segments[max(i-1, 0)]
		return v + nearest.to - nearest.from
	}
	below, above := a.segments[i-1], a.segments[i]
	return below.to + (above.to-below.to)*(v-below.from)/(above.from-below.from)
}

// Mapped reports whether avar gives the axis a segment map that changes any value.
func (a Axis) Mapped() bool {
	return slices.ContainsFunc(a.segments, func(m axisValueMap) bool { return m.from != m.to })
}

func (f *Font) loadAxes() error {
	const headerSize, minAxisSize = 16, 20
	fvar := f.Table("fvar")
	if fvar == nil {
		return nil
	}
	if err := require("fvar", fvar, headerSize); err != nil {
		return err
	}
	if version := u16(fvar, 0); version != 1 {
		return damaged("fvar", "unknown version %d", version)
	}
	axisCount, axisSize := u16(fvar, 8), u16(fvar, 10)
	if axisCount == 0 {
		return nil
	}
	records, ok := section(fvar, u16(fvar, 4), axisCount*axisSize)
	if !ok || axisSize < minAxisSize {
		return damaged("fvar", "the axis records are cut short")
	}
	for record := range slices.Chunk(records, axisSize) {
		a := Axis{Tag: string(record[:4]), Min: fixed(record, 4), Default: fixed(record, 8), Max: fixed(record, 12)}
		if a.Min > a.Default || a.Default > a.Max {
			return damaged("fvar", "axis %q has default %g outside its range, %g to %g", a.Tag, a.Default, a.Min, a.Max)
		}
		f.axes = append(f.axes, a)
	}
	return f.loadSegmentMaps()
}

// loadSegmentMaps reads avar. It leaves out the mapping between axes that
// version 2 adds, which cannot be applied to one axis alone.
func (f *Font) loadSegmentMaps() error {
	const headerSize = 8
	avar := f.Table("avar")
	if avar == nil {
		return nil
	}
	if err := require("avar", avar, headerSize); err != nil {
		return err
	}
	if version := u16(avar, 0); version != 1 && version != 2 {
		return damaged("avar", "unknown version %d", version)
	}
	axisCount := u16(avar, 6)
	if axisCount != 0 && axisCount != len(f.axes) {
		return damaged("avar", "it has %d axes but fvar has %d", axisCount, len(f.axes))
	}
	rest := avar[headerSize:]
	for i := range axisCount {
		if len(rest) < 2 || len(rest) < 2+4*u16(rest, 0) {
			return damaged("avar", "the segment maps are cut short")
		}
		records := rest[2:][:4*u16(rest, 0)]
		f.axes[i].segments = parseSegmentMap(records)
		rest = rest[2+len(records):]
	}
	return nil
}

// parseSegmentMap keeps, like fontTools, the last of the records that map from
// the same value.
func parseSegmentMap(records []byte) []axisValueMap {
	segments := make([]axisValueMap, 0, len(records)/4)
	for at := len(records) - 4; at >= 0; at -= 4 {
		segments = append(segments, axisValueMap{f2dot14(records, at), f2dot14(records, at+2)})
	}
	slices.SortStableFunc(segments, func(a, b axisValueMap) int { return cmp.Compare(a.from, b.from) })
	return slices.CompactFunc(segments, func(a, b axisValueMap) bool { return a.from == b.from })
}

func fixed(b []byte, at int) float64   { return float64(int32(u32(b, at))) / (1 << 16) }
func f2dot14(b []byte, at int) float64 { return float64(i16(b, at)) / (1 << 14) }
